using Specialized.Protocols;

namespace Specialized.Reports.Figures;

internal enum SeriesKind
{
    Line,
    Points,
    Area,
    Band,
    MarkerLine,
    Range,
    Cells,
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
}

/// <summary>
/// Data and their look. The legend lists each label once, and no empty one.
/// </summary>
internal sealed record Series(SeriesKind Kind, string Label, Ink Ink, IReadOnlyList<Datum> Data)
{
    /// <summary>A line of theory is a little thinner than one that was measured.</summary>
    public const double TheoryWidth = 1.3;

    private static readonly Marker[] Markers =
    [
        Marker.Circle,
        Marker.Square,
        Marker.Triangle,
        Marker.OpenCircle,
        Marker.OpenSquare,
        Marker.OpenTriangle,
        Marker.Diamond,
        Marker.OpenDiamond,
    ];

    /// <summary>What follows the label in this panel alone, such as a fitted value.</summary>
    public string Detail { get; init; } = "";

    public string FullLabel => Label + Detail;

    public Stroke Stroke { get; init; }

    public Marker Marker { get; init; }

    public PictureCell Cell { get; init; }

    /// <summary>A line's thickness, in pixels.</summary>
    public double Width { get; init; } = 1.8;

    public bool IsVertical => Kind is SeriesKind.Band or SeriesKind.MarkerLine;

    public bool IsFilled => Kind is SeriesKind.Band or SeriesKind.Area or SeriesKind.Range or SeriesKind.Cells;

    /// <summary>Out of 255. By default only bands and areas let anything through.</summary>
    public byte Opacity { get; init; } =
        Kind switch
        {
            SeriesKind.Band => 36,
            SeriesKind.Area => 80,
            _ => byte.MaxValue,
        };

    /// <summary>A legend's entries, one for each label. One for several classes takes the colour of none.</summary>
    public static IEnumerable<Series> Keys(IEnumerable<Series> all) =>
        from series in all
        where !string.IsNullOrWhiteSpace(series.Label)
        group series by (series.Label, series.Kind) into alike
        let ink = alike.DistinctBy(each => each.Ink).Count() > 1 ? Ink.Black : alike.First().Ink
        select alike.First() with
        {
            Ink = ink,
            Data = [],
        };

    /// <summary>A marker for each of several series in a panel.</summary>
    public static Marker NthMarker(int index) => Markers[index % Markers.Length];

    public static Series Line(string label, Ink ink, IEnumerable<Datum> data, Stroke stroke = Stroke.Solid) =>
        new(SeriesKind.Line, label, ink, [.. data]) { Stroke = stroke };

    public static Series Dashed(string label, Ink ink, IEnumerable<Datum> data) =>
        Line(label, ink, data, Stroke.Dashed);

    public static Series Points(string label, Ink ink, IEnumerable<Datum> data, Marker marker = Marker.Circle) =>
        new(SeriesKind.Points, label, ink, [.. data]) { Marker = marker };

    /// <summary>Filled down to zero, or to the foot of a log axis.</summary>
    public static Series Area(string label, Ink ink, IEnumerable<Datum> data) =>
        new(SeriesKind.Area, label, ink, [.. data]);

    public static Series Band(string label, Ink ink, double from, double to) =>
        new(SeriesKind.Band, label, ink, [new(from, double.NaN), new(to, double.NaN)]);

    public static Series MarkerLine(string label, Ink ink, double x, Stroke stroke = Stroke.Dotted) =>
        new(SeriesKind.MarkerLine, label, ink, [new(x, double.NaN)]) { Stroke = stroke, Width = TheoryWidth };
}
