using Specialized.Cli.Figures;
using Specialized.Files;

namespace Specialized.Cli.Reproduce;

/// <summary>The page that shows all the figures.</summary>
internal static class PaperPage
{
    /// <returns>The page's path.</returns>
    public static string Write(
        OwnFiles files,
        IReadOnlyList<(PaperFigure Paper, Figure Drawn)> figures,
        IReadOnlyList<IPaperRun> runs,
        PaperData data,
        bool quick
    )
    {
        var page = new HtmlPage(
            $"The figures of Birzu, Hallatschek and Korolev, recomputed{(quick ? " (quick run)" : "")}"
        );
        page.Paragraph(
            (quick ? Quick.Notice + " " : "")
                + "Every curve and point was computed by Specialized. Lengths are in patches and times in generations. "
                + "A bar is one standard error, and an estimate that is unresolved is left out. "
                + "Each figure is also beside this page as an SVG and a CSV file."
        );
        foreach ((_, Figure figure) in figures)
        {
            page.Figure(figure);
        }

        if (runs.Count > 0)
        {
            page.Heading("Studies")
                .Table(
                    ["File", "Title", "Seed", "Points", "Figures"],
                    runs.Select(run =>
                        (string[])
                            [
                                $"studies/{run.Name}.toml",
                                run.Study.Title ?? "",
                                Text.Invariant($"{run.Seed}"),
                                Text.Invariant($"{run.Size(null).Points}"),
                                string.Join(
                                    ", ",
                                    figures
                                        .Where(figure => figure.Paper.Studies.Contains(run.Name))
                                        .Select(figure => figure.Paper.Number)
                                ),
                            ]
                    )
                );
        }

        if (data.Warnings.Count > 0)
        {
            page.Heading("Warnings").List(data.Warnings.Select(warning => $"{warning.Subject}: {warning.Text}"));
        }

        return page.Write(files, "index.html");
    }
}
