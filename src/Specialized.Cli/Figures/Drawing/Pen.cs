using OxyPlot;

namespace Specialized.Cli.Figures.Drawing;

/// <summary>A series's look, the same in the plot and in its legend.</summary>
internal sealed class Pen(Canvas canvas, Series series)
{
    private const EdgeRenderingMode Edges = EdgeRenderingMode.PreferGeometricAccuracy;

    private readonly OxyColor _colour = OxyColor.Parse(series.Colour);

    public void Line(IList<ScreenPoint> points) =>
        canvas.DrawLine(
            points,
            _colour,
            series.Width,
            Edges,
            series.Stroke switch
            {
                Stroke.Dashed => [4, 2.5],
                Stroke.Dotted => [1, 2],
                Stroke.DashDot => [6, 2, 1, 2],
                _ => null,
            },
            LineJoin.Round
        );

    public void Fill(IList<ScreenPoint> outline) =>
        canvas.DrawPolygon(
            outline,
            OxyColor.FromAColor(series.Kind == SeriesKind.Band ? (byte)36 : (byte)80, _colour),
            OxyColors.Undefined,
            0,
            Edges,
            null,
            LineJoin.Round
        );

    public void Box(double left, double top, double right, double bottom) =>
        Fill([new(left, top), new(right, top), new(right, bottom), new(left, bottom)]);

    public void ErrorBar(double x, double top, double bottom) =>
        canvas.DrawLine(
            [new(x - 3, top), new(x + 3, top), new(x, top), new(x, bottom), new(x - 3, bottom), new(x + 3, bottom)],
            _colour,
            1,
            Edges,
            null,
            LineJoin.Round
        );

    public void Mark(ScreenPoint point)
    {
        MarkerType shape = series.Marker switch
        {
            Marker.Circle or Marker.OpenCircle => MarkerType.Circle,
            Marker.Square or Marker.OpenSquare => MarkerType.Square,
            Marker.Triangle or Marker.OpenTriangle => MarkerType.Triangle,
            Marker.Diamond or Marker.OpenDiamond => MarkerType.Diamond,
            Marker.Plus => MarkerType.Plus,
            Marker.Cross => MarkerType.Cross,
            _ => MarkerType.Star,
        };
        double size = shape is MarkerType.Circle or MarkerType.Square or MarkerType.Diamond ? 3.2 : 4.5;
        canvas.DrawMarker(
            point,
            shape,
            null,
            size,
            series.Marker >= Marker.OpenCircle ? OxyColors.White : _colour,
            _colour,
            1.3,
            Edges
        );
    }
}
