using Specialized.Cli.Figures;

namespace Specialized.Cli.Reproduce;

/// <summary>A measured quantity against N, with the lines that the figures compare it to.</summary>
internal static class CapacityPanels
{
    /// <summary>One series of each class, with its fitted power law. The pulled one has its logarithmic law too.</summary>
    public static Panel Fitted(Measure measure, IReadOnlyList<CapacitySeries> all) => Of(measure, CapacitySeries.OnePerClass(all).SelectMany(series => (Series[])
    [
        .. series.Exponents is { } fit && measure.Exponent(fit) is { } alpha ? (Series[])[Through(fit.Points, measure, "", n => Math.Pow(n, alpha.Value)) with { Colour = Palette.Of(series.Class), Stroke = Stroke.Solid }] : [],
        .. series.Class == WaveClass.Pulled ? (Series[])[Expected(series, measure, Palette.Black)] : [],
        Measured(series, measure, Names.Wave(series.Point, series.Class) + (series.Exponents is { } known && measure.Exponent(known) is { } slope ? $": {measure.Alpha} = {Names.Number(slope.Value, "F2")}" : "")),
    ]));

    /// <summary>One series of each class, with the scaling that theory expects of it.</summary>
    public static Panel Asymptotic(Measure measure, IReadOnlyList<CapacitySeries> all) => Of(measure, CapacitySeries.OnePerClass(all).SelectMany(series =>
        (Series[])[Measured(series, measure, Names.Wave(series.Point, series.Class)), Expected(series, measure, Palette.Of(series.Class))]));

    /// <summary>Two fully-pushed series, with predictions in which nothing is fitted.</summary>
    public static Panel Predicted(Measure measure, Func<Prediction, double?> predicted, IReadOnlyList<CapacitySeries> all) =>
        Of(measure, CapacitySeries.Typical(all, WaveClass.FullyPushed).Take(2).SelectMany((series, i) =>
        {
            var wave = new TravellingWave(series.Point.Growth, series.Point.Migration);
            IEnumerable<Datum> theory = series.Points.Select(point => (point.Point.Capacity, Theory: wave.Predict(point.Point.Capacity, series.Point.Front)))
                .Where(at => !at.Theory.IsScaling).Select(at => new Datum(at.Capacity, predicted(at.Theory) ?? double.NaN));
            return (Series[])[Series.Line("theory", Palette.Black, theory) with { Width = 1.2 }, Measured(series, measure, Names.Settings(series.Point)) with { Marker = i == 0 ? Marker.Circle : Marker.OpenSquare }];
        }));

    /// <summary>Λ of one semi-pushed wave that both studies have.</summary>
    public static Panel BothRules(IReadOnlyList<CapacitySeries> fluctuating, IReadOnlyList<CapacitySeries> deterministic)
    {
        CapacitySeries[] pair = CapacitySeries.Typical(fluctuating, WaveClass.SemiPushed)
            .Join(deterministic, Wave, Wave, (one, other) => (CapacitySeries[])[one, other]).FirstOrDefault() ?? [];
        Panel panel = Of(Measure.Loss, pair.SelectMany((series, i) => (Series[])
        [
            Measured(series, Measure.Loss, $"{Text.Kebab(series.Point.Front)} front") with { Marker = i == 0 ? Marker.Circle : Marker.OpenSquare },
            Expected(series, Measure.Loss, Palette.Black) with { Stroke = i == 0 ? Stroke.Solid : Stroke.Dashed },
        ]));
        return pair.Length == 0 ? panel : panel with { Title = Names.Capital(Names.Wave(pair[0].Point, pair[0].Class)) };
    }

    private static (string, double) Wave(CapacitySeries series) => (series.Point.Growth.ToString(), series.Point.Migration);

    private static Panel Of(Measure measure, IEnumerable<Series> series) => new($"{measure.Symbol} against N", Axis.Log("Carrying capacity N"), Axis.Log(measure.Name), [.. series]);

    private static Series Measured(CapacitySeries series, Measure measure, string label) => Series.Points(label, Palette.Of(series.Class), Data(series.Points, measure));

    private static Datum[] Data(IEnumerable<PointResult> points, Measure measure) =>
        [.. from point in points let estimate = measure.Of(point) where estimate is { Value: > 0 } select new Datum(point.Point.Capacity, estimate.Value, estimate.Error)];

    private static Series Expected(CapacitySeries series, Measure measure, string colour)
    {
        (int power, double alpha) = (measure.LogPower(series.Point.Front), series.Predicted ?? double.NaN);
        return (series.Class == WaveClass.Pulled
            ? Through(series.Points, measure, $"∝ ln^{{{Names.Number(power)}}} N", n => Math.Pow(Math.Log(n), power))
            : Through(series.Points, measure, $"∝ N^{{{Names.Number(alpha, "0.##")}}}", n => Math.Pow(n, alpha))) with
        { Colour = colour };
    }

    /// <summary>A law with the prefactor that fits the points best on logarithmic axes.</summary>
    private static Series Through(IEnumerable<PointResult> points, Measure measure, string label, Func<double, double> law)
    {
        Datum[] data = Data(points, measure);
        double factor = data.Length < 2 ? double.NaN : Math.Exp(data.Average(datum => Math.Log(datum.Y / law(datum.X))));
        IEnumerable<double> capacities = data.Length < 2 ? [] : Scan.Grid(Math.Log(data.Min(datum => datum.X)), Math.Log(data.Max(datum => datum.X)), 20).Select(Math.Exp);
        return Series.Dashed(label, Palette.Black, capacities.Select(n => new Datum(n, factor * law(n)))) with { Width = 1.2 };
    }
}
