using System.Globalization;
using nietras.SeparatedValues;

namespace Specialized.Files;

/// <summary>
/// CSV text from rows of named cells: numbers with all their digits, and nothing for what is undefined.
/// </summary>
internal static class Csv
{
    private static SepWriterOptions Writing => Sep.New(',').Writer(options => options with { Escape = true });

    /// <param name="rows">Every row has the same names.</param>
    public static string Of(IEnumerable<IEnumerable<Cell>> rows)
    {
        using SepWriter writer = Writing.ToText();
        Write(writer, rows);
        return writer.ToString();
    }

    /// <summary>The same into a stream, for rows that need not all be in memory.</summary>
    public static void Write(Stream stream, IEnumerable<IEnumerable<Cell>> rows)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        using SepWriter writer = Writing.To(text, leaveOpen: true);
        Write(writer, rows);
    }

    /// <summary>The rows of a table, by the names of their columns. None if there is no such file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="damaged">Told if a row is cut short or broken. The table ends there.</param>
    public static IEnumerable<IReadOnlyDictionary<string, string>> Read(string path, Action<string> damaged)
    {
        if (!File.Exists(path))
        {
            yield break;
        }

        using SepReader reader = Sep.New(',')
            .Reader(options => options with { Unescape = true, DisableColCountCheck = true })
            .FromFile(path);
        while (reader.MoveNext())
        {
            if (reader.Current.ColCount != reader.Header.ColNames.Count)
            {
                damaged(Text.Invariant($"{path} is cut short or damaged at line {reader.Current.LineNumberFrom}."));
                yield break;
            }

            yield return reader.Header.ColNames.ToDictionary(name => name, name => reader.Current[name].ToString());
        }
    }

    /// <summary>Null if the column is missing or the cell holds no number.</summary>
    public static double? Number(IReadOnlyDictionary<string, string> row, string column) =>
        double.TryParse(
            row.GetValueOrDefault(column),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        )
            ? value
            : null;

    private static void Write(SepWriter writer, IEnumerable<IEnumerable<Cell>> rows)
    {
        foreach (IEnumerable<Cell> cells in rows)
        {
            using SepWriter.Row row = writer.NewRow();
            foreach ((string name, object? value) in cells)
            {
                row[name].Set(TextOf(value));
            }
        }
    }

    private static string TextOf(object? value) =>
        value switch
        {
            null => "",
            double number => double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) : "",
            bool truth => truth ? "TRUE" : "FALSE",

            // A spreadsheet would run such text as a formula.
            string text => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text,
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
