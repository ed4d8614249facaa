using System.Xml.Linq;
using OxyPlot;

namespace Specialized.Cli.Figures.Drawing;

/// <summary>
/// Takes OxyPlot's drawing as SVG elements. Its own exporter repeats clip ids, which clash between figures on one page,
/// and places subscripts by the widths of a font that the viewer may lack.
/// </summary>
internal sealed class Canvas(XElement root, string name) : RenderContextBase
{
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
        XElement element = Add(
            "text",
            [
                new("transform", Text.Invariant($"translate({p.X:0.##} {p.Y:0.##}) rotate({rotation:0.##})")),
                Number("y", fontSize * (0.35 - 0.6 * (int)verticalAlignment)),
                Number("font-size", fontSize),
                Number("font-weight", fontWeight),
                new(
                    "text-anchor",
                    horizontalAlignment switch
                    {
                        HorizontalAlignment.Left => "start",
                        HorizontalAlignment.Right => "end",
                        _ => "middle",
                    }
                ),
                new(XNamespace.Xml + "space", "preserve"),
            ]
        );
        double raised = 0;
        foreach ((string run, int level) in Markup.Runs(Lettering.Reveal(text)))
        {
            double rise = fontSize * level * (level > 0 ? 0.4 : 0.22);
            element.Add(
                new XElement(
                    Svg + "tspan",
                    rise == raised ? null : Number("dy", raised - rise),
                    level == 0 ? null : Number("font-size", Lettering.ScriptScale * fontSize),
                    run
                )
            );
            raised = rise;
        }
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text)
            ? OxySize.Empty
            : new(Lettering.Width(Lettering.Reveal(text), fontSize), 1.2 * fontSize);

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
