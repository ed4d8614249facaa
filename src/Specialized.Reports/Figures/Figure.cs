using Specialized.Files;
using Specialized.Protocols;
using Specialized.Reports.Figures.Drawing;
using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures;

/// <summary>
/// Lettered panels. In every text of a figure, D_{f} is a subscript and N^{α} a superscript.
/// </summary>
/// <param name="Name">Names its files, and is unique on a page.</param>
/// <param name="Title">Shown on the page.</param>
/// <param name="Caption">Shown on the page.</param>
/// <param name="Panels">Up to three side by side, and two by two if there are four.</param>
internal sealed record Figure(string Name, string Title, string Caption, IReadOnlyList<Panel> Panels)
{
    /// <summary>The points that one figure compares, with a panel for each.</summary>
    public const int MostCompared = 4;

    // How the files of format 1 start.
    private const string SvgOpening =
        """<svg role="img" font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" width=""";
    private const string CsvOpening = "panel,panel_title,series,label,kind,class,x_axis,y_axis,x,y,error";

    /// <summary>
    /// The model and the settings that its panels share. A figure that has this can stand alone on a slide: it carries
    /// its title, and one legend. The paper's figures have none, and are set as a journal would.
    /// </summary>
    public string? Subject { get; init; }

    /// <summary>The legend's entries, where they are not simply the series' labels.</summary>
    public IReadOnlyList<Series>? Legend { get; init; }

    public bool IsSlide => Subject is not null;

    public IEnumerable<Series> Keys => Legend ?? Series.Keys(Panels.SelectMany(panel => panel.Drawn()));

    public static string Letter(int panel) => ((char)('A' + panel)).ToString();

    public string ToSvg() => FigureSvg.Of(this);

    /// <summary>
    /// A row for each datum that is drawn. A band has one for each edge, and neither it nor a marker line has a y.
    /// </summary>
    public string ToCsv() => Csv.Of(Panels.SelectMany(Rows));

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

    private IEnumerable<Cell[]> Rows(Panel panel, int index)
    {
        foreach ((int number, Series series) in panel.Drawn().Index())
        {
            foreach (Datum datum in series.Data)
            {
                yield return
                [
                    new("panel", Letter(index)),
                    new("panel_title", Markup.Plain(panel.Title.Length > 0 ? panel.Title : Title)),
                    new("series", number + 1),
                    new("label", Markup.Plain(series.FullLabel)),
                    new("kind", Text.Kebab(series.Kind)),
                    new("class", series.Ink.Class is { } known ? Text.Kebab(known) : null),
                    new("x_axis", Markup.Plain(panel.X.Title)),
                    new("y_axis", Markup.Plain(panel.Y.Title)),
                    new("x", panel.X.Names.Count > 0 ? panel.X.Names[(int)Math.Round(datum.X)] : datum.X),
                    new("y", datum.Y),
                    new("error", datum.Error),
                ];
            }
        }
    }

    private static string Within(string? folder, string name) => folder is null ? name : $"{folder}/{name}";
}

/// <summary>A figure, and the paths that it was written to.</summary>
internal sealed record FigureFiles(Figure Figure, string Svg, string Csv);
