namespace Specialized.Cli.Figures;

/// <summary>An exponent against v/v_F, on which alone theory says that it depends.</summary>
internal static class ExponentPanel
{
    /// <summary>The v/v_F at which k = 2q.</summary>
    public static readonly double FullyPushedRatio = 3 / Math.Sqrt(8);

    /// <summary>α for large N. A deterministic front's is that of Λ.</summary>
    public static double Theory(double ratio, FrontRule front)
    {
        double kOverQ = Math.Pow(ratio + Math.Sqrt(Math.Max(ratio * ratio - 1, 0)), 2);
        return Math.Max(front == FrontRule.Deterministic ? 2 / kOverQ - 2 : 1 - kOverQ, -1);
    }

    /// <summary>Each model and front rule has a marker of its own. Waves without a v_F are left out.</summary>
    public static Panel Of(Quantity quantity, IReadOnlyList<ScalingExponents> fits)
    {
        (PointResult Point, Datum Datum)[] all =
        [
            .. from fit in fits
            let alpha = quantity.Exponent(fit)
            let ratio = fit.Points[0].Expectation.VelocityRatio
            where alpha is not null && ratio is not null
            select (fit.Points[0], new Datum(ratio.Value, alpha.Value, alpha.Error)),
        ];
        string[] labels = [.. fits.Select(fit => Label(fit.Points[0])).Distinct()];
        double end = 1 + 1.05 * (all.Select(each => each.Datum.X).Append(1.1).Max() - 1);
        IEnumerable<Datum> Curve(FrontRule front) =>
            Enumerable
                .Range(0, 41)
                .Select(i => 1 + (FullyPushedRatio - 1) * Math.Pow(i / 40.0, 2))
                .Append(end)
                .Select(ratio => new Datum(ratio, Theory(ratio, front)));
        return new(
            quantity.Name,
            Axis.Linear("v/v_{F}", max: end),
            Axis.Linear($"Exponent {quantity.Alpha}"),
            [
                Series.MarkerLine("pulled", Palette.Pulled, 1),
                Series.Band("semi-pushed", Palette.SemiPushed, 1, FullyPushedRatio),
                Series.Band("fully-pushed", Palette.FullyPushed, FullyPushedRatio, end),
                .. from front in all.Select(each => each.Point.Point.Front).Distinct()
                where front == FrontRule.Fluctuating || quantity == Quantity.DiversityLoss
                select (
                    front == FrontRule.Fluctuating
                        ? Series.Line("theory", Palette.Black, Curve(front))
                        : Series.Dashed("theory, deterministic", Palette.Black, Curve(front))
                ) with
                {
                    Width = 1.3,
                },
                .. all.GroupBy(each => (Label: Label(each.Point), each.Point.Class), each => each.Datum)
                    .Select(group =>
                        Series.Points(
                            group.Key.Label,
                            Palette.Of(group.Key.Class),
                            group,
                            ScalingPanel.Markers[Array.IndexOf(labels, group.Key.Label) % ScalingPanel.Markers.Count]
                        )
                    ),
            ]
        );
    }

    private static string Label(PointResult point) =>
        point.Point.Growth.Model.Name + (point.Point.Front == FrontRule.Deterministic ? ", deterministic" : "");
}
