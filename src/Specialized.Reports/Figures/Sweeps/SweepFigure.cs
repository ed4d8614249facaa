using Specialized.Protocols;
using Specialized.Protocols.Rates;

namespace Specialized.Reports.Figures.Sweeps;

/// <summary>Each quantity against what was swept, with the theory and the classes.</summary>
internal sealed class SweepFigure
{
    /// <summary>The first is that of the most telling axis, and the others are of further ones.</summary>
    public static readonly IReadOnlyList<string> Names = ["sweep", "sweep-2", "sweep-3", "sweep-4"];

    /// <summary>Values that span this factor get a logarithmic axis.</summary>
    private const double LeastLogSpan = 20;

    /// <summary>A line between only two predictions would pass for a theory that is straight.</summary>
    private const int FewestJoined = 3;

    /// <summary>More symbols would hide each other. A longer series is a shade, with this many on it.</summary>
    private const int MostInRow = 30;

    private const byte ShadeOpacity = 90;
    private const string ShadeLabel = "points between ± error";
    private const string TheoryLabel = "theory";

    /// <summary>On an axis of choices the series stand side by side, over this share of a choice's room.</summary>
    private const double Stagger = 0.4;

    private readonly SweepLayout _layout;
    private readonly bool _isTheory;

    private SweepFigure(SweepLayout layout, bool isTheory)
    {
        _layout = layout;
        _isTheory = isTheory;
    }

    private bool HasOneSeries => _layout.Series.Count == 1;

    private string DoubtLabel => _isTheory ? "open: a rough guide" : "open: see warning";

    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <param name="rows">Points that have the same quantities.</param>
    /// <param name="x">Something that they differ in.</param>
    /// <param name="isTheory">Whether their values are predictions, and not estimates.</param>
    /// <returns>Null if no point has a value.</returns>
    public static Figure? Of(string name, IReadOnlyList<SweepRow> rows, SweptAxis x, bool isTheory = false)
    {
        var layout = new SweepLayout(rows, x);
        var figure = new SweepFigure(layout, isTheory);
        Panel[] panels =
        [
            .. layout
                .Shown.SelectMany(row => row.Values)
                .Where(each => each.Value is not null)
                .DistinctBy(each => each.Key)
                .OrderBy(each => Place(rows, each.Key))
                .Select(figure.PanelOf),
        ];
        if (panels.Length == 0)
        {
            return null;
        }

        int shown = layout.Shown.Count();
        string subject = Selection.Subject(rows.Where(row => x.Place(row) is not null).Select(row => row.Labels));
        string[] remarks =
        [
            subject,
            layout.Hidden.Count > 0 ? $"the points also differ in {string.Join(", ", layout.Hidden)}" : "",
            shown < rows.Count ? Text.Invariant($"{shown} of {rows.Count} points") : "",
        ];
        string title = $"{(isTheory ? "Predictions" : "Estimates")} against {Wording.InSentence(x.Name)}";
        return new(name, title, figure.Caption(), panels)
        {
            Subject = string.Join("; ", remarks.Where(remark => remark.Length > 0)),
            Legend = [.. figure.Legend(panels)],
        };
    }

    private static int Place(IReadOnlyList<SweepRow> rows, string key) =>
        rows.Select(row => row.Values.Select(each => each.Key).ToList().IndexOf(key)).First(place => place >= 0);

    private static Marker MarkerOf(WaveClass? known, bool isOpen) =>
        known switch
        {
            WaveClass.Pulled => isOpen ? Marker.OpenCircle : Marker.Circle,
            WaveClass.SemiPushed => isOpen ? Marker.OpenTriangle : Marker.Triangle,
            WaveClass.FullyPushed => isOpen ? Marker.OpenSquare : Marker.Square,
            _ => isOpen ? Marker.OpenDiamond : Marker.Diamond,
        };

    private static string LabelOf(bool isRough) => isRough ? $"{TheoryLabel} (rough guide or limit)" : TheoryLabel;

    private static string NameOf(WaveClass? known) => known is { } some ? Text.Kebab(some) : "no class";

    private static Axis AxisOf(string title, PointValue[] found)
    {
        double[] values = [.. found.Select(each => each.Value).OfType<double>()];
        if (values.All(value => value == 0))
        {
            return Axis.Linear(title, -0.05, 1);
        }

        return values.Min() > 0 && values.Max() >= LeastLogSpan * values.Min() ? Axis.Log(title) : Axis.Linear(title);
    }

    private bool IsDense(SweepRow[] series) => _layout.IsJoined && series.Length > MostInRow;

    private string Caption() =>
        (_isTheory ? "" : "Estimates with one standard error, which is often smaller than the symbol. ")
        + "A symbol's shape gives the wave's class. Any theory has no fitted parameter, and is worked out at the same "
        + "points. Lines only join the points, and estimates that are unresolved are left out.";

    private Panel PanelOf(PointValue quantity)
    {
        (string title, string axis) = Wording.OfQuantity(quantity.Key, quantity.Symbol);
        if (_isTheory && quantity.Key == RateQuantities.Velocity.Key)
        {
            // The theory's other values are for the given N.
            title += " for large N";
        }

        if (quantity.Key == "extinction" && _layout.Shown.Any(row => row.Of("undetected") is not null))
        {
            title = "Extinct or undetected";
        }

        PointValue[] found = [.. _layout.Shown.Select(row => row.Of(quantity.Key)).OfType<PointValue>()];
        IEnumerable<Series> series = Enumerable
            .Range(0, _layout.Series.Count)
            .SelectMany(index => SeriesOf(index, quantity.Key))
            .OrderBy(each => each.Kind == SeriesKind.Points);
        return new(title, _layout.X.Axis, AxisOf(axis, found), [.. series]) { Key = quantity.Key };
    }

