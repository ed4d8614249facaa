using OxyPlot;
using OxyPlot.Series;
using Specialized.Protocols;
using Drawn = OxyPlot.Series.Series;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>
/// A figure's series as OxyPlot's own, on a y axis from <paramref name="low"/> to <paramref name="high"/>.
/// </summary>
internal sealed class PlotSeries(double low, double high)
{
    private const double MarkerOutline = 1.3;

    /// <summary>
    /// In pixels. Points of a line that lie closer together are dropped, which keeps the files small.
    /// </summary>
    private const double Resolution = 0.5;

    public IEnumerable<Drawn> Of(Series series)
    {
        DataPoint[] points = [.. series.Data.Select(datum => new DataPoint(datum.X, datum.Y))];
        return series.Kind switch
        {
            SeriesKind.Band => [Area(series, points.Select(edge => new DataPoint(edge.X, high)), foot: low)],
            SeriesKind.MarkerLine => [Line(series, points.SelectMany(point => Upright(point.X, low, high)))],
            SeriesKind.Area => [Area(series, points, foot: Math.Clamp(0, low, high))],
            SeriesKind.Line => [Line(series, points)],
            SeriesKind.Range => [Range(series)],
            SeriesKind.Cells => [Cells(series)],
            _ => [BarsThroughFoot(series), Points(series)],
        };
    }

    /// <summary>A series without data, which only gives the legend an entry.</summary>
    public Drawn Key(Series series, string title)
    {
        Drawn key = series.IsFilled
            ? new RectangleBarSeries { FillColor = Fill(series), StrokeThickness = 0 }
            : Of(series with { Data = [] }).Last();
        key.Title = title;
        return key;
    }

    private static OxyColor Colour(Series series) => OxyColor.Parse(series.Ink.Colour);

    private static OxyColor Fill(Series series) => OxyColor.FromAColor(series.Opacity, Colour(series));

    /// <summary>A vertical line, and a break after it.</summary>
    private static DataPoint[] Upright(double x, double from, double to) =>
        [new(x, from), new(x, to), DataPoint.Undefined];

    private static LineSeries Line(Series series, IEnumerable<DataPoint> points) =>
        new()
        {
            ItemsSource = points.ToList(),
            Color = Colour(series),
            StrokeThickness = series.Width,
            MinimumSegmentLength = Resolution,
            Dashes = series.Stroke switch
            {
                Stroke.Dashed => [4, 2.5],
                Stroke.Dotted => [1, 2],
                Stroke.DashDot => [6, 2, 1, 2],
                _ => null,
            },
        };

    private static AreaSeries Area(Series series, IEnumerable<DataPoint> points, double foot)
    {
        var area = new AreaSeries
        {
            Fill = Fill(series),
            Color = OxyColors.Transparent,
            StrokeThickness = 0,
            ConstantY2 = foot,
            MinimumSegmentLength = Resolution,
        };
        area.Points.AddRange(points);
        return area;
    }

    private static AreaSeries Range(Series series)
    {
        IEnumerable<DataPoint> Side(int sign) =>
            series.Data.Select(datum => new DataPoint(datum.X, datum.Y + sign * datum.Error.GetValueOrDefault()));

        AreaSeries area = Area(series, Side(1), foot: 0);
        area.Color2 = OxyColors.Transparent;
        area.Points2.AddRange(Side(-1));
        return area;
    }

    /// <summary>
    /// Neighbours in a row become one rectangle, which keeps the files small. An outline closes the seams.
    /// </summary>
    private static RectangleBarSeries Cells(Series series)
    {
        const double Outline = 0.4;
        (double width, double height, _) = series.Cell;
        var bars = new RectangleBarSeries
        {
            FillColor = Fill(series),
            StrokeColor = Fill(series),
            StrokeThickness = Outline,
        };
        foreach (Datum cell in series.Data)
        {
            if (bars.Items is [.., var last] && last.Y0 == cell.Y - height / 2 && last.X1 == cell.X - width / 2)
            {
                last.X1 += width;
            }
            else
            {
                bars.Items.Add(new(cell.X - width / 2, cell.Y - height / 2, cell.X + width / 2, cell.Y + height / 2));
            }
        }

        return bars;
    }

    private bool ReachesFoot(Datum datum) => datum.Y - datum.Error < low;

    /// <summary>
    /// A logarithmic axis has no place for the lower end of such a bar, so it is drawn as a line from the foot.
    /// </summary>
    private LineSeries BarsThroughFoot(Series series) =>
        Line(
            series with
            {
                Width = 1,
            },
            series
                .Data.Where(ReachesFoot)
                .SelectMany(datum => Upright(datum.X, low, datum.Y + datum.Error.GetValueOrDefault()))
        );

    private ScatterErrorSeries Points(Series series)
    {
        (MarkerType shape, bool isOpen) = series.Marker switch
        {
            Marker.Circle or Marker.OpenCircle => (MarkerType.Circle, series.Marker == Marker.OpenCircle),
            Marker.Square or Marker.OpenSquare => (MarkerType.Square, series.Marker == Marker.OpenSquare),
            Marker.Triangle or Marker.OpenTriangle => (MarkerType.Triangle, series.Marker == Marker.OpenTriangle),
            Marker.Diamond or Marker.OpenDiamond => (MarkerType.Diamond, series.Marker == Marker.OpenDiamond),
            Marker.Plus => (MarkerType.Plus, true),
            _ => (MarkerType.Cross, true),
        };
        var points = new ScatterErrorSeries
        {
            MarkerType = shape,
            MarkerSize =
                shape is MarkerType.Circle or MarkerType.Square or MarkerType.Diamond ? 3.2
                : shape is MarkerType.Plus ? 6
                : 4.5,
            MarkerFill = isOpen ? OxyColors.White : Colour(series),
            MarkerStroke = Colour(series),
            MarkerStrokeThickness = MarkerOutline,
            ErrorBarColor = Colour(series),
            ErrorBarStopWidth = 3,
        };

        // OxyPlot takes a bar's whole length.
        points.Points.AddRange(
            series.Data.Select(datum => new ScatterErrorPoint(
                datum.X,
                datum.Y,
                0,
                ReachesFoot(datum) ? 0 : 2 * datum.Error ?? 0
            ))
        );
        return points;
    }
}
