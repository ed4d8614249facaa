namespace Specialized.Reports.Tables;

/// <summary>
/// Splits what describes a table's rows into a heading, for what they share, and columns, for what differs.
/// </summary>
internal sealed class PointColumns
{
    public PointColumns(IEnumerable<IEnumerable<Label>> rows)
    {
        Label[][] all = [.. rows.Select(row => row.ToArray())];
        IGrouping<string, string>[] settings =
        [
            .. all.SelectMany(row => row).GroupBy(label => label.Name, label => label.Value),
        ];
        bool IsShared(IGrouping<string, string> values) =>
            values.Count() == all.Length && values.Distinct().Count() == 1;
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
        return Headers.Select(name => labels.FirstOrDefault(label => label.Name == name)?.Value ?? NumberText.Missing);
    }
}