    private IEnumerable<Series> SeriesOf(int index, string key)
    {
        (string name, SweepRow[] rows) = _layout.Series[index];
        Ink ink = Ink.OfSeries[index];
        double shift = _layout.X.IsNumeric ? 0 : Stagger * ((index + 0.5) / _layout.Series.Count - 0.5);
        (double X, WaveClass? Class, PointValue Found)[] points =
        [
            .. from row in rows
            let each = row.Of(key)
            where each is not null
            select (_layout.X.Place(row).GetValueOrDefault() + shift, row.Class, each),
        ];
        (Datum Datum, bool IsRough)[] predicted =
        [
            .. from point in points
            where point.Found.Predicted is not null
            select (new Datum(point.X, point.Found.Predicted.GetValueOrDefault()), point.Found.IsRough),
        ];

        string detail = HasOneSeries ? "" : $", {name}";
        foreach (Series theory in Theory(predicted, ink))
        {
            yield return theory with
            {
                Label = theory.Label + detail,
            };
        }

        bool isDense = IsDense(rows);
        Datum[] path =
        [
            .. points.Select(point => new Datum(point.X, point.Found.Value ?? double.NaN, point.Found.Error)),
        ];
        if (isDense && !_isTheory)
        {
            yield return new(SeriesKind.Range, ShadeLabel + detail, HasOneSeries ? Ink.Grey : ink, path)
            {
                Opacity = ShadeOpacity,
            };
        }
        else if (_layout.IsJoined && predicted.Length == 0)
        {
            yield return Series.Line("", HasOneSeries ? Ink.Grey : ink, path, Stroke.Dotted) with
            {
                Width = Series.TheoryWidth,
            };
        }

        var kinds =
            from point in points
            where point.Found.Value is not null
            group new Datum(point.X, point.Found.Value.GetValueOrDefault(), point.Found.Error) by (
                point.Class,
                point.Found.IsDoubted
            );
        foreach (IGrouping<(WaveClass? Class, bool IsDoubted), Datum> alike in kinds)
        {
            Ink colour = HasOneSeries ? Ink.Of(alike.Key.Class) : ink with { Class = alike.Key.Class };
            yield return Series.Points(
                NameOf(alike.Key.Class) + detail,
                colour,
                isDense ? Selection.Evenly([.. alike], 2 + MostInRow * alike.Count() / rows.Length) : alike,
                MarkerOf(alike.Key.Class, alike.Key.IsDoubted)
            );
        }
    }

    /// <summary>A line is dashed next to a rough value. Values that cannot be joined get a symbol each.</summary>
    private IEnumerable<Series> Theory((Datum Datum, bool IsRough)[] predicted, Ink ink)
    {
        if (!_layout.IsJoined || predicted.Length < FewestJoined)
        {
            return predicted
                .GroupBy(each => each.IsRough, each => each.Datum)
                .Select(alike => Series.Points(LabelOf(alike.Key), ink, alike, alike.Key ? Marker.Cross : Marker.Plus));
        }

        List<(bool IsRough, List<Datum> Data)> stretches = [];
        foreach (
            ((Datum Datum, bool IsRough) left, (Datum Datum, bool IsRough) right) in predicted.Zip(predicted.Skip(1))
        )
        {
            bool isRough = left.IsRough || right.IsRough;
            if (stretches.Count == 0 || stretches[^1].IsRough != isRough)
            {
                stretches.Add((isRough, [left.Datum]));
            }

            stretches[^1].Data.Add(right.Datum);
        }

        return stretches.Select(stretch =>
            Series.Line(
                LabelOf(stretch.IsRough),
                ink,
                stretch.Data,
                stretch.IsRough ? Stroke.Dashed : Stroke.Solid
            ) with
            {
                Width = Series.TheoryWidth,
            }
        );
    }

    /// <summary>Colours and shapes are explained apart, which takes fewer entries than their pairs.</summary>
    private IEnumerable<Series> Legend(Panel[] panels)
    {
        foreach ((int i, (string name, _)) in _layout.Series.Index().Where(_ => !HasOneSeries))
        {
            yield return new(SeriesKind.Range, name, Ink.OfSeries[i], []);
        }

        SweepRow[] measured = [.. _layout.Shown.Where(row => row.Values.Any(each => each.Value is not null))];
        foreach (
            WaveClass? known in measured.Select(row => row.Class).Distinct().OrderBy(known => (known is null, known))
        )
        {
            Ink ink = HasOneSeries ? Ink.Of(known) : Ink.Black;
            yield return Series.Points(NameOf(known), ink, [], MarkerOf(known, isOpen: false));
        }

        if (measured.Any(row => row.Values.Any(each => each is { IsDoubted: true, Value: not null })))
        {
            yield return Series.Points(DoubtLabel, Ink.Black, [], Marker.OpenCircle);
        }

        if (!_isTheory && _layout.Series.Any(series => IsDense(series.Rows)))
        {
            yield return new(SeriesKind.Range, ShadeLabel, Ink.Grey, []) { Opacity = ShadeOpacity };
        }

        IEnumerable<Series> theory = panels
            .SelectMany(panel => panel.Drawn())
            .Where(series => series.Label.StartsWith(TheoryLabel, StringComparison.Ordinal))
            .Select(series => series with { Label = series.Label.Split(',')[0], Ink = Ink.Black });
        foreach (Series key in Series.Keys(theory))
        {
            yield return key;
        }
    }
}
