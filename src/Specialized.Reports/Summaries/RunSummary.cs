using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Reports.Tables;
using Specialized.Settings.Readings;
using Specialized.Studies.Storage;

namespace Specialized.Reports.Summaries;

/// <summary>A sweep's results, whatever their protocols.</summary>
internal static class RunSummary
{
    public static Summary Of(SweepResult result)
    {
        var document = new Document(result.Seed, result.Points.Select(PointJson), result.Exponents.Select(SeriesJson));
        TextPage page = Page(result).WithReadings(result.Points.Select(point => (point.Point, point.Plan.Reading)));
        return new Summary(document, page)
        {
            Notes = [.. Label.About(result.Points, point => point.Point, point => point.Notes)],
            Warnings = Warnings(result),
            Tables = () => Tables(result),
        };
    }

    /// <summary>Everything about a sweep that needs the user's attention.</summary>
    public static string[] Warnings(SweepResult result) =>
        [
            .. Reading.Warnings(result.Points.Select(point => point.Plan.Reading)),
            .. Label.About(result.Points, point => point.Point, point => point.AllWarnings.Except(point.Misreadings)),
            .. result.Exponents.SelectMany(
                fit => fit.Warnings,
                (fit, warning) => $"{fit.Points[0].Point.Growth}: {warning}"
            ),
        ];

    /// <summary>What was decided about a point before it ran.</summary>
    public static object PlanJson(PointPlan plan)
    {
        Schedule schedule = plan.Schedule;
        return Json.Join(
            Json.Point(plan.Point),
            new ProtocolJson(
                plan.Protocol.Name,
                schedule.FixedGenerations,
                schedule.Lag,
                plan.LagFactor,
                plan.Goal.TargetError
            ),
            Json.Keys(schedule.Keys().Concat(schedule.Details())),
            new ReadingJson(plan.Reading?.Words, plan.Failure)
        );
    }

    private static Dictionary<string, OrderedDictionary<string, List<object?>>> Tables(SweepResult result)
    {
        var tables = new CsvTables(result);
        Dictionary<string, OrderedDictionary<string, List<object?>>> all = tables
            .Tables()
            .ToDictionary(table => table.Name, table => Columns.Of(table.Rows));
        foreach (Cell column in tables.BlankExponent())
        {
            all[CsvTables.ExponentsTable].TryAdd(column.Name, []);
        }

        return all;
    }

    private static object PointJson(PointResult point)
    {
        Findings findings = point.Findings;
        return Json.Join(
            PlanJson(point.Plan),
            new WorkJson(
                point.Plan.Id,
                point.Patches,
                point.Kernel,
                point.Replicates,
                point.TotalGenerations,
                point.Seconds
            ),
            Json.Keys(
                findings.Measurements.Select(measurement => new Cell(measurement.Quantity.Key, measurement.Estimate))
            ),
            Json.Keys(findings.Distributions.Select(distribution => new Cell(distribution.Key, distribution.Items))),
            new TheoryJson(point.Class, point.LatticeVelocity, PredictedJson(point), point.Warnings, point.Notes)
        );
    }

    private static object? PredictedJson(PointResult point)
    {
        IEnumerable<Cell> values =
            from measurement in point.Findings.Measurements
            where measurement.Quantity.HasTheory
            select new Cell(measurement.Quantity.Key, measurement.Predicted);
        return point.Predicted is { } predicted
            ? Json.Join(
                Json.Keys(values),
                new PredictionJson(
                    predicted.IsScaling,
                    predicted.Warnings,
                    predicted.Method,
                    predicted.IsLattice,
                    predicted.Accuracy,
                    predicted.ShiftAccuracy
                )
            )
            : null;
    }

    private static object SeriesJson(ScalingExponents fit)
    {
        PointPlan first = fit.Points[0].Plan;
        return Json.Join(
            Json.Point(first.Point, except: "capacity"),
            new ExponentsJson(
                first.Protocol.Name,
                first.LagFactor,
                fit.Points.Select(point => point.Point.Capacity),
                fit.AlphaD,
                fit.AlphaH,
                fit.AlphaV,
                fit.Predicted,
                fit.PredictedAlphaD,
                fit.PredictedAlphaH,
                fit.PredictedAlphaV,
                fit.FittedVelocity,
                fit.FittedAlphaV,
                fit.Warnings,
                fit.CapacitiesOf(RateQuantities.FrontDiffusion),
                fit.CapacitiesOf(RateQuantities.DiversityLoss),
                fit.CapacitiesOf(RateQuantities.VelocityShift)
            )
        );
    }

    private static Label[] Labels(PointResult point) =>
        [
            .. Label.OfPoint(point.Plan),
            .. point.Failure is null ? [new Label("kernel", point.Kernel)] : Array.Empty<Label>(),
        ];

