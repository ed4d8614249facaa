using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Studies.Definition;

namespace Specialized.Cli.Commands;

internal sealed class ModelsCommand : Command
{
    public ModelsCommand(Terminal terminal)
        : base("models", "List the growth models, with their parameters and formulas.")
    {
        Option<bool> json = OptionValues.Json();
        var options = new ModelOptions();
        this.AddAll([.. options.Naming, json]);
        SetAction(parsed =>
        {
            Sweep given = options.ReadSweep(parsed);
            IReadOnlyList<GrowthModel> models = given.Model is null
                ? ModelChoice.Catalogue(given).Models
                : [ModelChoice.Find(given)];
            if (parsed.GetValue(json))
            {
                Json.Write(terminal.Output, new JsonObject { ["models"] = Json.Array(models, ToJson) });
            }
            else
            {
                terminal.Output.WriteLine(
                    string.Join(Environment.NewLine + Environment.NewLine, models.Select(Describe))
                );
            }
        });
    }

    private static string Describe(GrowthModel model)
    {
        IEnumerable<string> parameters = model.Parameters.Select(parameter =>
            parameter.Default is double value ? Text.Invariant($"{parameter.Name}={value}") : parameter.Name
        );
        string[] lines =
        [
            $"{model.Name} ({string.Join(", ", parameters)})",
            model.Summary,
            $"r = {model.Formula}",
            model.DispersalFormula is null ? "" : $"d = {model.DispersalFormula}",
        ];
        return string.Join(Environment.NewLine + "    ", lines.Where(line => line.Length > 0));
    }

    private static JsonObject ToJson(GrowthModel model) =>
        new()
        {
            ["name"] = model.Name,
            ["summary"] = model.Summary,
            ["formula"] = model.Formula,
            ["dispersal"] = model.DispersalFormula,
            ["parameters"] = new JsonObject(
                model.Parameters.Select(parameter =>
                    KeyValuePair.Create(parameter.Name, Json.Number(parameter.Default))
                )
            ),
        };
}
