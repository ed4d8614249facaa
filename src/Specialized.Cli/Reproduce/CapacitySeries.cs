namespace Specialized.Cli.Reproduce;

/// <summary>Points that differ only in N, and their exponents if there are two.</summary>
internal sealed record CapacitySeries(IReadOnlyList<PointResult> Points, ScalingExponents? Exponents)
{
    public SweepPoint Point => Points[0].Point;

    public WaveClass? Class => Points[0].Class;

    /// <summary>The theory's exponent for large N.</summary>
    public double? Predicted => Points[0].Expectation.Exponent;

    public static IReadOnlyList<CapacitySeries> Of(SweepResult result) =>
    [
        .. result.Points.GroupBy(point => ((point.Point with { Capacity = 1 }).Key(0), point.Protocol))
            .Select(points => new CapacitySeries([.. points.OrderBy(point => point.Point.Capacity)], result.Exponents.FirstOrDefault(fit => points.Contains(fit.Points[0])))),
    ];

    /// <summary>The series that show a class best, best first: those with the most capacities, and of them those furthest from another class.</summary>
    public static IEnumerable<CapacitySeries> Typical(IEnumerable<CapacitySeries> all, WaveClass wanted) => all
        .Where(series => series.Class == wanted)
        .OrderByDescending(series => series.Points.Count)
        .ThenBy(series => wanted switch
        {
            WaveClass.SemiPushed => Math.Abs(series.Predicted + 0.6 ?? 1),
            WaveClass.FullyPushed => -series.Points[0].Expectation.VelocityRatio ?? double.NegativeInfinity,
            _ => 0,
        });

    public static IEnumerable<CapacitySeries> OnePerClass(IReadOnlyList<CapacitySeries> all) => Enum.GetValues<WaveClass>().SelectMany(wanted => Typical(all, wanted).Take(1));
}
