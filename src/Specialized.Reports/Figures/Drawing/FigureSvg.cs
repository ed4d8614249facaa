using System.Xml.Linq;
using OxyPlot;
using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>Sets a figure's panels in rows, as SVG that serves both as a file and inside a page.</summary>
internal static class FigureSvg
{
    /// <summary>A slide is shown this many pixels wide, which fills a page.</summary>
    private const double SlideWidth = 1200;

    private const double TitleSize = 17;
    private const double SubjectSize = 12;
    private const double LineSpacing = 1.35;
    private const double Margin = 8;

    public static string Of(Figure figure)
    {
        ArgumentOutOfRangeException.ThrowIfZero(figure.Panels.Count);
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
        var sheet = Sheet.Of(figure);
        double top = figure.Subject is null ? 0 : DrawHeading(canvas, figure.Title, figure.Subject, sheet.Width);
        IEnumerable<PanelDrawing> panels = figure.Panels.Select(panel => new PanelDrawing(
            panel,
            sheet,
            !figure.IsSlide
        ));
        foreach ((int Index, PanelDrawing Item)[] row in panels.Index().Chunk(sheet.Columns))
        {
            double titleHeight = row.Max(panel => panel.Item.TitleHeight);
            foreach ((int index, PanelDrawing panel) in row)
            {
                string letter = figure.Panels.Count > 1 ? Figure.Letter(index) : "";
                panel.Draw(canvas, letter, index % sheet.Columns * sheet.PanelWidth, top, titleHeight);
            }

            top += titleHeight + row.Max(panel => panel.Item.BodyHeight);
        }

        double height = Math.Ceiling(figure.IsSlide ? LegendDrawing.Draw(canvas, figure.Keys, top, sheet.Width) : top);
        double scale = figure.IsSlide ? SlideWidth / sheet.Width : 1;
        root.Add(
            new XAttribute("width", Math.Round(scale * sheet.Width)),
            new XAttribute("height", Math.Round(scale * height)),
            new XAttribute("viewBox", Text.Invariant($"0 0 {sheet.Width} {height}"))
        );
        return root.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    /// <returns>Where it ends.</returns>
    private static double DrawHeading(Canvas canvas, string title, string subject, double width)
    {
        double top = Margin;
        void Lines(string text, double size, double weight)
        {
            foreach (string line in Lettering.Wrap(text, size, width - 2 * Margin))
            {
                canvas.Label(width / 2, top + LineSpacing * size / 2, line, size, weight, HorizontalAlignment.Center);
                top += LineSpacing * size;
            }
        }

        Lines(title, TitleSize, FontWeights.Bold);
        Lines(subject, SubjectSize, FontWeights.Normal);
        return top;
    }
}
