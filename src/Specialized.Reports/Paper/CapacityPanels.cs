using Specialized.Protocols;
using Specialized.Reports.Figures;

namespace Specialized.Reports.Paper;

/// <summary>A measured quantity against N, with the lines that the figures compare it to.</summary>
internal static class CapacityPanels
{
    private const int LineSteps = 20;

    /// <summary>
    /// One series of each class, with its fitted power law. The pulled one has its logarithmic law too.
    /// </summary>
    public static Panel Fitted(ScalingQuantity quantity, IReadOnlyList<CapacitySeries> all) =>
        Of(quantity, CapacitySeries.OnePerClass(all).SelectMany(series => Fitted(quantity, series)));

    /// <summary>One series of each class, with the scaling that theory expects of it.</summary>
    public static Panel Asymptotic(ScalingQuantity quantity, IReadOnlyList<CapacitySeries> all)
    {
        Series[] Both(CapacitySeries series) =>
            [
                Measured(series, quantity, Names.Wave(series.Point, series.Class)),
                Expected(series, quantity) with
                {
                    Ink = Ink.Of(series.Class),
                },
                AtFiniteCapacity(series, quantity),
            ];
        return Of(quantity, CapacitySeries.OnePerClass(all).SelectMany(Both));
    }

    /// <summary>Two fully-pushed series, with predictions in which nothing is fitted.</summary>
    public static Panel Predicted(ScalingQuantity quantity, IReadOnlyList<CapacitySeries> all) =>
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
        ScalingQuantity loss = ScalingQuantity.DiversityLoss;
        static (string, double) Wave(CapacitySeries series) => (series.Point.Growth.ToString(), series.Point.Migration);
        Series[] Drawn(CapacitySeries series, Marker marker, Stroke stroke) =>
            [
                Measured(series, loss, $"{Text.Kebab(series.Point.Front)} front") with
                {
                    Marker = marker,
                },
                Expected(series, loss) with
                {
                    Stroke = stroke,
                },
            ];

        (CapacitySeries, CapacitySeries)[] pairs =
        [
            .. CapacitySeries
                .Typical(fluctuating, WaveClass.SemiPushed)
                .Join(deterministic, Wave, Wave, ValueTuple.Create),
        ];
        if (pairs is not [var (one, other), ..])
        {
            return Of(loss, []);
        }

        Panel panel = Of(
            loss,
            [.. Drawn(one, Marker.Circle, Stroke.Solid), .. Drawn(other, Marker.OpenSquare, Stroke.Dashed)]
        );
        return panel with { Title = Names.Capital(Names.Wave(one.Point, one.Class)) };
    }

    private static Panel Of(ScalingQuantity quantity, IEnumerable<Series> series) =>
        new(quantity.Name, ScalingPanel.Capacity, Axis.Log(quantity.Axis), [.. series]);

    private static IEnumerable<Series> Fitted(ScalingQuantity quantity, CapacitySeries series)
    {
        string label = Names.Wave(series.Point, series.Class);
        if (series.Exponents is { } fit && quantity.Exponent(fit) is { } alpha)
        {
            label += $": {quantity.Alpha} = {Names.Number(alpha.Value, "F2")}";
            yield return Through(fit.Points, quantity, "", n => Math.Pow(n, alpha.Value)) with
            {
                Ink = Ink.Of(series.Class),
                Stroke = Stroke.Dotted,
            };
        }

        if (series.Class == WaveClass.Pulled)
        {
            yield return Expected(series, quantity);
        }

        yield return AtFiniteCapacity(series, quantity);
        yield return Measured(series, quantity, label);
    }

    /// <summary>What the run predicted, with nothing fitted.</summary>
    private static Series AtFiniteCapacity(CapacitySeries series, ScalingQuantity quantity) =>
        Series.Line("theory at this N", Ink.Of(series.Class), quantity.Predicted(series.Points, rough: false)) with
        {
            Width = Series.TheoryWidth,
        };

    private static Series Measured(CapacitySeries series, ScalingQuantity quantity, string label) =>
        Series.Points(label, Ink.Of(series.Class), Positive(series.Points, quantity));

    private static Datum[] Positive(IEnumerable<PointResult> points, ScalingQuantity quantity) =>
        [.. quantity.Measured(points).Where(datum => datum.Y > 0)];

    /// <summary>The paper's laws for large N (SI X): a power of N, or for a pulled wave a power of ln N.</summary>
    private static Series Expected(CapacitySeries series, ScalingQuantity quantity)
    {
        if (series.Class != WaveClass.Pulled)
        {
            double alpha = series.Predicted ?? double.NaN;
            return Through(series.Points, quantity, $"∝ N^{{{Names.Number(alpha, "0.##")}}}", n => Math.Pow(n, alpha));
        }

        int rates = series.Point.Front == FrontRule.Deterministic ? -6 : -3;
        int power = quantity == ScalingQuantity.VelocityShift ? -2 : rates;
        return Through(series.Points, quantity, $"∝ ln^{{{Names.Number(power)}}} N", n => Math.Pow(Math.Log(n), power));
    }

    /// <summary>A law with the prefactor that fits the points best on logarithmic axes.</summary>
    private static Series Through(
        IEnumerable<PointResult> points,
        ScalingQuantity quantity,
        string label,
        Func<double, double> law
    )
    {
        Datum[] data = Positive(points, quantity);
        if (data.Length < 2)
        {
            return Series.Dashed(label, Ink.Black, []);
        }

        double factor = Math.Exp(data.Average(datum => Math.Log(datum.Y / law(datum.X))));
        IEnumerable<double> capacities = Scan.Grid(
                Math.Log(data.Min(datum => datum.X)),
                Math.Log(data.Max(datum => datum.X)),
                LineSteps
            )
            .Select(Math.Exp);
        return Series.Dashed(label, Ink.Black, capacities.Select(n => new Datum(n, factor * law(n)))) with
        {
            Width = Series.TheoryWidth,
        };
    }
}
