using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Specialized.Files;

/// <summary>
/// A table that a user has typed, or saved from a spreadsheet, R or pandas: with commas, semicolons or tabs between
/// its cells, and perhaps a title, comments, empty rows and a column of row names.
/// </summary>
/// <param name="Name">What a complaint calls it.</param>
/// <param name="Header">The names of its columns.</param>
/// <param name="Rows">The rows under it. Each has a cell for each column.</param>
internal sealed partial record UserTable(string Name, UserRow Header, IReadOnlyList<UserRow> Rows)
{
    private const int MostBytes = 64 << 20;

    /// <summary>In this order, since a comma may also be a decimal mark.</summary>
    private static readonly char[] Separators = ['\t', ';', ','];

    private bool IsFrame { get; init; }

    /// <summary>Whether a comma in a number can be a decimal mark.</summary>
    private bool AllowsDecimalCommas { get; init; }

    /// <summary>Whether some number shows that it is one.</summary>
    private bool HasDecimalCommas { get; init; }

    /// <exception cref="BadInputException">The file cannot be read, or is no table.</exception>
    public static UserTable Read(string path) => Parse(TextFile.Read(path, MostBytes), path);

    /// <inheritdoc cref="Read"/>
    public static UserTable Parse(string text, string name)
    {
        // Emptied, so that the other lines keep their numbers.
        text = Remark().Replace(TextFile.Tidy(text), "");
        char separator = SeparatorOf(text);
        List<UserRow> rows = [.. Split(text, separator).Where(row => row.Filled > 0)];

        // A title has only its first cell.
        int titles = rows.FindIndex(row => row.Filled > 1 || row.Cells[0].Length == 0);
        rows.RemoveRange(0, titles > 0 && rows.Skip(titles).Count(row => row.Filled > 1) > 1 ? titles : 0);
        if (rows.Count < 2)
        {
            throw Text.BadInput($"{name}: The table needs a header, and at least one row under it.");
        }

        int[] columns = NamedColumns(rows, name);
        UserRow[] kept =
        [
            .. rows.Select(row => row with { Cells = [.. columns.Select(i => row.Cells.ElementAtOrDefault(i) ?? "")] }),
        ];
        bool allowsDecimalCommas = separator != ',';
        return new(name, kept[0], kept[1..])
        {
            AllowsDecimalCommas = allowsDecimalCommas,
            HasDecimalCommas =
                allowsDecimalCommas
                && kept.SelectMany(row => row.Cells)
                    .Any(cell => DecimalComma().IsMatch(cell) && !Grouped().IsMatch(cell)),
        };
    }

    /// <summary>A data frame that another language has written out. It has rows, and no lines.</summary>
    public static UserTable OfFrame(string text) => Parse(text, "The data frame") with { IsFrame = true };

    /// <summary>"file:line", to put before a complaint.</summary>
    public string Origin(UserRow row) =>
        IsFrame ? (row == Header ? Name : $"{Name}, {Place(row)}") : Text.Invariant($"{Name}:{row.Line}");

    /// <summary>What a sentence calls a row.</summary>
    public string Place(UserRow row) =>
        IsFrame ? Text.Invariant($"row {row.Line - 1}") : Text.Invariant($"line {row.Line}");

    /// <summary>A cell that is to hold a number, with a point for its decimal mark.</summary>
    /// <exception cref="BadInputException">Its mark could be a decimal one, or one for thousands.</exception>
    public string Number(string cell)
    {
        bool hasComma = cell.Contains(',', StringComparison.Ordinal);
        if (Grouped().IsMatch(cell) && hasComma != HasDecimalCommas)
        {
            throw Text.BadInput(
                $"'{cell}' could have a decimal mark, or one for thousands. Write decimals with a point, and "
                    + $"thousands without a mark."
            );
        }

        return AllowsDecimalCommas && DecimalComma().IsMatch(cell) ? cell.Replace(',', '.') : cell;
    }

    /// <summary>One that most lines have. A table of one column has none, and its commas are then decimal.</summary>
    private static char SeparatorOf(string text)
    {
        string[] lines = Quoted().Replace(text, "").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        bool IsInMost(char separator) => 2 * lines.Count(line => line.Contains(separator)) >= lines.Length;
        bool isOneColumn = lines is [string header, ..] && !header.Contains(',') && lines.Skip(1).All(IsOneNumber);
        return isOneColumn ? ';' : Separators.FirstOrDefault(IsInMost, ',');
    }

    private static bool IsOneNumber(string line) =>
        !line.AsSpan().ContainsAny(Separators) || DecimalComma().IsMatch(line);

    private static IEnumerable<UserRow> Split(string text, char separator)
    {
        using SepReader reader = Sep.New(separator)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    Unescape = true,
                    DisableColCountCheck = true,
                    Trim = SepTrim.Outer,
                }
            )
            .FromText(text);
        while (reader.MoveNext())
        {
            string[] cells = new string[reader.Current.ColCount];
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = reader.Current[i].ToString().Trim();
            }

            // Sep has read on when it gives the first row, and so misnumbers that one.
            yield return new(reader.Current.RowIndex == 0 ? 1 : reader.Current.LineNumberFrom, cells);
        }
    }

    /// <summary>The first column may lack a name, as R's and pandas' row names do. It is then passed over.</summary>
    private static int[] NamedColumns(List<UserRow> rows, string name)
    {
        string[] header = rows[0].Cells;
        bool IsNamed(int column) => column < header.Length && header[column].Length > 0;
        foreach (UserRow row in rows)
        {
            if (row.Cells.Where((cell, column) => column > 0 && cell.Length > 0 && !IsNamed(column)).Any())
            {
                throw Text.BadInput($"{name}:{row.Line}: This row has a value in a column that has no name.");
            }
        }

        int[] named = [.. Enumerable.Range(0, header.Length).Where(IsNamed)];
        return named.CountBy(column => header[column]).FirstOrDefault(count => count.Value > 1).Key is string twice
            ? throw Text.BadInput($"{name}:{rows[0].Line}: The column '{twice}' stands twice.")
            : named;
    }

    /// <summary>
    /// A comment, or the line with which Excel names the separator. A spreadsheet's #N/A is no comment.
    /// </summary>
    [GeneratedRegex(@"^(?:#+(?: .*)?|sep=.)$", RegexOptions.Multiline)]
    private static partial Regex Remark();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\A[-−+]?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?\z")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"\A[-−+]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Grouped();
}

/// <summary>A row of a <see cref="UserTable"/>, with the line on which it starts.</summary>
internal sealed record UserRow(int Line, string[] Cells)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);
}
