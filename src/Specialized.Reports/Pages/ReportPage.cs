using Specialized.Protocols;
using Specialized.Protocols.Rates;
using Specialized.Reports.Figures;
using Specialized.Reports.Summaries;
using Specialized.Reports.Tables;
using Specialized.Studies.Storage;

namespace Specialized.Reports.Pages;

/// <summary>Sets a folder's tables, figures, warnings and provenance on one page.</summary>
internal static class ReportPage
{
    /// <summary>More rows would help no reader, and the folder's CSV files have them all.</summary>
    private const int MostRows = 200;

    /// <summary>The models that are written out at the top. The provenance has them all.</summary>
    private const int MostModels = 8;

    public static HtmlPage Of(
        Manifest manifest,
        SweepResult result,
        ReportFigures figures,
        IReadOnlyList<string> warnings
    )
    {
        PointNames names = figures.Names;
        HtmlPage page = new HtmlPage(manifest.Title ?? Heading(result))
            .Code(manifest.Models.Take(MostModels).SelectMany(Formulas))
            .Paragraph(names.Columns.Heading);
        foreach (
            string reading in ReadBack
                .Paragraphs(result.Points.Select(point => (point.Point, point.Plan.Reading)))
                .Take(MostModels)
        )
        {
            page.Paragraph(reading);
        }

        if (warnings.Count > 0)
        {
            page.List(warnings.Take(MostRows));
        }

        foreach (Figure first in figures.Figures.Take(1))
        {
            page.Figure(first);
        }

        foreach (MeasuredGroup group in MeasuredGroup.Of(result.Points))
        {
            AddEstimates(page, group, names);
        }

        if (result.Exponents.Count > 0)
        {
            AddExponents(page, result.Exponents);
        }

        if (figures.Figures.Skip(1).Any() || figures.Notes.Count > 0)
        {
            page.Heading("More figures");
        }

        foreach (Figure figure in figures.Figures.Skip(1))
        {
            page.Figure(figure);
        }

        page.List(figures.Notes);
        AddRemarks(page, result);
        AddProvenance(page, manifest, result);
        return page;
    }

    /// <summary>What was measured, and of which model. A folder's name may mean nothing.</summary>
    private static string Heading(SweepResult result)
    {
        IEnumerable<string> tasks = MeasuredGroup
            .Of(result.Points)
            .Select(group =>
                group.Protocol is RateProtocol ? "Speed, wandering and diversity" : group.Protocol.Heading
            );
        string[] models = [.. result.Points.Select(point => point.Point.Growth.Model.Title).Distinct()];
        string subject = models is [string only] ? only : Text.Invariant($"{models.Length} models");
        return $"{string.Join(", ", tasks)}: {subject}";
    }

    /// <summary>An expression as it was typed. Any other model has only the formula of its code.</summary>
    private static string[] Formulas(StoredModel model)
    {
        string rate = model.IsFecundity ? "fecundity w" : "growth rate r";
        string coded = model.Dispersal is null ? model.Formula : model.Formula.Split("; d = ")[0];
        string growth = model is { File: null, Code: string typed }
            ? $"{rate} = {typed}"
            : $"{model.GrowthName}: {rate} = {coded}";
        return model.Dispersal is string factor ? [growth, $"dispersal factor d = {factor}"] : [growth];
    }

    private static string Cut(int rows, string rest) =>
        rows > MostRows ? Text.Invariant($" These are the first {MostRows} of {rows}, and {rest} has them all.") : "";

    private static void AddEstimates(HtmlPage page, MeasuredGroup group, PointNames names)
    {
        // A quantity that has a theory gets a second column for it.
        IEnumerable<string> PerQuantity(Func<Quantity, string> measured, Func<Quantity, string> predicted) =>
            group.Quantities.SelectMany(
                IEnumerable<string> (quantity) =>
                    quantity.HasTheory ? [measured(quantity), predicted(quantity)] : [measured(quantity)]
            );

        string[] Row(PointResult point) =>
            [
                .. names.Columns.Cells(names.Labels(point)),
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
                    + (group.HasRough ? group.Protocol.RoughNote : "")
                    + Cut(group.Points.Count, CsvTables.EstimatesName)
            )
            .Table(
                [
                    .. names.Columns.Headers,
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
                .. ScalingQuantity.All.SelectMany(quantity =>
                    new[]
                    {
                        NumberText.Of(quantity.Exponent(fit)),
                        NumberText.Of(quantity.PredictedExponent(fit), digits: 3),
                        NumberText.Capacities(fit.CapacitiesOf(quantity.Source)),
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
                    .. ScalingQuantity.All.SelectMany(quantity => new[] { quantity.Alpha, "theory", "fitted to N" }),
                    "as N → ∞",
                    "",
                ],
                fits.Take(MostRows).Select(Row)
            );
    }

    private static void AddRemarks(HtmlPage page, SweepResult result)
    {
        void Add(string heading, string meaning, string[] remarks) =>
            page.Heading(heading)
                .Paragraph(
                    remarks.Length == 0 ? "There are none." : meaning + Cut(remarks.Length, "`specialized show`")
                )
                .List(remarks.Take(MostRows));

        Add("Warnings", "Why an estimate is missing or should not be trusted.", RunSummary.Warnings(result));
        if (Label.About(result.Points, point => point.Point, point => point.Notes).ToArray() is [_, ..] notes)
        {
            Add("Notes", "What is worth knowing, and needs nothing of you.", notes);
        }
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
                ["name in the files", "model", "hash"],
                manifest.Models.Select(model => new[] { model.Name, string.Join("; ", Formulas(model)), model.Hash })
            )
            .Paragraph("The work was done by:")
            .Table(
                ["version", "runtime", "processor", "kernel"],
                manifest.Runs.Select(run => new[] { run.ProgramVersion, run.Runtime, run.Cpu, run.Kernel })
            );
    }
}
