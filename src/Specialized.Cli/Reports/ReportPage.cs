using Specialized.Cli.Figures;
using Specialized.Cli.Output;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Reports;

/// <summary>Sets a folder's tables, figures, warnings and provenance on one page.</summary>
internal static class ReportPage
{
    /// <summary>More rows would help no reader, and the folder's CSV files have them all.</summary>
    private const int MostRows = 1000;

    public static HtmlPage Of(
        string title,
        Manifest manifest,
        SweepResult result,
        IEnumerable<Figure> figures,
        IReadOnlyList<string> notes
    )
    {
        var columns = new PointColumns(result.Points.Select(point => RunOutput.Describe(point.Plan)));
        HtmlPage page = new HtmlPage(title).Paragraph(columns.Heading);
        if (notes.Count > 0)
        {
            page.List(notes);
        }

        ILookup<bool, PointResult> traced = result.Points.ToLookup(point => point.Protocol == Protocol.Genealogy);
        if (traced.Contains(false))
        {
            AddEstimates(page, [.. traced[false]], columns);
        }

        if (traced.Contains(true))
        {
            page.Heading("Genealogies")
                .Paragraph(
                    "In patches and generations, with one standard error. Predictions are for large N. "
                        + $"{Tables.ScalingNote}{Cut(traced[true].Count(), "estimates.csv")}"
                )
                .Table(
                    GenealogyOutput.Headers(columns),
                    traced[true]
                        .Take(MostRows)
                        .SelectMany(point => GenealogyOutput.Rows(point, columns.Cells(RunOutput.Describe(point.Plan))))
                );
        }

        AddExponents(page, result.Exponents);
        foreach ((int i, Figure figure) in figures.Index())
        {
            (i == 0 ? page.Heading("Figures") : page).Figure(figure);
        }

        AddWarnings(page, result, columns);
        return page.Heading("Provenance")
            .Paragraph(
                Text.Invariant(
                    $"Seed {manifest.Seed}, folder format {manifest.Format}. "
                        + $"{result.Points.Sum(point => point.TotalGenerations):N0} generations were stepped in "
                        + $"{result.Points.Sum(point => point.Seconds):0.0} s."
                )
            )
            .Table(
                ["model", "growth rate", "hash"],
                manifest.Models.Select(model => new[] { model.Name, model.Formula, model.Hash })
            )
            .Paragraph("The work was done by:")
            .Table(
                ["version", "runtime", "processor", "kernel"],
                manifest.Runs.Select(run => new[] { run.ProgramVersion, run.Runtime, run.Cpu, run.Kernel })
            );
    }

    private static string Class(PointResult point) => point.Class is { } known ? Text.Kebab(known) : Tables.Missing;

    private static string Cut(int rows, string rest) =>
        rows > MostRows ? Text.Invariant($" These are the first {MostRows} of {rows}, and {rest} has them all.") : "";

    private static void AddEstimates(HtmlPage page, PointResult[] points, PointColumns columns) =>
        page.Heading("Estimates")
            .Paragraph(
                "In patches and generations, with one standard error. "
                    + $"{Tables.ScalingNote}{Cut(points.Length, "estimates.csv")}"
            )
            .Table(
                [.. columns.Headers, "class", "replicates", "v", "Δv", "theory", "D_{f}", "theory", "Λ", "theory", ""],
                points
                    .Take(MostRows)
                    .Select(point =>
                    {
                        string[] theory = point.Predicted is { } predicted
                            ? [.. Tables.Cells(predicted, digits: 3)]
                            : [Tables.Missing, Tables.Missing, Tables.Missing];
                        return (string[])
                            [
                                .. columns.Cells(RunOutput.Describe(point.Plan)),
                                Class(point),
                                Text.Invariant($"{point.Replicates}"),
                                Tables.Cell(point.Velocity),
                                point is { VelocityShift: null, Velocity.Error: not null, LatticeVelocity: not null }
                                    ? "unresolved"
                                    : Tables.Cell(point.VelocityShift),
                                theory[0],
                                Tables.Cell(point.FrontDiffusion),
                                theory[1],
                                Tables.Cell(point.DiversityLoss),
                                theory[2],
                                !point.IsFinished ? "unfinished"
                                : point.AllWarnings.Count > 0 ? "see warning"
                                : "",
                            ];
                    })
            );

    private static void AddExponents(HtmlPage page, IReadOnlyList<ScalingExponents> fits)
    {
        if (fits.Count == 0)
        {
            return;
        }

        var columns = new PointColumns(fits.Select(RunOutput.Describe));
        page.Heading("Exponents")
            .Paragraph($"The slopes of ln D_{{f}}, ln Λ and ln(−Δv) against ln N.{Cut(fits.Count, "exponents.csv")}")
            .Table(
                [.. columns.Headers, "class", "v/v_{F}", "fitted N", "α_{D}", "α_{H}", "α_{V}", "theory", ""],
                fits.Take(MostRows)
                    .Select(fit =>
                        (string[])
                            [
                                .. columns.Cells(RunOutput.Describe(fit)),
                                Class(fit.Points[0]),
                                Tables.Cell(fit.Points[0].Expectation.VelocityRatio, digits: 4),
                                Text.Invariant(
                                    $"{fit.Points.Min(point => point.Point.Capacity)} to "
                                        + $"{fit.Points.Max(point => point.Point.Capacity)}"
                                ),
                                .. Quantity.All.Select(quantity => Tables.Cell(quantity.Exponent(fit))),
                                Tables.Cell(fit.Predicted, digits: 3),
                                fit.Warnings.Count > 0 ? "see warning" : "",
                            ]
                    )
            );
    }

    private static void AddWarnings(HtmlPage page, SweepResult result, PointColumns columns)
    {
        IEnumerable<string> warnings = result
            .Points.SelectMany(
                point => point.AllWarnings.Concat(point.Notes),
                (point, warning) =>
                    $"{Selection.Label(columns, RunOutput.Describe(point.Plan), point.Class)}: {warning}"
            )
            .Concat(
                result.Exponents.SelectMany(
                    fit => fit.Warnings,
                    (fit, warning) =>
                        $"{Selection.Label(columns, RunOutput.Describe(fit), fit.Points[0].Class)}: {warning}"
                )
            );
        int count = warnings.Count();
        page.Heading("Warnings")
            .Paragraph(
                count == 0
                    ? "There are none."
                    : "Why an estimate is missing or should not be "
                        + $"trusted.{Cut(count, "the output of `specialized run`")}"
            )
            .List(warnings.Take(MostRows));
    }
}
