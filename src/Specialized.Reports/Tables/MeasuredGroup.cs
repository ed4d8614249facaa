using Specialized.Protocols;

namespace Specialized.Reports.Tables;

/// <summary>Points whose protocols share a table, and all the quantities that they have.</summary>
internal sealed class MeasuredGroup(IReadOnlyList<PointResult> points)
{
    public IReadOnlyList<PointResult> Points { get; } = points;

    public IReadOnlyList<Quantity> Quantities { get; } =
    [
        .. points
            .SelectMany(point => point.Findings.Measurements)
            .Where(measurement => measurement.IsShown)
            .Select(measurement => measurement.Quantity)
            .Distinct(),
    ];

    public ProtocolDefinition Protocol => Points[0].Plan.Protocol;

    /// <summary>Whether a prediction in it is marked with ~.</summary>
    public bool HasRough =>
        Points.Any(point =>
            point.Findings.Measurements.Any(measurement => measurement is { IsRough: true, Predicted: not (null or 0) })
        );

    public static IEnumerable<MeasuredGroup> Of(IEnumerable<PointResult> points) =>
        points
            .GroupBy(point => point.Plan.Protocol.Heading)
            .OrderBy(group => group.First().Protocol)
            .Select(group => new MeasuredGroup([.. group]));

    public static string Measured(PointResult point, Quantity quantity)
    {
        Measurement? measurement = point.Findings.Of(quantity);
        return measurement?.IsUnresolved == true
            ? "unresolved"
            : measurement?.Words ?? NumberText.Of(measurement?.Estimate);
    }

    public static string Predicted(PointResult point, Quantity quantity)
    {
        Measurement? measurement = point.Findings.Of(quantity);
        return quantity.HasTheory
            ? NumberText.Predicted(measurement?.Predicted, measurement?.IsRough == true, quantity.Digits)
            : "";
    }

    /// <summary>What the last column says of a point.</summary>
    public static string Flag(PointResult point, bool hasWarning) =>
        (point.IsFinished, hasWarning) switch
        {
            _ when point.Failure is string failure => $"failed: {Label.Brief(point.Point, failure)}",
            (false, _) => "unfinished",
            (_, true) => "see warning",
            _ => "",
        };
}
