using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;

namespace Specialized.Cli.Commands;

internal sealed class ModelsCommand : Command
{
    public ModelsCommand(Terminal terminal)
        : base("models", "List the growth models, with their parameters and formulas.")
    {
        Option<bool> json = OptionValues.Json();
        Options.Add(json);
        SetAction(parsed =>
        {
            IReadOnlyList<GrowthModel> models = BuiltInModels.Catalogue.Models;
            if (parsed.GetValue(json))
            {
                Json.Write(terminal.Output, new JsonObject { ["models"] = Json.Array(models, ToJson) });
            }
            else
            {
                terminal.Output.WriteLine(string.Join(Environment.NewLine + Environment.NewLine, models.Select(Describe)));
            }
        });
    }

    private static string Describe(GrowthModel model)
    {
        IEnumerable<string> parameters = model.Parameters.Select(parameter => parameter.Default is double value ? Text.Invariant($"{parameter.Name}={value}") : parameter.Name);
        string[] lines = [$"{model.Name} ({string.Join(", ", parameters)})", model.Summary, $"r = {model.Formula}"];
        return string.Join(Environment.NewLine + "    ", lines.Where(line => line.Length > 0));
    }

    private static JsonObject ToJson(GrowthModel model) => new()
    {
        ["name"] = model.Name,
        ["summary"] = model.Summary,
        ["formula"] = model.Formula,
        ["parameters"] = new JsonObject(model.Parameters.Select(parameter => KeyValuePair.Create(parameter.Name, Json.Number(parameter.Default)))),
    };
}
