using System.CommandLine;
using System.Text.Json.Nodes;

namespace Specialized.Cli.Pipe;

/// <summary>Lists each verb's options as Python and R spell them. Their help is written from this.</summary>
internal sealed class OptionsVerb : Command
{
    public OptionsVerb(PipeWriter pipe, Command root)
        : base("options", "List the options of every verb.") =>
        SetAction(_ =>
            pipe.Send(
                "result",
                new JsonObject(root.Subcommands.Select(verb => KeyValuePair.Create(verb.Name, (JsonNode?)Listed(verb))))
            )
        );

    /// <summary>A package always gets the JSON, so that option means nothing to it.</summary>
    private static JsonArray Listed(Command verb) =>
        [
            .. from option in verb.Options
            where !option.Hidden && option.Name != "--json"
            select new JsonObject
            {
                ["name"] = option.Name switch
                {
                    "--parameter" => "parameters",
                    "--capacity" => "N",
                    string name => name.TrimStart('-').Replace('-', '_'),
                },
                ["value"] = option is Option<bool> ? null : option.HelpName ?? "",
                ["description"] = option.Description,
            },
        ];
}
