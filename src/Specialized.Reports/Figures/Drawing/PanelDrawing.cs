using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using Specialized.Protocols;
using Axis = Specialized.Protocols.Axis;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>One panel, laid out: its letter and title, and below them OxyPlot's plot and legend.</summary>
internal sealed class PanelDrawing
{
    public const double Width = 420;

    private const double FrameHeight = 240;
    private const double TitleSize = 13;
    private const double LetterSize = 17;
    private const double LineHeight = 17;
    private const double Indent = 32;
    private const double Gap = 10;

    private const double LegendSize = 11.5;
    private const double LegendSymbol = 24;

    /// <summary>What the y axis needs beside its labels, and the least that it gets, so that panels line up.</summary>
    private const double AxisTitleRoom = 43;

    private const double LeastLeftMargin = 68;

    private readonly string[] _title;
    private readonly PlotModel _model;

    public PanelDrawing(Panel panel)
    {
        _title = Lettering.Wrap(panel.Title, TitleSize, Width - Indent - Gap);
        _model = Model(panel);

        // A trial on a tall sheet shows how much room the labels and the legend take.
        const double TrialHeight = 4000;
        Render(new Canvas(new XElement("trial"), ""), new OxyRect(0, 0, Width, TrialHeight));
        BodyHeight = Math.Ceiling(TrialHeight - _model.PlotArea.Height + FrameHeight);
        FitMargins();
    }

    public double TitleHeight => Gap + LineHeight * Math.Max(_title.Length, 1);

    public double BodyHeight { get; }

    /// <summary>Panels in a row share <paramref name="titleHeight"/>, so that their plots line up.</summary>
    public void Draw(Canvas canvas, string letter, double left, double top, double titleHeight)
    {
        canvas.Label(left + Indent / 4, top + LineHeight, letter, LetterSize, FontWeights.Bold);
        foreach ((int i, string line) in _title.Index())
        {
            canvas.Label(left + Indent, top + (i + 1) * LineHeight + 1, line, TitleSize);
        }

        Render(canvas, new OxyRect(left, top + titleHeight, Width, BodyHeight));
    }

    private static PlotModel Model(Panel panel)
    {
        IReadOnlyList<Series> drawn = panel.Drawn();
        var x = PlotAxes.Of(
            panel.X,
            AxisPosition.Bottom,
            drawn.SelectMany(series =>
                series.Data.SelectMany(datum =>
                    new[] { datum.X - series.Cell.Width / 2, datum.X + series.Cell.Width / 2 }
                )
            )
        );
        var y = PlotAxes.Of(
            panel.Y,
            AxisPosition.Left,
            drawn.SelectMany(series => series.Data.SelectMany(datum => Extent(series, datum, panel.Y)))
        );
        var model = new PlotModel
        {
            Padding = new OxyThickness(0),
            PlotMargins = new OxyThickness(LeastLeftMargin, 8, 2 * Gap, 48),
            Axes = { x, y },
        };

        var plots = new PlotSeries(y.Minimum, y.Maximum);
        IEnumerable<Series> bandsFirst = drawn.OrderBy(series => series.Kind != SeriesKind.Band);
        foreach (OxyPlot.Series.Series series in bandsFirst.SelectMany(plots.Of).Concat(Keys(drawn, plots)))
        {
            model.Series.Add(series);
        }

        // Below the plot it covers no data.
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = LegendSize,
                LegendSymbolLength = LegendSymbol,
                LegendItemSpacing = 12,
                LegendLineSpacing = 3,
                LegendMargin = 0,
                LegendPadding = 4,
            }
        );
        return model;
    }

    /// <summary>One entry for each label. An entry for several classes takes the colour of none.</summary>
    private static IEnumerable<OxyPlot.Series.Series> Keys(IReadOnlyList<Series> drawn, PlotSeries plots)
    {
        const double Room = Width - LeastLeftMargin - LegendSymbol - 4 * Gap;
        foreach (
            IGrouping<(string, SeriesKind), Series> alike in drawn
                .Where(series => !string.IsNullOrWhiteSpace(series.Label))
                .GroupBy(series => (series.Label, series.Kind))
        )
        {
            Series series =
                alike.DistinctBy(each => each.Ink).Count() > 1 ? alike.First() with { Ink = Ink.Black } : alike.First();
            yield return plots.Key(series, Lettering.Conceal(Lettering.Wrap(series.Label, LegendSize, Room)));
        }
    }

    /// <summary>The values that the y axis must reach for a datum.</summary>
    private static double[] Extent(Series series, Datum datum, Axis axis)
    {
        if (series.Kind == SeriesKind.Area)
        {
            return [0, datum.Y];
        }

        // On a log axis, a bar that nearly reaches zero would squeeze all else together.
        double error = datum.Error ?? series.Cell.Height / 2;
        return [datum.Y, datum.Y + error, axis.IsLog ? Math.Max(datum.Y - error, datum.Y / 10) : datum.Y - error];
    }

    /// <summary>The labels are known only once the axes have been laid out.</summary>
    private void FitMargins()
    {
        Render(new Canvas(new XElement("trial"), ""), new OxyRect(0, 0, Width, BodyHeight));
        double WidestLabel(int index)
        {
            _model.Axes[index].GetTickValues(out IList<double> labelled, out _, out _);
            return labelled
                .Select(value =>
                    Lettering.Width(Lettering.Reveal(_model.Axes[index].FormatValue(value)), _model.DefaultFontSize)
                )
                .DefaultIfEmpty()
                .Max();
        }

        OxyThickness margins = _model.PlotMargins;
        _model.PlotMargins = new(
            Math.Max(margins.Left, WidestLabel(1) + AxisTitleRoom),
            margins.Top,
            Math.Max(margins.Right, WidestLabel(0) / 2 + 2),
            margins.Bottom
        );
    }

    private void Render(Canvas canvas, OxyRect sheet)
    {
        ((IPlotModel)_model).Update(true);
        ((IPlotModel)_model).Render(canvas, sheet);
        if (_model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("A panel could not be drawn.", failure);
        }
    }
}
