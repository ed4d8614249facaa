using Specialized.Cli.Figures;

namespace Specialized.Cli.Reproduce;

/// <summary>Fitted exponents beside the theory's, along a model's parameter.</summary>
internal static class ParameterPanel
{
    /// <summary>
    /// Along the parameter that takes the most values. Series that differ in anything else get their own marker and
    /// curve.
    /// </summary>
    public static Panel Of(Quantity quantity, IReadOnlyList<CapacitySeries> all)
    {
        string parameter = all.SelectMany(series => series.Point.Growth.Parameters)
            .Distinct()
            .Reverse()
            .CountBy(pair => pair.Key)
            .OrderByDescending(count => count.Value)
            .FirstOrDefault()
            .Key
            ?? "Parameter";
        double Value(CapacitySeries series) => series.Point.Growth.Parameters[parameter];
        var families = all.Where(series => series.Point.Growth.Parameters.ContainsKey(parameter))
            .GroupBy(series =>
                Names.Join(
                    series.Point.Growth.Model.Name,
                    Names.Settings(series.Point, parameter),
                    Text.Kebab(series.Point.Front)
                )
            )
            .ToArray();
        List<Series> drawn = [];
        foreach ((int i, IGrouping<string, CapacitySeries> family) in families.Index())
        {
            SweepPoint point = family.First().Point;
            double from = family.Min(Value);
            double to = family.Max(Value);
            if (from < to)
            {
                var scan = new Scan(point.Growth, parameter, from, to, point.Migration);
                bool floored = point.Front == FrontRule.Deterministic;
                drawn.AddRange(families.Length == 1 ? scan.Bands(margin: 0.04 * (to - from)) : []);
                drawn.Add(
                    Series.Line(
                        "theory, N → ∞",
                        Palette.Grey,
                        scan.Curve(wave =>
                            !floored ? wave.Alpha
                            : quantity == Quantity.VelocityShift ? wave.AlphaCutoff
                            : wave.AlphaDeterministic
                        )
                    )
                );
            }

            drawn.Add(
                Series.Points(
                    families.Length == 1 ? "simulation" : family.Key,
                    Palette.Black,
                    Data(family, quantity, Value),
                    ScalingPanel.Markers[i % ScalingPanel.Markers.Count]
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

    private static IEnumerable<Datum> Data(
        IEnumerable<CapacitySeries> all,
        Quantity quantity,
        Func<CapacitySeries, double> x
    ) =>
        from series in all
        let alpha = series.Exponents is { } fit ? quantity.Exponent(fit) : null
        where alpha is not null
        select new Datum(x(series), alpha.Value, alpha.Error);
}
