using Spectre.Console;

namespace Specialized.Reports.Tables;

/// <summary>A table that never wraps or cuts a number, on a screen or in a log.</summary>
/// <param name="rows">The headers, and then the rows.</param>
/// <param name="keys">The columns that tell the rows apart.</param>
internal sealed class PlainTable(string[][] rows, int[] keys)
{
    /// <summary>The spaces between two columns.</summary>
    private const int Gap = 2;

    private readonly int[] _widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].GetCellWidth()))];

    /// <summary>
    /// A table that is too wide is cut into several, which each repeat the keys. If even one more column does not fit
    /// beside those, each row becomes a short list.
    /// </summary>
    public IEnumerable<string> Lines(int width)
    {
        int[] others = [.. Enumerable.Range(0, _widths.Length).Except(keys)];
        bool Fits(IEnumerable<int> columns) => columns.Sum(column => _widths[column] + Gap) - Gap <= width;
        if (!others.All(column => Fits([.. keys, column])))
        {
            return rows.Skip(1).SelectMany(row => AsList(row, width));
        }

        List<string> lines = [];
        List<int> part = [.. keys];
        foreach (int column in others)
        {
            if (_widths[column] > 0 && !Fits([.. part, column]))
            {
                lines.AddRange([.. Columns(part), ""]);
                part = [.. keys];
            }

            part.Add(column);
        }

        return [.. lines, .. Columns(part)];
    }

    private IEnumerable<string> AsList(string[] row, int width) =>
        rows[0]
            .Zip(row)
            .Where(entry => entry.Second.Length > 0)
            .Select(entry => entry.First.Length > 0 ? $"{entry.First}: {entry.Second}" : entry.Second)
            .SelectMany(line => TextPage.Wrap(line, width))
            .Append("");

    private IEnumerable<string> Columns(List<int> part)
    {
        int[] columns = [.. part.Order()];
        string Padded(string[] row, int column) =>
            row[column] + new string(' ', _widths[column] + Gap - row[column].GetCellWidth());
        return rows.Select(row => string.Concat(columns.Select(column => Padded(row, column))).TrimEnd());
    }
}
