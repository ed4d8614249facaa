namespace Specialized.Cli.Figures;

internal enum SeriesKind
{
    Line,
    Points,
    Area,
    Band,
    MarkerLine,
}

internal enum Stroke
{
    Solid,
    Dashed,
    Dotted,
    DashDot,
}

internal enum Marker
{
    Circle,
    Square,
    Triangle,
    Diamond,
    OpenCircle,
    OpenSquare,
    OpenTriangle,
    OpenDiamond,
    Plus,
    Cross,
    Star,
}

/// <summary>A value, with one standard error of y if it has one.</summary>
internal readonly record struct Datum(double X, double Y, double? Error = null);

/// <summary>
/// Data and their look. The legend lists each label once, and no empty one. A colour is #RRGGBB, from
/// <see cref="Palette"/>.
/// </summary>
internal sealed record Series(SeriesKind Kind, string Label, string Colour, IReadOnlyList<Datum> Data)
{
    public Stroke Stroke { get; init; }

    public Marker Marker { get; init; }

    /// <summary>A line's thickness, in pixels.</summary>
    public double Width { get; init; } = 1.8;

    public bool IsVertical => Kind is SeriesKind.Band or SeriesKind.MarkerLine;

    public static Series Line(string label, string colour, IEnumerable<Datum> data, Stroke stroke = Stroke.Solid) =>
        new(SeriesKind.Line, label, colour, [.. data]) { Stroke = stroke };

    public static Series Dashed(string label, string colour, IEnumerable<Datum> data) =>
        Line(label, colour, data, Stroke.Dashed);

    public static Series Points(string label, string colour, IEnumerable<Datum> data, Marker marker = Marker.Circle) =>
        new(SeriesKind.Points, label, colour, [.. data]) { Marker = marker };

    /// <summary>Filled down to zero, or to the foot of a log axis.</summary>
    public static Series Area(string label, string colour, IEnumerable<Datum> data) =>
        new(SeriesKind.Area, label, colour, [.. data]);

    public static Series Band(string label, string colour, double from, double to) =>
        new(SeriesKind.Band, label, colour, [new(from, double.NaN), new(to, double.NaN)]);

    public static Series MarkerLine(string label, string colour, double x, Stroke stroke = Stroke.Dotted) =>
        new(SeriesKind.MarkerLine, label, colour, [new(x, double.NaN)]) { Stroke = stroke, Width = 1.3 };
}
