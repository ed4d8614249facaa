using Specialized.Protocols;
using Specialized.Reports.Figures;
using Specialized.Reports.Tables;
using Specialized.Studies.Storage;

namespace Specialized.Reports.Pages;

/// <summary>Sets a folder's tables, figures, warnings and provenance on one page.</summary>
internal static class ReportPage
{
    /// <summary>More rows would help no reader, and the folder's CSV files have them all.</summary>
    private const int MostRows = 1000;

    public static HtmlPage Of(
        string title,
        Manifest manifest,
        SweepResult result,
        IReadOnlyList<Figure> figures,
        IReadOnlyList<string> notes
    )
    {
        var columns = new PointColumns(result.Points.Select(point => Label.OfPoint(point.Plan)));
        HtmlPage page = new HtmlPage(title).Paragraph(columns.Heading);
        if (notes.Count > 0)
        {
            page.List(notes);
        }

        foreach (MeasuredGroup group in MeasuredGroup.Of(result.Points))
        {
            AddEstimates(page, group, columns);
        }

        if (result.Exponents.Count > 0)
        {
            AddExponents(page, result.Exponents);
        }

        if (figures.Count > 0)
        {
            page.Heading("Figures");
        }

        foreach (Figure figure in figures)
        {
            page.Figure(figure);
        }

        AddWarnings(page, result, columns);
        AddProvenance(page, manifest, result);
        return page;
    }

    private static string Cut(int rows, string rest) =>
        rows > MostRows ? Text.Invariant($" These are the first {MostRows} of {rows}, and {rest} has them all.") : "";

    private static void AddEstimates(HtmlPage page, MeasuredGroup group, PointColumns columns)
    {
        // A quantity that has a theory gets a second column for it.
        IEnumerable<string> PerQuantity(Func<Quantity, string> measured, Func<Quantity, string> predicted) =>
            group.Quantities.SelectMany(
                IEnumerable<string> (quantity) =>
                    quantity.HasTheory ? [measured(quantity), predicted(quantity)] : [measured(quantity)]
            );

        string[] Row(PointResult point) =>
            [
                .. columns.Cells(Label.OfPoint(point.Plan)),
                NumberText.Of(point.Class),
                Text.Invariant($"{point.Replicates}"),
                .. PerQuantity(
                    quantity => MeasuredGroup.Measured(point, quantity),
                    quantity => MeasuredGroup.Predicted(point, quantity)
                ),
                NumberText.Source(point.Predicted),
                MeasuredGroup.Flag(point, point.AllWarnings.Count > 0),
            ];

        page.Heading(group.Protocol.Heading)
            .Paragraph(
                "In patches and generations, with one standard error. "
                    + $"{group.Protocol.RoughNote}{Cut(group.Points.Count, CsvTables.EstimatesName)}"
            )
            .Table(
                [
                    .. columns.Headers,
                    "class",
                    "replicates",
                    .. PerQuantity(quantity => quantity.Symbol, _ => "theory"),
                    "which theory",
                    "",
                ],
                group.Points.Take(MostRows).Select(Row)
            );
    }

    private static void AddExponents(HtmlPage page, IReadOnlyList<ScalingExponents> fits)
    {
        var columns = new PointColumns(fits.Select(fit => Label.OfSeries(fit.Points)));
        string[] Row(ScalingExponents fit) =>
            [
                .. columns.Cells(Label.OfSeries(fit.Points)),
                NumberText.Of(fit.Points[0].Class),
                NumberText.Of(fit.Points[0].Expectation.VelocityRatio, digits: 4),
                Text.Invariant(
                    $"{fit.Points.Min(point => point.Point.Capacity)} to "
                        + $"{fit.Points.Max(point => point.Point.Capacity)}"
                ),
                .. ScalingQuantity.All.SelectMany(quantity =>
                    new[]
                    {
                        NumberText.Of(quantity.Exponent(fit)),
                        NumberText.Of(quantity.PredictedExponent(fit), digits: 3),
                    }
                ),
                NumberText.Of(fit.Predicted, digits: 3),
                fit.Warnings.Count > 0 ? "see warning" : "",
            ];

        page.Heading("Exponents")
            .Paragraph(
                $"The slopes of ln D_{{f}}, ln Λ and ln(−Δv) against ln N, beside those of the predictions over "
                    + $"the same N.{Cut(fits.Count, CsvTables.ExponentsName)}"
            )
            .Table(
                [
                    .. columns.Headers,
                    "class",
                    "v/v_{F}",
                    "fitted N",
                    .. ScalingQuantity.All.SelectMany(quantity => new[] { quantity.Alpha, "theory" }),
                    "as N → ∞",
                    "",
                ],
                fits.Take(MostRows).Select(Row)
            );
    }

    private static void AddWarnings(HtmlPage page, SweepResult result, PointColumns columns)
    {
        IEnumerable<string> About(Label[] labels, PointResult point, IEnumerable<string> remarks) =>
            remarks.Select(remark => $"{Selection.Title(columns, labels, point.Class)}: {remark}");
        string[] warnings =
        [
            .. result.Points.SelectMany(point =>
                About(Label.OfPoint(point.Plan), point, [.. point.AllWarnings, .. point.Notes])
            ),
            .. result.Exponents.SelectMany(fit => About(Label.OfSeries(fit.Points), fit.Points[0], fit.Warnings)),
        ];
        string cut = Cut(warnings.Length, "the output of `specialized run`");
        page.Heading("Warnings")
            .Paragraph(
                warnings.Length == 0 ? "There are none." : $"Why an estimate is missing or should not be trusted.{cut}"
            )
            .List(warnings.Take(MostRows));
    }

    private static void AddProvenance(HtmlPage page, Manifest manifest, SweepResult result)
    {
        long generations = result.Points.Sum(point => point.TotalGenerations);
        double seconds = result.Points.Sum(point => point.Seconds);
        page.Heading("Provenance")
            .Paragraph(
                Text.Invariant(
                    $"Seed {manifest.Seed}, folder format {manifest.Format}. "
                        + $"{generations:N0} generations were stepped in {seconds:0.0} s."
                )
            )
            .Table(
                ["model", "formula", "hash"],
                manifest.Models.Select(model =>
                    new[] { model.Name, $"{(model.IsFecundity ? "w" : "r")} = {model.Formula}", model.Hash }
                )
            )
            .Paragraph("The work was done by:")
            .Table(
                ["version", "runtime", "processor", "kernel"],
                manifest.Runs.Select(run => new[] { run.ProgramVersion, run.Runtime, run.Cpu, run.Kernel })
            );
    }
}
