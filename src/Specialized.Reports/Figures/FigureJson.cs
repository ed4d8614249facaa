using Specialized.Protocols;
using Specialized.Reports.Figures.Drawing;
using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures;

/// <summary>
/// A figure as data, for Python and R to draw. All is decided here, and they know only four shapes: a line, symbols
/// with their bars, the area between two lines, and rectangles. A text is a list of runs, each on, above or below the
/// line.
/// </summary>
internal sealed record FigureJson(
    string Name,
    FigureJson.Run[] Title,
    FigureJson.Run[][] Subject,
    string Caption,
    int Columns,
    FigureJson.Plot[] Panels,
    FigureJson.Shape[] Legend
)
{
    /// <summary>The subject is broken into lines for a sheet that is this many of its letters' heights wide.</summary>
    private const double SubjectRoom = 60;

    public static FigureJson Of(Figure figure)
    {
        var sheet = Sheet.Of(figure);
        Plot Described(Panel panel, int index)
        {
            AxisRange y = panel.YRange();
            return new(
                figure.Panels.Count > 1 ? Figure.Letter(index) : "",
                Runs(panel.Title),
                Runs(panel.Remark),
                ScaleOf(panel.X, panel.XRange(), sheet),
                ScaleOf(panel.Y, y, sheet),
                [
                    .. panel
                        .Drawn()
                        .OrderBy(series => series.Kind != SeriesKind.Band)
                        .Select(series => ShapeOf(series, y)),
                ]
            );
        }

        return new(
            figure.Name,
            Runs(figure.Title),
            [.. Lettering.Wrap(figure.Subject ?? "", size: 1, SubjectRoom).Select(Runs)],
            Markup.Plain(figure.Caption),
            sheet.Columns,
            [.. figure.Panels.Select(Described)],
            [.. figure.Keys.Select(key => ShapeOf(key, default))]
        );
    }

    private static Run[] Runs(string text) => [.. Markup.Runs(text).Select(run => new Run(run.Text, run.Level))];

    private static Scale ScaleOf(Axis axis, AxisRange range, Sheet sheet) =>
        new(
            Runs(axis.Title),
            axis.IsLog,
            axis.Names.Count > 0,
            [range.Low, range.High],
            [.. PlotAxes.Ticks(axis, range).Select(at => new Tick(at, Runs(PlotAxes.LabelOf(at, axis, range))))],
            sheet.Slant(axis)
        );

    private static Shape ShapeOf(Series series, AxisRange frame)
    {
        double[] Each(Func<Datum, double> value) => [.. series.Data.Select(value)];

        // A bar that leaves the frame is cut there, since a logarithmic axis may have no place for its end.
        double[] Side(int sign) => Each(datum => Math.Max(datum.Y + sign * (datum.Error ?? 0), frame.Low));
        (double width, double height, _) = series.Cell;
        var line = new Shape("line", Runs(series.Label), series.Ink.Colour, series.Opacity / (double)byte.MaxValue)
        {
            Stroke = series.Stroke,
            Marker = series.Marker,
            Width = series.Width,
            X = Each(datum => datum.X),
        };
        Shape area = line with { Kind = "area" };
        return series.Kind switch
        {
            SeriesKind.Line => line with { Y = Each(datum => datum.Y) },
            SeriesKind.MarkerLine => line with { X = [.. line.X, .. line.X], Y = [frame.Low, frame.High] },
            SeriesKind.Points => line with
            {
                Kind = "points",
                Y = Each(datum => datum.Y),
                Low = Side(-1),
                High = Side(1),
            },
            SeriesKind.Range => area with { Low = Side(-1), High = Side(1) },
            SeriesKind.Area => area with { Low = Each(_ => Math.Max(0, frame.Low)), High = Each(datum => datum.Y) },
            SeriesKind.Band => area with { Low = Each(_ => frame.Low), High = Each(_ => frame.High) },
            _ => line with
            {
                Kind = "cells",
                Width = width,
                Low = Each(datum => datum.Y - height / 2),
                High = Each(datum => datum.Y + height / 2),
            },
        };
    }

    /// <summary>The level is −1 for a subscript, and 1 for a superscript.</summary>
    internal sealed record Run(string Text, int Level);

    internal sealed record Plot(string Letter, Run[] Title, Run[] Remark, Scale X, Scale Y, Shape[] Shapes);

    /// <summary>The labels of its ticks are slanted by so many degrees.</summary>
    internal sealed record Scale(Run[] Title, bool IsLog, bool HasNames, double[] Range, Tick[] Ticks, double Slant);

    internal sealed record Tick(double At, Run[] Label);

    internal sealed record Shape(string Kind, Run[] Label, string Colour, double Opacity)
    {
        public Stroke Stroke { get; init; }

        public Marker Marker { get; init; }

        /// <summary>A line's thickness, or a cell's width along the axis.</summary>
        public double Width { get; init; }

        public double[] X { get; init; } = [];

        public double[] Y { get; init; } = [];

        public double[] Low { get; init; } = [];

        public double[] High { get; init; } = [];
    }
}
