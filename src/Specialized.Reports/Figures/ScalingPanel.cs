using Specialized.Protocols;

namespace Specialized.Reports.Figures;

/// <summary>A quantity against N on log axes, beside its theory.</summary>
internal static class ScalingPanel
{
    public static Axis Capacity { get; } = Axis.Log("Carrying capacity N");

    /// <param name="quantity">What is drawn.</param>
    /// <param name="sweeps">Each holds points that differ only in N.</param>
    public static Panel Of(
        ScalingQuantity quantity,
        IReadOnlyList<(string Label, IReadOnlyList<PointResult> Points)> sweeps
    )
    {
        Axis y = Axis.Log(quantity.Axis);
        List<Series> theory = [];
        List<Series> measured = [];
        foreach ((int i, (string label, IReadOnlyList<PointResult> unordered)) in sweeps.Index())
        {
            PointResult[] points = [.. unordered.OrderBy(point => point.Point.Capacity)];
            Ink ink = Ink.Of(points.Select(point => point.Class).FirstOrDefault(known => known is not null));
            Datum[] data = quantity.Measured(points);
            if (data.Any(datum => y.Shows(datum.Y)))
            {
                measured.Add(Series.Points(label, ink, data, Series.NthMarker(i)));
                theory.Add(
                    Series.Line("theory", ink, quantity.Predicted(points, rough: false)) with
                    {
                        Width = Series.TheoryWidth,
                    }
                );
                theory.Add(
                    Series.Dashed("theory, up to a factor", ink, quantity.Predicted(points, rough: true)) with
                    {
                        Width = Series.TheoryWidth,
                    }
                );
            }
        }

        return new(quantity.Name, Capacity, y, [.. theory, .. measured]) { Key = quantity.Source.Key };
    }
}
