using System.Globalization;
using nietras.SeparatedValues;

namespace Specialized.Files;

/// <summary>
/// CSV text from rows of named cells: numbers with all their digits, and nothing for what is undefined.
/// </summary>
internal static class Csv
{
    /// <param name="rows">Every row has the same names.</param>
    public static string Of(IEnumerable<IEnumerable<Cell>> rows)
    {
        using SepWriter writer = Sep.New(',').Writer(options => options with { Escape = true }).ToText();
        foreach (IEnumerable<Cell> cells in rows)
        {
            using SepWriter.Row row = writer.NewRow();
            foreach ((string name, object? value) in cells)
            {
                row[name].Set(TextOf(value));
            }
        }

        return writer.ToString();
    }

    /// <summary>The rows of a table, by the names of their columns. None if there is no such file.</summary>
    public static IEnumerable<IReadOnlyDictionary<string, string>> Read(string path)
    {
        if (!File.Exists(path))
        {
            yield break;
        }

        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(path);
        while (reader.MoveNext())
        {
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
