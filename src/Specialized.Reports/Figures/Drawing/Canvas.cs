using System.Xml.Linq;
using OxyPlot;
using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>
/// Takes OxyPlot's drawing as SVG elements. Its own exporter repeats clip ids, which clash between figures on one page,
/// and places subscripts by the widths of a font that the viewer may lack.
/// </summary>
internal sealed class Canvas(XElement root, string name) : RenderContextBase
{
    // In units of the font's size: from one line to the next, from a line's middle to its baseline, and the scripts'
    // offsets.
    private const double LineSpacing = 1.2;
    private const double Baseline = 0.35;
    private const double SuperscriptRise = 0.4;
    private const double SubscriptDrop = 0.22;

    public static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private XElement _parent = root;
    private int _clips;

    public override int ClipCount => _parent.Ancestors().Count();

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add("polyline", [Path(points), .. Paint(OxyColors.Undefined, stroke, thickness, dashArray)]);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add("polygon", [Path(points), .. Paint(fill, stroke, thickness, dashArray)]);

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) =>
        Add(
            "circle",
            [
                Number("cx", rect.Center.X),
                Number("cy", rect.Center.Y),
                Number("r", rect.Width / 2),
                .. Paint(fill, stroke, thickness, null),
            ]
        );

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        string anchor = horizontalAlignment switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Right => "end",
            _ => "middle",
        };

        // The alignment is −1 for the top, 0 for the middle and 1 for the bottom.
        string[] lines = Lettering.Lines(text);
        double firstMiddle = LineSpacing * (1 - lines.Length * (1 + (int)verticalAlignment)) / 2;
        foreach ((int i, string line) in lines.Index())
        {
            XElement element = Add(
                "text",
                [
                    new("transform", Text.Invariant($"translate({p.X:0.##} {p.Y:0.##}) rotate({rotation:0.##})")),
                    Number("y", fontSize * (firstMiddle + i * LineSpacing + Baseline)),
                    Number("font-size", fontSize),
                    Number("font-weight", fontWeight),
                    new("text-anchor", anchor),
                    new(XNamespace.Xml + "space", "preserve"),
                ]
            );
            element.Add(Spans(line, fontSize));
        }
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
        {
            return OxySize.Empty;
        }

        string[] lines = Lettering.Lines(text);
        return new(lines.Max(line => Lettering.Width(line, fontSize)), lines.Length * LineSpacing * fontSize);
    }

    public override void PushClip(OxyRect clippingRectangle)
    {
        string id = Text.Invariant($"{name}-clip{++_clips}");
        OxyRect box = clippingRectangle;
        Add("clipPath", [new("id", id)])
            .Add(
                new XElement(
                    Svg + "rect",
                    Number("x", box.Left),
                    Number("y", box.Top),
                    Number("width", box.Width),
                    Number("height", box.Height)
                )
            );
        _parent = Add("g", [new("clip-path", $"url(#{id})")]);
    }

    public override void PopClip()
    {
        XElement group = _parent;
        _parent = group.Parent ?? group;
        if (!group.HasElements)
        {
            group.ElementsBeforeSelf().Last().Remove();
            group.Remove();
        }
    }

    public void Label(
        double x,
        double y,
        string text,
        double size,
        double weight = FontWeights.Normal,
        HorizontalAlignment alignment = HorizontalAlignment.Left
    ) => DrawText(new(x, y), text, OxyColors.Black, null, size, weight, 0, alignment, VerticalAlignment.Middle, null);

    private static IEnumerable<XElement> Spans(string line, double fontSize)
    {
        double raised = 0;
        foreach ((string run, int level) in Markup.Runs(line))
        {
            double rise = fontSize * level * (level > 0 ? SuperscriptRise : SubscriptDrop);
            XAttribute? shift = rise == raised ? null : Number("dy", raised - rise);
            XAttribute? size = level == 0 ? null : Number("font-size", Lettering.ScriptScale * fontSize);
            yield return new XElement(Svg + "tspan", shift, size, run);
            raised = rise;
        }
    }

    private static XAttribute Number(string key, double value) => new(key, Text.Invariant($"{value:0.##}"));

    private static XAttribute Path(IList<ScreenPoint> points) =>
        new("points", string.Join(' ', points.Select(point => Text.Invariant($"{point.X:0.##},{point.Y:0.##}"))));

    private static string Hex(OxyColor colour) =>
        colour.IsVisible() ? Text.Invariant($"#{colour.R:X2}{colour.G:X2}{colour.B:X2}") : "none";

    private static XAttribute?[] Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes) =>
        [
            new("fill", Hex(fill)),
            fill.A is > 0 and < 255 ? Number("fill-opacity", fill.A / 255.0) : null,
            new("stroke", Hex(stroke)),
            Number("stroke-width", thickness),
            dashes is null
                ? null
                : new(
                    "stroke-dasharray",
                    string.Join(' ', dashes.Select(dash => Text.Invariant($"{dash * thickness:0.##}")))
                ),
        ];

    private XElement Add(string tag, XAttribute?[] attributes)
    {
        var element = new XElement(Svg + tag, attributes.OfType<XAttribute>());
        _parent.Add(element, "\n");
        return element;
    }
}
