using Specialized.Cli.Figures;

namespace Specialized.Cli.Reproduce;

/// <summary>A measured quantity against N, with the lines that the figures compare it to.</summary>
internal static class CapacityPanels
{
    /// <summary>
    /// One series of each class, with its fitted power law. The pulled one has its logarithmic law too.
    /// </summary>
    public static Panel Fitted(Quantity quantity, IReadOnlyList<CapacitySeries> all) =>
        Of(
            quantity,
            CapacitySeries
                .OnePerClass(all)
                .SelectMany(series =>
                    (Series[])
                        [
                            .. series.Exponents is { } fit && quantity.Exponent(fit) is { } alpha
                                ? (Series[])
                                    [
                                        Through(fit.Points, quantity, "", n => Math.Pow(n, alpha.Value)) with
                                        {
                                            Colour = Palette.Of(series.Class),
                                            Stroke = Stroke.Solid,
                                        },
                                    ]
                                : [],
                            .. series.Class == WaveClass.Pulled
                                ? (Series[])[Expected(series, quantity, Palette.Black)]
                                : [],
                            Measured(
                                series,
                                quantity,
                                Names.Wave(series.Point, series.Class)
                                    + (
                                        series.Exponents is { } known && quantity.Exponent(known) is { } slope
                                            ? $": {quantity.Alpha} = {Names.Number(slope.Value, "F2")}"
                                            : ""
                                    )
                            ),
                        ]
                )
        );

    /// <summary>One series of each class, with the scaling that theory expects of it.</summary>
    public static Panel Asymptotic(Quantity quantity, IReadOnlyList<CapacitySeries> all) =>
        Of(
            quantity,
            CapacitySeries
                .OnePerClass(all)
                .SelectMany(series =>
                    (Series[])
                        [
                            Measured(series, quantity, Names.Wave(series.Point, series.Class)),
                            Expected(series, quantity, Palette.Of(series.Class)),
                        ]
                )
        );

    /// <summary>Two fully-pushed series, with predictions in which nothing is fitted.</summary>
    public static Panel Predicted(Quantity quantity, IReadOnlyList<CapacitySeries> all) =>
        ScalingPanel.Of(
            quantity,
            [
                .. CapacitySeries
                    .Typical(all, WaveClass.FullyPushed)
                    .Take(2)
                    .Select(series => (Names.Settings(series.Point), series.Points)),
            ]
        );

    /// <summary>Λ of one semi-pushed wave that both studies have.</summary>
    public static Panel BothRules(
        IReadOnlyList<CapacitySeries> fluctuating,
        IReadOnlyList<CapacitySeries> deterministic
    )
    {
        CapacitySeries[] pair = CapacitySeries
            .Typical(fluctuating, WaveClass.SemiPushed)
            .Join(deterministic, Wave, Wave, (one, other) => (CapacitySeries[])[one, other])
            .FirstOrDefault()
            ?? [];
        Panel panel = Of(
            Quantity.DiversityLoss,
            pair.SelectMany(
                (series, i) =>
                    (Series[])
                        [
                            Measured(series, Quantity.DiversityLoss, $"{Text.Kebab(series.Point.Front)} front") with
                            {
                                Marker = i == 0 ? Marker.Circle : Marker.OpenSquare,
                            },
                            Expected(series, Quantity.DiversityLoss, Palette.Black) with
                            {
                                Stroke = i == 0 ? Stroke.Solid : Stroke.Dashed,
                            },
                        ]
            )
        );
        return pair.Length == 0
            ? panel
            : panel with
            {
                Title = Names.Capital(Names.Wave(pair[0].Point, pair[0].Class)),
            };
    }

    private static (string, double) Wave(CapacitySeries series) =>
        (series.Point.Growth.ToString(), series.Point.Migration);

    private static Panel Of(Quantity quantity, IEnumerable<Series> series) =>
        new(quantity.Name, Axis.Log("Carrying capacity N"), Axis.Log(quantity.Axis), [.. series]);

    private static Series Measured(CapacitySeries series, Quantity quantity, string label) =>
        Series.Points(label, Palette.Of(series.Class), Data(series.Points, quantity));

    private static Datum[] Data(IEnumerable<PointResult> points, Quantity quantity) =>
        [
            .. from point in points
            let estimate = quantity.Measured(point)
            where estimate is { Value: > 0 }
            select new Datum(point.Point.Capacity, estimate.Value, estimate.Error),
        ];

    private static Series Expected(CapacitySeries series, Quantity quantity, string colour)
    {
        int power =
            quantity == Quantity.VelocityShift ? -2
            : series.Point.Front == FrontRule.Deterministic ? -6
            : -3;
        double alpha = series.Predicted ?? double.NaN;
        Series law =
            series.Class == WaveClass.Pulled
                ? Through(series.Points, quantity, $"∝ ln^{{{Names.Number(power)}}} N", n =>
                    Math.Pow(Math.Log(n), power)
                )
                : Through(series.Points, quantity, $"∝ N^{{{Names.Number(alpha, "0.##")}}}", n => Math.Pow(n, alpha));
        return law with { Colour = colour };
    }

    /// <summary>A law with the prefactor that fits the points best on logarithmic axes.</summary>
    private static Series Through(
        IEnumerable<PointResult> points,
        Quantity quantity,
        string label,
        Func<double, double> law
    )
    {
        Datum[] data = Data(points, quantity);
        double factor =
            data.Length < 2 ? double.NaN : Math.Exp(data.Average(datum => Math.Log(datum.Y / law(datum.X))));
        IEnumerable<double> capacities =
            data.Length < 2
                ? []
                : Scan.Grid(Math.Log(data.Min(datum => datum.X)), Math.Log(data.Max(datum => datum.X)), 20)
                    .Select(Math.Exp);
        return Series.Dashed(label, Palette.Black, capacities.Select(n => new Datum(n, factor * law(n)))) with
        {
            Width = 1.2,
        };
    }
}
