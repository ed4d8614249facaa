namespace Specialized.Cli.Output;

/// <summary>
/// Splits what describes a table's rows into a heading, for what they share, and columns, for what differs.
/// </summary>
internal sealed class PointColumns
{
    private readonly string[] _varying;

    public PointColumns(IEnumerable<IEnumerable<(string Name, string Value)>> rows)
    {
        (string Name, string Value)[][] all = [.. rows.Select(row => row.ToArray())];
        IGrouping<string, string>[] settings =
        [
            .. all.SelectMany(row => row).GroupBy(setting => setting.Name, setting => setting.Value),
        ];
        bool Shared(IGrouping<string, string> values) => values.Count() == all.Length && values.Distinct().Count() == 1;
        Heading = string.Join(
            ", ",
            settings
                .Where(Shared)
                .Select(values => values.Key == "model" ? values.First() : $"{values.Key}={values.First()}")
        );
        _varying = [.. settings.Where(values => !Shared(values)).Select(values => values.Key)];
    }

    public string Heading { get; }

    public IEnumerable<string> Headers => _varying;

    public static IEnumerable<(string, string)> Describe(GrowthFunction growth) =>
        Describe(growth.Model.Name, growth.Parameters);

    public static IEnumerable<(string, string)> Describe(
        string model,
        IEnumerable<KeyValuePair<string, double>> parameters
    ) =>
        [
            ("model", model),
            .. parameters.Select(pair =>
                (
                    pair.Key
                        is "model"
                            or "N"
                            or "migration"
                            or "front"
                            or "genotypes"
                            or "protocol"
                            or "kernel"
                            or "sample"
                            or "patches"
                            or "generations"
                            or "precision"
                        ? $"p.{pair.Key}"
                        : pair.Key,
                    Text.Invariant($"{pair.Value}")
                )
            ),
        ];

    public IEnumerable<string> Cells(IEnumerable<(string Name, string Value)> row) =>
        _varying.Select(name => row.FirstOrDefault(setting => setting.Name == name).Value ?? Tables.Missing);
}
