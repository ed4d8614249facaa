namespace Specialized.Studies.Definition;

/// <summary>A value of a study file, with the key and the line to name in a complaint.</summary>
internal sealed class StudyFileNode(string path, int line, string name, StudyFileNode.Shape kind, string text = "")
{
    private const int LongestCause = 400;

    public enum Shape
    {
        Text,
        Number,
        Boolean,
        Date,
        List,
        Table,
    }

    public string Name => name;

    public int Line => line;

    public Shape Kind => kind;

    public string Origin => Text.Invariant($"{path}:{line}");

    /// <summary>A list's items or a table's entries, in the file's order.</summary>
    public List<StudyFileNode> Children { get; } = [];

    public static BadInputException Fault(string path, int line, string cause)
    {
        // The cause may quote anything that the file holds.
        string brief =
            cause.Length <= LongestCause ? cause : $"{cause[..(LongestCause / 2)]}…{cause[^(LongestCause / 2)..]}";
        return new(Text.Invariant($"{path}:{line}: {brief}").ReplaceLineEndings("\\n"));
    }

    public BadInputException Fault(InvariantText cause) => Fault(path, line, Text.Invariant(cause));

    public BadInputException Repeats(StudyFileNode first) =>
        first.Name == name
            ? Fault($"'{name}' is already given on line {first.Line}.")
            : Fault($"'{name}' is already given on line {first.Line}, as '{first.Name}'.");

    public List<StudyFileNode> Entries() => kind == Shape.Table ? Children : throw MustBe("a table");

    public string AsText() => kind == Shape.Text ? text : throw MustBe("text in quotes");

    public string AsName() => AsText().Trim() is { Length: > 0 } trimmed ? trimmed : throw Fault($"{name} is empty.");

    /// <summary>Relative to the study file, so that it does not matter where a job starts.</summary>
    public string AsPath() =>
        AsText() switch
        {
            _ when string.IsNullOrWhiteSpace(text) || text.Contains('\0', StringComparison.Ordinal) => throw Fault(
                $"{name} must be a path."
            ),
            "~" or ['~', '/', ..] => Path.Join(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.UserProfile,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                text[1..]
            ),
            _ => Path.Combine(Path.GetDirectoryName(path) ?? "", text),
        };

    public T AsName<T>(Func<string, string, T> parse) => Parse(AsName(), parse);

    /// <summary>From the digits as written, so that a number reads the same here and on the command line.</summary>
    public T AsNumber<T>(Func<string, string, T> parse) =>
        kind is Shape.Number or Shape.Text ? Parse(text, parse) : throw MustBe("a number");

    /// <summary>A list of numbers that is one value, as it is with commas on the command line.</summary>
    public T AsNumbers<T>(Func<string, string, T> parse) =>
        Parse(string.Join(',', Children.Select(item => item.AsNumber((digits, _) => digits))), parse);

    public bool AsTruth() => kind == Shape.Boolean ? text == "true" : throw MustBe("true or false");

    private BadInputException MustBe(string expected) =>
        Fault($"{name} must be {expected}, not {(kind == Shape.Text ? "" : "a ")}{Text.Kebab(kind)}.");

    /// <summary>Reads a text as this value, so that a complaint has its line.</summary>
    public T Parse<T>(string given, Func<string, string, T> parse)
    {
        try
        {
            return parse(given, name);
        }
        catch (BadInputException fault)
        {
            throw Fault(path, line, fault.Message);
        }
    }
}
