namespace Specialized.Cli.Figures;

/// <summary>A quantity against N on log axes, beside its theory.</summary>
internal static class ScalingPanel
{
    public static IReadOnlyList<Marker> Markers { get; } =
    [
        Marker.Circle,
        Marker.Square,
        Marker.Triangle,
        Marker.OpenCircle,
        Marker.OpenSquare,
        Marker.OpenTriangle,
        Marker.Diamond,
        Marker.OpenDiamond,
    ];

    /// <param name="quantity">What is drawn.</param>
    /// <param name="sweeps">Each holds points that differ only in N.</param>
    public static Panel Of(Quantity quantity, IReadOnlyList<(string Label, IReadOnlyList<PointResult> Points)> sweeps)
    {
        Axis y = Axis.Log(quantity.Axis);
        List<Series> theory = [];
        List<Series> measured = [];
        foreach ((int i, (string label, IReadOnlyList<PointResult> unordered)) in sweeps.Index())
        {
            PointResult[] points = [.. unordered.OrderBy(point => point.Point.Capacity)];
            string colour = Palette.Of(points.Select(point => point.Class).FirstOrDefault(known => known is not null));
            Datum[] data =
            [
                .. from point in points
                let estimate = quantity.Measured(point)
                where estimate is not null
                select new Datum(point.Point.Capacity, estimate.Value, estimate.Error),
            ];
            if (data.Any(datum => y.Shows(datum.Y)))
            {
                measured.Add(Series.Points(label, colour, data, Markers[i % Markers.Count]));
                theory.Add(
                    Series.Line("theory", colour, Theory(quantity, points, scaling: false)) with
                    {
                        Width = 1.3,
                    }
                );
                theory.Add(
                    Series.Dashed("theory, up to a factor", colour, Theory(quantity, points, scaling: true)) with
                    {
                        Width = 1.3,
                    }
                );
            }
        }

        return new(quantity.Name, Axis.Log("Carrying capacity N"), y, [.. theory, .. measured]);
    }

    private static IEnumerable<Datum> Theory(Quantity quantity, PointResult[] points, bool scaling) =>
        from point in points
        let predicted = point.Predicted
        where predicted?.IsScaling == scaling
        select new Datum(point.Point.Capacity, quantity.Predicted(predicted) ?? double.NaN);
}
