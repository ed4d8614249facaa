using OxyPlot;
using OxyPlot.Axes;

namespace Specialized.Cli.Figures.Drawing;

/// <summary>One panel, laid out: its letter and title, its plot, and its legend.</summary>
internal sealed class PanelDrawing
{
    public const double Width = 420;

    private const double PlotHeight = 300;
    private const double TitleSize = 13;
    private const double LineHeight = 17;
    private const double Indent = 32;

    private readonly IReadOnlyList<Series> _series;
    private readonly string[] _title;
    private readonly PlacedAxis _x;
    private readonly PlacedAxis _y;
    private readonly Legend _legend;

    public PanelDrawing(Panel panel)
    {
        _series = panel.Drawn();
        _title = Lettering.Wrap(panel.Title, TitleSize, Width - Indent - 10);
        _x = new PlacedAxis(
            panel.X,
            AxisPosition.Bottom,
            _series.SelectMany(series => series.Data).Select(datum => datum.X)
        );
        _y = new PlacedAxis(
            panel.Y,
            AxisPosition.Left,
            _series.SelectMany(series => series.Data.SelectMany(datum => Extent(series, datum, panel.Y)))
        );
        _legend = new Legend(_series, Width - Indent - 10);
    }

    public double TitleHeight => 10 + LineHeight * Math.Max(_title.Length, 1);

    public double BodyHeight => PlotHeight + _legend.Height + 10;

    /// <summary>Panels in a row share <paramref name="titleHeight"/>, so that their plots line up.</summary>
    public void Draw(Canvas canvas, string letter, double left, double top, double titleHeight)
    {
        canvas.Label(left + 8, top + 17, letter, 17, FontWeights.Bold);
        foreach ((int i, string line) in _title.Index())
        {
            canvas.Label(left + Indent, top + 18 + i * LineHeight, line, TitleSize);
        }

        var model = new PlotModel
        {
            Padding = new OxyThickness(0),
            PlotMargins = new OxyThickness(
                Math.Max(68, _y.LabelWidth + 43),
                8,
                Math.Max(20, _x.LabelWidth / 2 + 2),
                52
            ),
            Axes = { _x, _y },
        };
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, new OxyRect(left, top + titleHeight, Width, PlotHeight));
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("A panel could not be drawn.", failure);
        }

        // A little wider than the frame, so that a marker on its edge is whole.
        canvas.PushClip(model.PlotArea.Inflate(5, 5));
        foreach (Series series in _series.OrderBy(series => series.Kind != SeriesKind.Band))
        {
            Draw(new Pen(canvas, series), series, model.PlotArea);
        }

        canvas.PopClip();
        _legend.Draw(canvas, left + Indent, top + titleHeight + PlotHeight);
    }

    // On a log axis, a bar that nearly reaches zero would squeeze all else together.
    private static double[] Extent(Series series, Datum datum, Axis axis)
    {
        if (series.Kind == SeriesKind.Area)
        {
            return [0, datum.Y];
        }

        return datum.Error is double error
            ? [datum.Y, datum.Y + error, axis.IsLog ? Math.Max(datum.Y - error, datum.Y / 10) : datum.Y - error]
            : [datum.Y];
    }

    private double Height(double y) => _y.Transform(Math.Clamp(_y.Place(y), _y.Minimum, _y.Maximum));

    private void Draw(Pen pen, Series series, OxyRect area)
    {
        ScreenPoint[] points =
        [
            .. series.Data.Select(datum => new ScreenPoint(_x.Transform(_x.Place(datum.X)), Height(datum.Y))),
        ];
        switch (series.Kind)
        {
            case SeriesKind.Band:
                pen.Box(points[0].X, area.Top, points[1].X, area.Bottom);
                break;
            case SeriesKind.MarkerLine:
                pen.Line([new(points[0].X, area.Top), new(points[0].X, area.Bottom)]);
                break;
            case SeriesKind.Area:
                pen.Fill([new(points[0].X, Height(0)), .. points, new(points[^1].X, Height(0))]);
                break;
            case SeriesKind.Line:
                pen.Line(points);
                break;
            default:
                foreach ((Datum datum, ScreenPoint point) in series.Data.Zip(points))
                {
                    if (datum.Error is > 0 and double error)
                    {
                        pen.ErrorBar(point.X, Height(datum.Y + error), Height(datum.Y - error));
                    }

                    pen.Mark(point);
                }

                break;
        }
    }
}
