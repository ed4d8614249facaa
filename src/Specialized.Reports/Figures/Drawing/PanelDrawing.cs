using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>One panel, laid out: its letter and title, and below them OxyPlot's plot and legend.</summary>
internal sealed class PanelDrawing
{
    private const double TitleSize = 13;
    private const double LetterSize = 17;
    private const double LineHeight = 17;
    private const double Indent = 32;
    private const double Gap = 10;

    private const double LegendSize = 11.5;
    private const double LegendSymbol = 24;

    /// <summary>What the x axis needs below the plot, for its labels and its title.</summary>
    private const double FootRoom = 48;

    /// <summary>What the y axis needs beside its labels, and the least that it gets, so that panels line up.</summary>
    private const double AxisTitleRoom = 43;

    private const double LeastLeftMargin = 68;

    private readonly Sheet _sheet;
    private readonly string[] _title;
    private readonly PlotModel _model;

    /// <param name="panel">What is drawn.</param>
    /// <param name="sheet">Its size.</param>
    /// <param name="hasLegend">False if the figure has one legend for all its panels.</param>
    public PanelDrawing(Panel panel, Sheet sheet, bool hasLegend)
    {
        _sheet = sheet;
        string[] lines = hasLegend ? [panel.Title] : [panel.Title, panel.Remark];
        _title = [.. lines.SelectMany(line => Lettering.Wrap(line, TitleSize, Width - Indent - Gap))];
        _model = Model(panel, hasLegend);

        // A trial on a tall sheet shows how much room the labels and the legend take.
        const double TrialHeight = 4000;
        Render(new Canvas(new XElement("trial"), ""), new OxyRect(0, 0, Width, TrialHeight));
        BodyHeight = Math.Ceiling(TrialHeight - _model.PlotArea.Height + sheet.FrameHeight);
        FitMargins(hasChoices: panel.X.Names.Count > 0);
    }

    public double TitleHeight => _title.Length == 0 ? 0 : Gap + LineHeight * _title.Length;

    public double BodyHeight { get; }

    private double Width => _sheet.PanelWidth;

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

    private PlotModel Model(Panel panel, bool hasLegend)
    {
        IReadOnlyList<Series> drawn = panel.Drawn();
        var x = PlotAxes.Of(panel.X, AxisPosition.Bottom, panel.XRange());
        var y = PlotAxes.Of(panel.Y, AxisPosition.Left, panel.YRange());
        x.Angle = -_sheet.Slant(panel.X);
        double slantedRoom = Math.Sin(double.DegreesToRadians(-x.Angle)) * Sheet.WidestName(panel.X);
        var model = new PlotModel
        {
            Padding = new OxyThickness(0),
            PlotMargins = new OxyThickness(LeastLeftMargin, 8, 2 * Gap, FootRoom + slantedRoom),
            Axes = { x, y },
        };

        var plots = new PlotSeries(y.Minimum, y.Maximum);
        double room = Width - LeastLeftMargin - LegendSymbol - 4 * Gap;
        IEnumerable<OxyPlot.Series.Series> keys = Series
            .Keys(hasLegend ? drawn : [])
            .Select(key => plots.Key(key, Lettering.Conceal(Lettering.Wrap(key.FullLabel, LegendSize, room))));
        IEnumerable<Series> bandsFirst = drawn.OrderBy(series => series.Kind != SeriesKind.Band);
        foreach (OxyPlot.Series.Series series in bandsFirst.SelectMany(plots.Of).Concat(keys))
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

    /// <summary>The labels are known only once the axes have been laid out.</summary>
    private void FitMargins(bool hasChoices)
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
            Math.Max(margins.Right, hasChoices ? 0 : WidestLabel(0) / 2 + 2),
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
