using System.Globalization;
using nietras.SeparatedValues;

namespace Specialized.Studies;

/// <summary>CSV text from rows of named cells: numbers with all their digits, and nothing for what is undefined.</summary>
internal static class Csv
{
    /// <param name="rows">Every row has the same names. A cell is text, a number, a truth value or null.</param>
    public static string Of(IEnumerable<IEnumerable<(string Name, object? Value)>> rows)
    {
        using SepWriter writer = Sep.New(',').Writer(options => options with { Escape = true }).ToText();
        foreach (IEnumerable<(string Name, object? Value)> cells in rows)
        {
            using SepWriter.Row row = writer.NewRow();
            foreach ((string name, object? value) in cells)
            {
                row[name].Set(Cell(value));
            }
        }

        return writer.ToString();
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number => double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) : "",
        bool truth => truth ? "TRUE" : "FALSE",

        // A spreadsheet would run such text as a formula.
        string text => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + text : text,
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
