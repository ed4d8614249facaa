using Specialized.Cli.Figures;

namespace Specialized.Cli.Reproduce;

/// <summary>Fitted exponents beside the theory's, along a model's parameter or along v/v_F.</summary>
internal static class ExponentPanels
{
    private static readonly Marker[] Markers = [Marker.Circle, Marker.OpenSquare, Marker.OpenTriangle, Marker.OpenDiamond, Marker.Plus, Marker.Cross];

    /// <summary>Along the parameter that takes the most values. Series that differ in anything else get their own marker and curve.</summary>
    public static Panel AlongParameter(Measure measure, IReadOnlyList<CapacitySeries> all)
    {
        string parameter = all.SelectMany(series => series.Point.Growth.Parameters).Distinct().Reverse().CountBy(pair => pair.Key).OrderByDescending(count => count.Value).FirstOrDefault().Key ?? "Parameter";
        double Value(CapacitySeries series) => series.Point.Growth.Parameters[parameter];
        var families = all.Where(series => series.Point.Growth.Parameters.ContainsKey(parameter))
            .GroupBy(series => Names.Join(series.Point.Growth.Model.Name, Names.Settings(series.Point, parameter), Text.Kebab(series.Point.Front))).ToArray();
        List<Series> drawn = [];
        foreach ((int i, IGrouping<string, CapacitySeries> family) in families.Index())
        {
            (SweepPoint point, double from, double to) = (family.First().Point, family.Min(Value), family.Max(Value));
            if (from < to)
            {
                var scan = new Scan(point.Growth, parameter, from, to, point.Migration);
                bool floored = point.Front == FrontRule.Deterministic;
                drawn.AddRange(families.Length == 1 ? scan.Bands(margin: 0.04 * (to - from)) : []);
                drawn.Add(Series.Line("theory, N → ∞", Palette.Grey, scan.Curve(wave => !floored ? wave.Alpha : measure == Measure.Slowing ? wave.AlphaCutoff : wave.AlphaDeterministic)));
            }

            drawn.Add(Series.Points(families.Length == 1 ? "simulation" : family.Key, Palette.Black, Data(family, measure, series => Value(series)), Markers[i % Markers.Length]));
        }

        string axis = parameter switch { "B" => "Cooperativity B", "threshold" => "Allee threshold", _ => parameter };
        return new($"Exponent of {measure.Symbol}", Axis.Linear(axis), Axis.Linear($"Exponent {measure.Alpha}"), drawn);
    }

    /// <summary>The theory's curve is the same for every model, so any one serves to trace it.</summary>
    public static Panel[] Collapse(IReadOnlyList<CapacitySeries> all)
    {
        string[] colours = [Palette.Black, Palette.Orange, Palette.Purple, Palette.SkyBlue];
        CapacitySeries[] fluctuating = [.. all.Where(series => series.Point.Front == FrontRule.Fluctuating)];
        double end = 0.01 + fluctuating.Select(series => series.Points[0].Expectation.VelocityRatio).OfType<double>().Where(double.IsFinite).Append(1.1).Max();
        TravellingWave[] waves = [.. new Scan("cooperative", "B", 1.9, 4.1).Waves];
        double boundary = waves.Where(wave => wave.Alpha < -1 + 1e-6).Min(wave => wave.Velocity / wave.FisherVelocity ?? double.NaN);
        return [.. new[] { Measure.Wandering, Measure.Loss }.Select(measure => new Panel($"Exponent of {measure.Symbol}", Axis.Linear("Speed over the linear speed, v/v_{F}"), Axis.Linear($"Exponent {measure.Alpha}"),
        [
            Series.Band("semi-pushed", Palette.SemiPushed, 1, boundary),
            Series.Band("fully-pushed", Palette.FullyPushed, boundary, end),
            Series.Line("theory, N → ∞", Palette.Grey, [.. waves.Select(wave => new Datum(wave.Velocity / wave.FisherVelocity ?? double.NaN, wave.Alpha)), new(end, waves[^1].Alpha)]),
            .. fluctuating.GroupBy(series => series.Point.Growth.Model.Name).Select((model, i) =>
                Series.Points(model.Key, colours[i % colours.Length], Data(model, measure, series => series.Points[0].Expectation.VelocityRatio), Markers[i % Markers.Length])),
        ]))];
    }

    private static IEnumerable<Datum> Data(IEnumerable<CapacitySeries> all, Measure measure, Func<CapacitySeries, double?> x) =>
        from series in all
        let alpha = series.Exponents is { } fit ? measure.Exponent(fit) : null
        where alpha is not null
        select new Datum(x(series) ?? double.NaN, alpha.Value, alpha.Error);
}
