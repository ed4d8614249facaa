namespace Specialized.Reports.Tables;

/// <summary>
/// Splits what describes a table's rows into a heading, for what they share, and columns, for what differs.
/// </summary>
internal sealed class PointColumns
{
    /// <param name="rows">The labels of each row.</param>
    /// <param name="partial">Those of rows that lack some, as a point does that could not be planned.</param>
    public PointColumns(IEnumerable<IEnumerable<Label>> rows, IReadOnlyList<Label[]>? partial = null)
    {
        Label[][] whole = [.. rows.Select(row => row.ToArray())];
        Dictionary<string, int> holders = whole.SelectMany(row => row).CountBy(label => label.Name).ToDictionary();
        IGrouping<string, string>[] settings =
        [
            .. whole.Concat(partial ?? []).SelectMany(row => row).GroupBy(label => label.Name, label => label.Value),
        ];
        bool IsShared(IGrouping<string, string> values) =>
            holders.GetValueOrDefault(values.Key) == whole.Length && values.Distinct().Count() == 1;
        static string Shown(IGrouping<string, string> values) =>
            values.Key == "model" ? values.First() : $"{values.Key}={values.First()}";

        Heading = string.Join(", ", settings.Where(IsShared).Select(Shown));
        Headers = [.. settings.Where(values => !IsShared(values)).Select(values => values.Key)];
    }

    public string Heading { get; }

    public IReadOnlyList<string> Headers { get; }

    public IEnumerable<string> Cells(IEnumerable<Label> row)
    {
        Label[] labels = [.. row];
        return Headers.Select(name =>
            labels.FirstOrDefault(label => label.Name == name)?.Value ?? Label.DefaultOf(name) ?? NumberText.Missing
        );
    }
}