    private static TextPage Page(SweepResult result)
    {
        var columns = new PointColumns(
            [.. result.Points.Where(point => point.Failure is null).Select(Labels)],
            partial: [.. result.Points.Where(point => point.Failure is not null).Select(Labels)]
        );
        TextPage page = new TextPage().Sentence(Text.Invariant($"{columns.Heading}, seed={result.Seed}"));

        // The settings tell the rows apart, with the column after the class, which says "measured" or "predicted".
        int[] keys =
        [
            .. Enumerable.Range(0, columns.Headers.Count).Where(i => columns.Headers[i] != "kernel"),
            columns.Headers.Count + 1,
        ];
        MeasuredGroup[] groups = [.. MeasuredGroup.Of(result.Points)];
        foreach (MeasuredGroup group in groups)
        {
            string[] headers =
            [
                .. columns.Headers,
                "class",
                "",
                .. group.Quantities.Select(quantity => Markup.Plain(quantity.Symbol)),
                "",
            ];
            page.Table(headers, group.Points.SelectMany(point => Rows(point, group, columns)), keys);
        }

        foreach (
            string note in groups.Where(group => group.HasRough).Select(group => group.Protocol.RoughNote).Distinct()
        )
        {
            page.Sentence(note);
        }

        return result.Exponents.Count == 0 ? page : AddExponents(page.Verbatim(""), result.Exponents);
    }

    private static IEnumerable<string[]> Rows(PointResult point, MeasuredGroup group, PointColumns columns)
    {
        IEnumerable<string> measured = group.Quantities.Select(quantity => MeasuredGroup.Measured(point, quantity));
        yield return
        [
            .. columns.Cells(Labels(point)),
            NumberText.Of(point.Class),
            "measured",
            .. measured,
            MeasuredGroup.Flag(point, point.IsSuspect),
        ];

        if (point.Predicted is { } theory)
        {
            IEnumerable<string> predicted = group.Quantities.Select(quantity =>
                MeasuredGroup.Predicted(point, quantity)
            );
            yield return
            [
                .. columns.Headers.Select(_ => ""),
                "",
                "predicted",
                .. predicted,
                theory.Doubts.Count > 0 ? "see warning" : NumberText.Source(theory),
            ];
        }
    }

    private static TextPage AddExponents(TextPage page, IReadOnlyList<ScalingExponents> fits)
    {
        var columns = new PointColumns(fits.Select(fit => Label.OfSeries(fit.Points)));
        string[] Row(ScalingExponents fit) =>
            [
                .. columns.Cells(Label.OfSeries(fit.Points)),
                "measured",
                NumberText.Of(fit.AlphaD),
                NumberText.Of(fit.AlphaH),
                NumberText.Of(fit.AlphaV),
                "",
                NumberText.Of(fit.FittedVelocity),
                NumberText.Of(fit.FittedAlphaV),
                fit.Warnings.Count > 0 ? "see warning" : "",
            ];

        string[] Predicted(ScalingExponents fit) =>
            [
                .. columns.Headers.Select(_ => ""),
                "predicted",
                .. new[] { fit.PredictedAlphaD, fit.PredictedAlphaH, fit.PredictedAlphaV, fit.Predicted }.Select(
                    alpha => NumberText.Of(alpha, digits: 3)
                ),
                "",
                "",
                "",
            ];
        string[] Capacities(ScalingExponents fit) =>
            [
                .. columns.Headers.Select(_ => ""),
                "fitted to N",
                .. ScalingExponents.Quantities.Select(quantity => NumberText.Capacities(fit.CapacitiesOf(quantity))),
                "",
                NumberText.Capacities(fit.FittedVelocity is null ? [] : fit.CapacitiesOf(RateQuantities.Velocity)),
                "",
                "",
            ];

        return page.Table(
            [.. columns.Headers, "", "α_D", "α_H", "α_V", "as N → ∞", "fitted v_d", "its α_V", ""],
            fits.SelectMany(fit => new[] { Row(fit), Predicted(fit), Capacities(fit) }),
            columns.Headers.Count + 1
        );
    }

    private sealed record Document(ulong Seed, IEnumerable<object> Points, IEnumerable<object> Exponents);

    private sealed record ProtocolJson(
        string Protocol,
        long? Generations,
        long? Lag,
        double? LagFactor,
        double? TargetError
    );

    private sealed record ReadingJson(string? Reading, string? Failure);

    private sealed record WorkJson(
        string Point,
        int Patches,
        string Kernel,
        int Replicates,
        long TotalGenerations,
        double Seconds
    );

    private sealed record TheoryJson(
        WaveClass? Class,
        double? LatticeVelocity,
        object? Predicted,
        IReadOnlyList<string> Warnings,
        IReadOnlyList<string> Notes
    );

    private sealed record PredictionJson(
        bool IsScaling,
        IReadOnlyList<string> Warnings,
        PredictionMethod? Method,
        bool IsLattice,
        double? Accuracy,
        double? ShiftAccuracy
    );

    private sealed record ExponentsJson(
        string Protocol,
        double? LagFactor,
        IEnumerable<long> Capacities,
        Estimate? AlphaD,
        Estimate? AlphaH,
        Estimate? AlphaV,
        double? Predicted,
        double? PredictedAlphaD,
        double? PredictedAlphaH,
        double? PredictedAlphaV,
        Estimate? FittedVelocity,
        Estimate? FittedAlphaV,
        IReadOnlyList<string> Warnings,
        long[] CapacitiesD,
        long[] CapacitiesH,
        long[] CapacitiesV
    );
}
