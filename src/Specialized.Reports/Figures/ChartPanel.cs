using Specialized.Protocols;
using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures;

/// <summary>Gives a protocol's chart its look, by the role of each curve.</summary>
internal static class ChartPanel
{
    private const double ThinLine = 0.9;

    /// <summary>Paths of no class are told apart by their labels.</summary>
    private static readonly Ink[] PathInks = [Ink.SkyBlue, Ink.Orange, Ink.Purple];

    /// <summary>Ranges are nested, from the widest on.</summary>
    private static readonly Ink[] RangeInks = [new("#CDE8F8"), Ink.SkyBlue];

    public static Panel Of(string title, Chart chart)
    {
        string[] pathLabels =
        [
            .. chart.Curves.Where(curve => curve.Role == CurveRole.Path).Select(curve => curve.Label).Distinct(),
        ];
        return new(
            title,
            chart.X,
            chart.Y,
            [.. chart.Curves.Select((curve, place) => Styled(curve, place, pathLabels) with { Detail = Detail(curve) })]
        );
    }

    private static string Detail(Curve curve) =>
        curve.Fitted is null ? curve.Detail : $" = {NumberText.Of(curve.Fitted)}";

    private static Series Styled(Curve curve, int place, string[] pathLabels)
    {
        string label = curve.Label;
        Ink Or(Ink plain) =>
            (curve.Class, curve.IsContrast) switch
            {
                (not null, _) => Ink.Of(curve.Class),
                (_, true) => Ink.Orange,
                _ => plain,
            };
        return curve.Role switch
        {
            CurveRole.Estimates => Series.Points(label, Or(Ink.Black), curve.Data),
            CurveRole.Measured => Series.Line(label, Or(Ink.Grey), curve.Data),
            CurveRole.Path => Series.Line(
                label,
                Or(PathInks[Array.IndexOf(pathLabels, curve.Label) % PathInks.Length]),
                curve.Data
            ) with
            {
                Width = ThinLine,
            },
            CurveRole.MainPath => Series.Line(label, Or(Ink.Black), curve.Data),
            CurveRole.Fit => Series.Dashed(label, Or(Ink.Black), curve.Data) with { Width = Series.TheoryWidth },
            CurveRole.FittedWindow => Series.Band(label, Or(Ink.Grey), curve.Data.First().X, curve.Data.Last().X),
            CurveRole.Theory => Series.Line(label, Or(Ink.Black), curve.Data) with { Width = Series.TheoryWidth },
            CurveRole.Limit => Series.Dashed(label, Or(Ink.Grey), curve.Data) with { Width = Series.TheoryWidth },
            CurveRole.Reference => Series.Line(label, Or(Ink.Grey), curve.Data, StrokeOf(curve.Class)),
            CurveRole.Range => new(SeriesKind.Range, label, RangeInks[place % RangeInks.Length], [.. curve.Data]),
            CurveRole.Cells => new(SeriesKind.Cells, label, Ink.OfMixture(curve.Cell.FirstShare), [.. curve.Data])
            {
                Cell = curve.Cell,
            },
            _ => Series.Area(label, Or(Ink.Grey), curve.Data),
        };
    }

    private static Stroke StrokeOf(WaveClass? known) =>
        known switch
        {
            WaveClass.Pulled => Stroke.DashDot,
            WaveClass.SemiPushed => Stroke.Dashed,
            _ => Stroke.Solid,
        };
}
