using System.Xml.Linq;
using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>Sets a figure's panels in rows, as SVG that serves both as a file and inside a page.</summary>
internal static class FigureSvg
{
    public static string Of(Figure figure)
    {
        ArgumentOutOfRangeException.ThrowIfZero(figure.Panels.Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(figure.Panels.Count, Figure.MostPanels);
        var root = new XElement(
            Canvas.Svg + "svg",
            new XAttribute("role", "img"),
            new XAttribute("font-family", "Helvetica, Arial, sans-serif"),
            new XAttribute("stroke-linejoin", "round"),
            new XElement(Canvas.Svg + "title", Markup.Printable(Markup.Plain(figure.Title))),
            new XElement(Canvas.Svg + "desc", Markup.Printable(Markup.Plain(figure.Caption))),
            new XElement(
                Canvas.Svg + "rect",
                new XAttribute("width", "100%"),
                new XAttribute("height", "100%"),
                new XAttribute("fill", "#FFFFFF")
            )
        );
        var canvas = new Canvas(root, figure.Name);
        int columns = figure.Panels.Count == 4 ? 2 : figure.Panels.Count;
        double top = 0;
        double width = columns * PanelDrawing.Width;
        foreach (
            (int Index, PanelDrawing Item)[] row in figure
                .Panels.Select(panel => new PanelDrawing(panel))
                .Index()
                .Chunk(columns)
        )
        {
            double titleHeight = row.Max(panel => panel.Item.TitleHeight);
            foreach ((int index, PanelDrawing panel) in row)
            {
                panel.Draw(
                    canvas,
                    figure.Panels.Count > 1 ? Figure.Letter(index) : "",
                    index % columns * PanelDrawing.Width,
                    top,
                    titleHeight
                );
            }

            top += titleHeight + row.Max(panel => panel.Item.BodyHeight);
        }

        root.Add(
            new XAttribute("width", width),
            new XAttribute("height", top),
            new XAttribute("viewBox", Text.Invariant($"0 0 {width} {top}"))
        );
        return root.ToString(SaveOptions.DisableFormatting) + "\n";
    }
}
