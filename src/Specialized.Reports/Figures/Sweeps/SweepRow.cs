using Specialized.Protocols;
using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures.Sweeps;

/// <summary>What the figure of a sweep needs of one point.</summary>
internal sealed record SweepRow(IReadOnlyList<Label> Labels, WaveClass? Class, IReadOnlyList<PointValue> Values)
{
    public static SweepRow Of(PointResult point, IReadOnlyList<Label> labels) =>
        new(
            labels,
            point.Class,
            [
                .. from measurement in point.Findings.Measurements
                where measurement.IsShown
                select new PointValue(measurement.Quantity.Key, measurement.Estimate?.Value)
                {
                    Symbol = measurement.Quantity.Symbol,
                    Error = measurement.Estimate?.Error,
                    Predicted = measurement.Predicted,
                    IsRough = measurement.IsRough || point.Predicted?.Doubts.Count > 0,
                    IsDoubted = IsInDoubt(point, measurement.Quantity),
                },
            ]
        );

    /// <summary>Null if the point has no such parameter or setting.</summary>
    public string? this[string name] => Labels.FirstOrDefault(label => label.Name == name)?.Value;

    public PointValue? Of(string key) => Values.FirstOrDefault(each => each.Key == key);

    private static bool IsInDoubt(PointResult point, Quantity quantity) =>
        point.Plan.Warnings.Count > 0 || point.Findings.Doubts.Any(doubt => doubt.Quantities.Contains(quantity));
}

/// <summary>One quantity at one point.</summary>
/// <param name="Key">The quantity's name in JSON and CSV.</param>
/// <param name="Value">What its symbol shows, if anything.</param>
internal sealed record PointValue(string Key, double? Value)
{
    public string Symbol { get; init; } = Key;

    public double? Error { get; init; }

    public bool IsDoubted { get; init; }

    public double? Predicted { get; init; }

    /// <summary>Whether the prediction is only a rough guide.</summary>
    public bool IsRough { get; init; }
}
