using Specialized.Files;
using Specialized.Reports.Figures;
using Specialized.Reports.Pages;

namespace Specialized.Reports.Paper;

/// <summary>The page that shows all the figures.</summary>
internal static class PaperPage
{
    private const string Introduction =
        "Every curve and point was computed by Specialized. Lengths are in patches and times in generations. A "
        + "bar is one standard error, and an estimate that is unresolved is left out. "
        + "Each figure is also beside this page as an SVG and a CSV file.";

    /// <returns>The page's path.</returns>
    public static string Write(
        OwnFiles files,
        IReadOnlyList<PaperFigure> figures,
        Figure[] drawn,
        PaperData data,
        bool quick
    )
    {
        var page = new HtmlPage(
            "The figures of Birzu, Hallatschek and Korolev, recomputed" + (quick ? " (quick run)" : "")
        );
        page.Paragraph(quick ? $"{Quick.Notice} {Introduction}" : Introduction);
        foreach (Figure figure in drawn)
        {
            page.Figure(figure);
        }

        string[] Row(string name, PaperData.Results study) =>
            [
                $"studies/{name}.toml",
                study.Title ?? "",
                Text.Invariant($"{study.Sweep.Seed}"),
                Text.Invariant($"{study.Sweep.Points.Count}"),
                string.Join(
                    ", ",
                    figures.Where(figure => figure.Studies.Contains(name)).Select(figure => figure.Number)
                ),
            ];

        if (data.Studies.Count > 0)
        {
            page.Heading("Studies")
                .Table(
                    ["File", "Title", "Seed", "Points", "Figures"],
                    data.Studies.Select(study => Row(study.Key, study.Value))
                );
        }

        if (data.Warnings.Count > 0)
        {
            page.Heading("Warnings").List(data.Warnings);
        }

        return page.Write(files, "index.html");
    }
}
