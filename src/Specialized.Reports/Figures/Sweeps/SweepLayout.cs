using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures.Sweeps;

/// <summary>Sorts the points of a sweep into series along one axis, and keeps as many as a figure can show.</summary>
internal sealed class SweepLayout
{
    /// <summary>More would hide each other, and the tables have them all.</summary>
    private const int MostPoints = 300;

    public SweepLayout(IReadOnlyList<SweepRow> all, SweptAxis x)
    {
        X = x;
        SweepRow[] rows = [.. all.Where(row => x.Place(row) is not null)];
        string[] others = [.. new PointColumns(rows.Select(row => row.Labels)).Headers.Where(name => name != x.Name)];

        // What changes only with x, as another column of a table may, makes no series of its own.
        string[] splitting =
        [
            .. others.Where(name => rows.DistinctBy(row => (row[x.Name], row[name])).Count() > x.Count),
        ];
        SweepRow[][] series =
        [
            .. rows.GroupBy(row => Selection.Named(row.Labels, splitting)).Select(members => members.ToArray()),
        ];
        if (2 * series.Length > rows.Length)
        {
            // Series of single points are no grid, but the rows of a table.
            splitting = [];
            series = [rows];
        }

        // The precision follows N, and changes no estimate.
        Hidden = [.. others.Except([.. splitting, "precision"])];
        SweepRow[][] few = Selection.Evenly(series, Ink.OfSeries.Count);
        Series =
        [
            .. from members in few
            select (
                Selection.Named(members[0].Labels, splitting),
                Selection.Evenly([.. members.OrderBy(x.Place)], MostPoints / few.Length)
            ),
        ];
    }

    public SweptAxis X { get; }

    /// <summary>Each is ordered along the axis. The name of a single one is empty.</summary>
    public IReadOnlyList<(string Name, SweepRow[] Rows)> Series { get; }

    /// <summary>What else differs between the points of a series.</summary>
    public IReadOnlyList<string> Hidden { get; }

    /// <summary>Whether a line between neighbours means something: they differ in just one number.</summary>
    public bool IsJoined => X.IsNumeric && Hidden.Count == 0;

    public IEnumerable<SweepRow> Shown => Series.SelectMany(series => series.Rows);
}
