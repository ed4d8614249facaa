using Specialized.Protocols.Rates;

namespace Specialized.Reports.Paper;

/// <summary>Points that differ only in N, and their exponents if there are two.</summary>
internal sealed record CapacitySeries(IReadOnlyList<PointResult> Points, ScalingExponents? Exponents)
{
    public SweepPoint Point => Points[0].Point;

    public WaveClass? Class => Points[0].Class;

    /// <summary>The theory's exponent for large N.</summary>
    public double? Predicted => Points[0].Expectation.Exponent;

    public static IReadOnlyList<CapacitySeries> Of(SweepResult result)
    {
        IReadOnlyList<PointResult[]> series = SeriesInCapacity.Of(result.Points);
        IEnumerable<PointResult[]> lone = result
            .Points.Except(series.SelectMany(points => points))
            .Select(point => new[] { point });
        Dictionary<PointResult, int> order = result
            .Points.Index()
            .ToDictionary(entry => entry.Item, entry => entry.Index);
        return
        [
            .. from points in series.Concat(lone)
            orderby order[points[0]]
            let fit = result.Exponents.FirstOrDefault(fit => fit.Points.All(points.Contains))
            select new CapacitySeries([.. points.OrderBy(point => point.Point.Capacity)], fit),
        ];
    }

    /// <summary>
    /// The series that show a class best, best first: those with the most capacities, and of them those furthest from
    /// another class.
    /// </summary>
    public static IEnumerable<CapacitySeries> Typical(IEnumerable<CapacitySeries> all, WaveClass wanted) =>
        all.Where(series => series.Class == wanted)
            .OrderByDescending(series => series.Points.Count)
            .ThenBy(series =>
                wanted switch
                {
                    WaveClass.SemiPushed => Math.Abs(series.Predicted + 0.6 ?? 1),
                    WaveClass.FullyPushed => -series.Points[0].Expectation.VelocityRatio ?? double.NegativeInfinity,
                    _ => 0,
                }
            );

    public static IEnumerable<CapacitySeries> OnePerClass(IReadOnlyList<CapacitySeries> all) =>
        Enum.GetValues<WaveClass>().SelectMany(wanted => Typical(all, wanted).Take(1));
}
