using Specialized.Cli.Figures.Drawing;
using Specialized.Studies;

namespace Specialized.Cli.Figures;

/// <summary>One to four lettered panels. In every text of a figure, D_{f} is a subscript and N^{α} a superscript.</summary>
/// <param name="Name">Names its files, and is unique on a page.</param>
/// <param name="Title">Shown on the page.</param>
/// <param name="Caption">Shown on the page.</param>
/// <param name="Panels">Side by side, or two by two if there are four.</param>
internal sealed record Figure(string Name, string Title, string Caption, IReadOnlyList<Panel> Panels)
{
    public const int MostPanels = 4;

    public static string Letter(int panel) => ((char)('A' + panel)).ToString();

    public string ToSvg() => FigureSvg.Of(this);

    /// <summary>A row for each datum that is drawn. A band has one for each edge, and neither it nor a marker line has a y.</summary>
    public string ToCsv() => Csv.Of(
        from panel in Panels.Index()
        from series in panel.Item.Drawn().Index()
        from datum in series.Item.Data
        select new (string, object?)[]
        {
            ("panel", Letter(panel.Index)),
            ("panel_title", Markup.Plain(panel.Item.Title)),
            ("series", series.Index + 1),
            ("label", Markup.Plain(series.Item.Label)),
            ("kind", Text.Kebab(series.Item.Kind)),
            ("class", Palette.ClassOf(series.Item.Colour) is { } known ? Text.Kebab(known) : null),
            ("x_axis", Markup.Plain(panel.Item.X.Title)),
            ("y_axis", Markup.Plain(panel.Item.Y.Title)),
            ("x", datum.X),
            ("y", datum.Y),
            ("error", datum.Error),
        });

    /// <summary>Writes NAME.svg and NAME.csv.</summary>
    public void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, $"{Name}.svg"), ToSvg());
        File.WriteAllText(Path.Combine(folder, $"{Name}.csv"), ToCsv());
    }
}
