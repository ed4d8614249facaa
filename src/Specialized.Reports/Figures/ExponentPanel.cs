using Specialized.Protocols;
using Specialized.Theory;

namespace Specialized.Reports.Figures;

/// <summary>An exponent against v/v_F, on which alone theory says that it depends.</summary>
internal static class ExponentPanel
{
    /// <summary>The axis reaches at least this v/v_F, and a little beyond the last point.</summary>
    private const double LeastEnd = 1.1;

    private const double Margin = 1.05;
    private const int CurveSteps = 40;

    /// <summary>The v/v_F at which k = 2q (the paper's Eq. 7).</summary>
    private static readonly double FullyPushedRatio = 3 / Math.Sqrt(8);

    /// <summary>α for large N (the paper's Eq. 8). A deterministic front's is that of Λ.</summary>
    public static double Theory(double ratio, FrontRule front)
    {
        // k and q in units of √(r(0)/D), which are each other's inverse.
        double k = ratio + Math.Sqrt(Math.Max(ratio * ratio - 1, 0));
        return LeadingEdge.Exponent(LeadingEdge.PushedClass(k, 1 / k), k, 1 / k, front);
    }

    /// <summary>Each model and front rule has a marker of its own. Waves without a v_F are left out.</summary>
    public static Panel Of(ScalingQuantity quantity, IReadOnlyList<ScalingExponents> fits)
    {
        (PointResult Point, Datum Datum)[] all =
        [
            .. from fit in fits
            let alpha = quantity.Exponent(fit)
            let ratio = fit.Points[0].Expectation.VelocityRatio
            where alpha is not null && ratio is not null
            select (fit.Points[0], new Datum(ratio.Value, alpha.Value, alpha.Error)),
        ];
        double end = 1 + Margin * (all.Select(each => each.Datum.X).Append(LeastEnd).Max() - 1);
        string[] labels = [.. fits.Select(fit => LabelOf(fit.Points[0])).Distinct()];

        IEnumerable<Series> theory = all.Select(each => each.Point.Point.Front)
            .Distinct()
            .Where(front => front == FrontRule.Fluctuating || quantity == ScalingQuantity.DiversityLoss)
            .Select(front => TheoryCurve(front, end));
        IEnumerable<Series> measured = all.GroupBy(
                each => (Label: LabelOf(each.Point), each.Point.Class),
                each => each.Datum
            )
            .Select(group =>
                Series.Points(
                    group.Key.Label,
                    Ink.Of(group.Key.Class),
                    group,
                    Series.NthMarker(Array.IndexOf(labels, group.Key.Label))
                )
            );
        return new(
            quantity.Name,
            Axis.Linear("v/v_{F}", max: end),
            Axis.Linear($"Exponent {quantity.Alpha}"),
            [
                Series.MarkerLine("pulled", Ink.Of(WaveClass.Pulled), 1),
                Series.Band("semi-pushed", Ink.Of(WaveClass.SemiPushed), 1, FullyPushedRatio),
                Series.Band("fully-pushed", Ink.Of(WaveClass.FullyPushed), FullyPushedRatio, end),
                .. theory,
                Series.Points("theory, same N", Ink.Black, InRange(quantity, fits), Marker.Plus),
                .. measured,
            ]
        )
        {
            Key = quantity.Source.Key,
        };
    }

    private static IEnumerable<Datum> InRange(ScalingQuantity quantity, IReadOnlyList<ScalingExponents> fits) =>
        from fit in fits
        let alpha = quantity.PredictedExponent(fit)
        let ratio = fit.Points[0].Expectation.VelocityRatio
        where alpha is not null && ratio is not null && quantity.Exponent(fit) is not null
        select new Datum(ratio.Value, alpha.Value);

    /// <summary>It starts as a square root, so its points crowd there.</summary>
    private static Series TheoryCurve(FrontRule front, double end)
    {
        IEnumerable<double> ratios = Enumerable
            .Range(0, CurveSteps + 1)
            .Select(i => 1 + (FullyPushedRatio - 1) * Math.Pow((double)i / CurveSteps, 2));
        IEnumerable<Datum> curve = ratios.Append(end).Select(ratio => new Datum(ratio, Theory(ratio, front)));
        Series line =
            front == FrontRule.Fluctuating
                ? Series.Line("theory, N → ∞", Ink.Black, curve)
                : Series.Dashed("theory, deterministic", Ink.Black, curve);
        return line with { Width = Series.TheoryWidth };
    }

    private static string LabelOf(PointResult point) =>
        point.Point.Growth.Model.Title + (point.Point.Front == FrontRule.Deterministic ? ", deterministic" : "");
}
