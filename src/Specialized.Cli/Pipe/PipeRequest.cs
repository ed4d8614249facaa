using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using Specialized.Cli.Input;

namespace Specialized.Cli.Pipe;

/// <summary>
/// A call from another language, which is a command line as data. The Python and R packages pass on whatever they are
/// given, so only this class knows how an argument becomes an option.
/// </summary>
/// <param name="Verb">Such as "run".</param>
/// <param name="Arguments">The verb's files or folders.</param>
/// <param name="Options">By their names, with underscores for hyphens.</param>
/// <param name="Scratch">The result folder of a study that names none.</param>
/// <param name="Interactive">Whether a person watches the progress, so that its line can be redrawn.</param>
internal sealed record PipeRequest(
    string Verb,
    string[]? Arguments = null,
    Dictionary<string, JsonElement>? Options = null,
    string? Scratch = null,
    bool Interactive = false
)
{
    private const string Parameters = "parameters";
    private const string Table = "table";

    /// <summary>The kinds of value in which a comma is part of the text, and does not make a list.</summary>
    private static readonly string?[] SingleTexts = ["DIR", "FILE", "FILE.svg", "F.cs", "EXPR", "TEXT"];

    /// <exception cref="BadInputException">The line is no request.</exception>
    public static PipeRequest Read(string? line)
    {
        try
        {
            return JsonSerializer.Deserialize(line ?? "", PipeFormat.Default.PipeRequest)
                ?? throw new JsonException("It is null.");
        }
        catch (JsonException exception)
        {
            throw new BadInputException($"The request cannot be read. {exception.Message}");
        }
    }

    /// <exception cref="BadInputException">An option is unknown, or its value has no spelling.</exception>
    public string[] CommandLine(Command root)
    {
        if (root.Subcommands.FirstOrDefault(verb => verb.Name == Verb) is not { } command)
        {
            throw ParseErrors.UnknownVerb(Verb, root);
        }

        IEnumerable<string> options = (Options ?? [])
            .Where(option => option.Value.ValueKind != JsonValueKind.Null)
            .SelectMany(option => Words(command, option.Key, option.Value));

        try
        {
            // After two hyphens nothing is taken for an option.
            return [Verb, .. options, "--", .. Arguments ?? []];
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException("A text is not valid Unicode. It may have been read in the wrong encoding.");
        }
    }

    private static IEnumerable<string> Words(Command verb, string name, JsonElement value)
    {
        if (name == "help")
        {
            return value.ValueKind == JsonValueKind.False ? [] : ["--help"];
        }

        Option option = Find(verb, name);
        if (name == Table && value.ValueKind == JsonValueKind.Object)
        {
            return [$"{StudyOptions.TableText}={Csv(value)}"];
        }

        bool isTruth = value.ValueKind is JsonValueKind.True or JsonValueKind.False;
        if (isTruth != option is Option<bool>)
        {
            throw new BadInputException(
                isTruth ? $"'{name}' needs a value, and not true or false." : $"'{name}' must be true or false."
            );
        }

        IEnumerable<string> values = (name, value.ValueKind) switch
        {
            (Parameters, JsonValueKind.Object) => value
                .EnumerateObject()
                .Select(each => $"{each.Name}={Values(each.Value, each.Name)}"),
            (Parameters, JsonValueKind.Array) when value.GetArrayLength() == 0 => [],
            (Parameters, _) => throw new BadInputException(
                "Give each of the parameters by its name, in a dictionary or a named list."
            ),
            (_, JsonValueKind.Array) when option is Option<string[]> => value
                .EnumerateArray()
                .Select(each => Text(each, name)),
            (_, JsonValueKind.Array) when value.GetArrayLength() > 1 && SingleTexts.Contains(option.HelpName) =>
                throw new BadInputException($"'{name}' takes one value, and not several."),
            _ => [Text(value, name)],
        };

        // Joined to its option, a value that starts with a hyphen is still a value.
        return values.Select(text => $"{option.Name}={text}");
    }

    /// <summary>A data frame, which comes as its columns, as the file that it could have been saved as.</summary>
    private static string Csv(JsonElement table)
    {
        static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        static string Cell(JsonElement value, string name) =>
            value.ValueKind == JsonValueKind.Null ? "NA" : Quoted(Text(value, name));
        static string[] Cells(JsonProperty column) =>
            column.Value.ValueKind == JsonValueKind.Array
                ? [Quoted(column.Name), .. column.Value.EnumerateArray().Select(value => Cell(value, column.Name))]
                : [Quoted(column.Name), Cell(column.Value, column.Name)];

        string[][] columns = [.. table.EnumerateObject().Select(Cells)];
        if (columns.DistinctBy(column => column.Length).Count() != 1)
        {
            throw new BadInputException("A table needs at least one column, and all its columns must be equally long.");
        }

        return string.Join(
            '\n',
            columns[0].Select((_, row) => string.Join(',', columns.Select(column => column[row])))
        );
    }

    private static Option Find(Command verb, string name)
    {
        string spelling = name switch
        {
            Parameters => "--parameter",
            { Length: 1 } => $"-{name}",
            _ => $"--{name.Replace('_', '-')}",
        };
        return verb.Options.FirstOrDefault(option => option.Name == spelling || option.Aliases.Contains(spelling))
            ?? throw Unknown(verb, name, spelling);
    }

    private static BadInputException Unknown(Command verb, string name, string spelling)
    {
        string suggested = ParseErrors.NearestOption(spelling, verb)?.TrimStart('-').Replace('-', '_') ?? "";
        string advice = suggested is "p" or "parameter" or "" ? "" : $" Did you mean '{suggested}'?";
        return new($"Unknown argument '{name}' for {verb.Name}.{advice} A model's parameters go in '{Parameters}'.");
    }

    private static string Values(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Array ? Text(value, name) : Item(value, name);

    /// <summary>On a command line a comma separates values, so a decimal comma would make two of one.</summary>
    private static string Item(JsonElement value, string name)
    {
        string text = Text(value, name);
        return text.Contains(',', StringComparison.Ordinal)
            ? throw new BadInputException(
                $"'{name}' has the value '{text}'. Write decimals with a point, and several values as a list."
            )
            : text;
    }

    private static string Text(JsonElement value, string name)
    {
        string text = value.ValueKind switch
        {
            JsonValueKind.String => value.GetString() ?? "",
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            JsonValueKind.Array when value.EnumerateArray().All(each => each.ValueKind != JsonValueKind.Array) =>
                string.Join(',', value.EnumerateArray().Select(each => Item(each, name))),
            _ => throw new BadInputException(
                $"'{name}' must be a number, a text or a flat list of them, with none missing."
            ),
        };
        return string.IsNullOrWhiteSpace(text) ? throw new BadInputException($"'{name}' is empty.") : text;
    }
}

/// <summary>Generated when the program is built, since reflection would add to the time of every call.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    AllowDuplicateProperties = false
)]
[JsonSerializable(typeof(PipeRequest))]
internal sealed partial class PipeFormat : JsonSerializerContext;
