using Specialized.Cli.Figures.Drawing;
using Specialized.Files;

namespace Specialized.Cli.Figures;

/// <summary>
/// One to four lettered panels. In every text of a figure, D_{f} is a subscript and N^{α} a superscript.
/// </summary>
/// <param name="Name">Names its files, and is unique on a page.</param>
/// <param name="Title">Shown on the page.</param>
/// <param name="Caption">Shown on the page.</param>
/// <param name="Panels">Side by side, or two by two if there are four.</param>
internal sealed record Figure(string Name, string Title, string Caption, IReadOnlyList<Panel> Panels)
{
    public const int MostPanels = 4;

    // How the files of format 1 start.
    private const string SvgOpening =
        """<svg role="img" font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" width=""";
    private const string CsvOpening = "panel,panel_title,series,label,kind,class,x_axis,y_axis,x,y,error";

    public static string Letter(int panel) => ((char)('A' + panel)).ToString();

    public string ToSvg() => FigureSvg.Of(this);

    /// <summary>
    /// A row for each datum that is drawn. A band has one for each edge, and neither it nor a marker line has a y.
    /// </summary>
    public string ToCsv() =>
        Csv.Of(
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
            }
        );

    /// <summary>
    /// Writes NAME.svg and NAME.csv, into a folder within that of <paramref name="files"/> if one is named.
    /// </summary>
    public FigureFiles Write(OwnFiles files, string? folder = null) =>
        new(
            this,
            files.Write(Within(folder, $"{Name}.svg"), ToSvg(), SvgOpening),
            files.Write(Within(folder, $"{Name}.csv"), ToCsv(), CsvOpening)
        );

    public static void Remove(OwnFiles files, string folder, string name)
    {
        files.Remove(Within(folder, $"{name}.svg"));
        files.Remove(Within(folder, $"{name}.csv"));
    }

    private static string Within(string? folder, string name) => folder is null ? name : $"{folder}/{name}";
}

/// <summary>A figure, and the paths that it was written to.</summary>
internal sealed record FigureFiles(Figure Figure, string Svg, string Csv);
