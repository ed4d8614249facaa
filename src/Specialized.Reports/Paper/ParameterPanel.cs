using Specialized.Protocols;
using Specialized.Reports.Figures;

namespace Specialized.Reports.Paper;

/// <summary>Fitted exponents beside the theory's, along a model's parameter.</summary>
internal static class ParameterPanel
{
    /// <summary>The outer bands reach this share of the range beyond the last points.</summary>
    private const double BandMargin = 0.04;

    /// <summary>Series that differ in anything but that parameter get their own marker and curve.</summary>
    public static Panel Of(ScalingQuantity quantity, IReadOnlyList<CapacitySeries> all)
    {
        string parameter = MostVaried(all);
        double Value(CapacitySeries series) => series.Point.Growth.Parameters[parameter];
        string Family(CapacitySeries series) =>
            Names.Join(
                series.Point.Growth.Model.Name,
                Names.Settings(series.Point, parameter),
                Text.Kebab(series.Point.Front)
            );

        IGrouping<string, CapacitySeries>[] families =
        [
            .. all.Where(series => series.Point.Growth.Parameters.ContainsKey(parameter)).GroupBy(Family),
        ];
        List<Series> drawn = [];
        foreach ((int i, IGrouping<string, CapacitySeries> family) in families.Index())
        {
            SweepPoint point = family.First().Point;
            double from = family.Min(Value);
            double to = family.Max(Value);
            if (from < to)
            {
                var scan = new Scan(point.Growth, parameter, from, to, point.Migration);
                drawn.AddRange(families.Length == 1 ? scan.Bands(BandMargin * (to - from)) : []);
                drawn.Add(
                    Series.Line("theory, N → ∞", Ink.Grey, scan.Curve(wave => Exponent(wave, quantity, point.Front)))
                );
                drawn.Add(
                    Series.Dashed("theory, same N", Ink.Black, InRange(family, quantity, Value)) with
                    {
                        Width = Series.TheoryWidth,
                    }
                );
            }

            drawn.Add(
                Series.Points(
                    families.Length == 1 ? "simulation" : family.Key,
                    Ink.Black,
                    Data(family, quantity, Value),
                    Series.NthMarker(i)
                )
            );
        }

        string axis = parameter switch
        {
            "B" => "Cooperativity B",
            "threshold" => "Allee threshold",
            _ => parameter,
        };
        return new("Exponent of the power law", Axis.Linear(axis), Axis.Linear($"Exponent {quantity.Alpha}"), drawn);
    }

    /// <summary>The parameter that takes the most values, and of several such the last.</summary>
    private static string MostVaried(IReadOnlyList<CapacitySeries> all)
    {
        IEnumerable<KeyValuePair<string, double>> values = all.SelectMany(series => series.Point.Growth.Parameters)
            .Distinct();
        return values.Reverse().CountBy(pair => pair.Key).OrderByDescending(count => count.Value).FirstOrDefault().Key
            ?? "Parameter";
    }

    private static double Exponent(TravellingWave wave, ScalingQuantity quantity, FrontRule front)
    {
        if (front == FrontRule.Fluctuating)
        {
            return wave.Alpha;
        }

        return quantity == ScalingQuantity.VelocityShift ? wave.AlphaCutoff : wave.AlphaDeterministic;
    }

    private static IEnumerable<Datum> InRange(
        IEnumerable<CapacitySeries> all,
        ScalingQuantity quantity,
        Func<CapacitySeries, double> x
    ) =>
        from series in all
        let alpha = series.Exponents is { } fit ? quantity.PredictedExponent(fit) : null
        where alpha is not null
        orderby x(series)
        select new Datum(x(series), alpha.Value);

    private static IEnumerable<Datum> Data(
        IEnumerable<CapacitySeries> all,
        ScalingQuantity quantity,
        Func<CapacitySeries, double> x
    ) =>
        from series in all
        let alpha = series.Exponents is { } fit ? quantity.Exponent(fit) : null
        where alpha is not null
        select new Datum(x(series), alpha.Value, alpha.Error);
}
