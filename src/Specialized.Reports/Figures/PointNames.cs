using Specialized.Reports.Tables;
using Specialized.Settings;

namespace Specialized.Reports.Figures;

/// <summary>Names the points of a report by what they differ in.</summary>
internal sealed class PointNames
{
    private readonly HashSet<string> _used;

    public PointNames(IReadOnlyList<PointResult> points)
    {
        _used = [.. points.SelectMany(point => Label.OfPoint(point.Plan)).Select(label => label.Name)];
        if (points.DistinctBy(point => point.Point.Capacity).Skip(1).Any() && points.All(IsReleasedInFull))
        {
            // The release follows N by default, and is then no second thing that was swept.
            _used.Remove("release");
        }

        Columns = new PointColumns(
            points.Where(point => point.Failure is null).Select(Labels),
            partial: [.. points.Where(point => point.Failure is not null).Select(Labels)]
        );
    }

    public PointColumns Columns { get; }

    /// <summary>A setting at its default has a label too, if other points have changed it.</summary>
    public Label[] Labels(PointResult point)
    {
        Label[] own = Label.OfPoint(point.Plan);
        IEnumerable<Label> defaults =
            from name in _used
            let setting = PointSettings.All.FirstOrDefault(setting => setting.Key.Replace('_', '-') == name)
            let value = setting?.ShortIn(point.Point) ?? Label.DefaultOf(name)
            where value is not null
            select Label.Of(name, value);
        return [.. own.UnionBy(defaults, label => label.Name).Where(label => _used.Contains(label.Name))];
    }

    /// <summary>What sets a point apart, and its class.</summary>
    public string Title(PointResult point) => Selection.Title(Columns, Labels(point), point.Class);

    /// <summary>What some points share.</summary>
    public string Subject(IEnumerable<PointResult> points) => Selection.Subject(points.Select(Labels));

    private static bool IsReleasedInFull(PointResult point) =>
        point.Point.Release is null || point.Point.Release == point.Point.Capacity;
}
