using System.Text.Json.Nodes;
using Specialized.Models;
using Specialized.Protocols.Planning;

namespace Specialized.Cli.Output;

/// <summary>A sweep's results, as a table or as JSON.</summary>
internal static class RunOutput
{
    public static void Write(SweepResult result, Terminal terminal, bool json)
    {
        if (json)
        {
            Json.Write(terminal.Output, ToJson(result));
        }
        else
        {
            WriteTables(result, terminal);
        }

        foreach (PointResult point in result.Points)
        {
            terminal.Note(Subject(point.Point), point.Notes);
        }

        foreach ((string subject, string warning) in Warnings(result))
        {
            terminal.Warn($"{subject}: {warning}");
        }
    }

    /// <summary>Everything about a sweep that needs the user's attention.</summary>
    public static IEnumerable<(string Subject, string Text)> Warnings(SweepResult result) =>
        result
            .Points.SelectMany(point => point.AllWarnings, (point, warning) => (Subject(point.Point), warning))
            .Concat(
                result.Exponents.SelectMany(
                    fit => fit.Warnings,
                    (fit, warning) => (fit.Points[0].Point.Growth.ToString(), warning)
                )
            );

    public static JsonObject Settings(PointPlan plan) =>
        Json.Point(plan.Point.Growth, plan.Point.Capacity, plan.Point.Migration)
            .With(
                new()
                {
                    ["front"] = Text.Kebab(plan.Point.Front),
                    ["genotypes"] = plan.Point.Genotypes,
                    ["protocol"] = Text.Kebab(plan.Schedule.Protocol),
                    ["generations"] = plan.Schedule.Protocol == Protocol.Ensemble ? plan.Schedule.Length : null,
                    ["lag"] = plan.Schedule.Protocol == Protocol.Stationary ? plan.Schedule.Length : null,
                    ["lag_factor"] = plan.Schedule.Protocol == Protocol.Ensemble ? null : plan.Choices.LagFactor,
                    ["target_error"] = plan.TargetError,
                }
            )
            .With(
                plan.Schedule.Protocol == Protocol.Genealogy
                    ? new()
                    {
                        ["sample"] = plan.Schedule.Sample,
                        ["lag"] = plan.Schedule.TracingLag,
                        ["segment"] = plan.Schedule.Length,
                    }
                    : []
            );

    public static IEnumerable<(string, string)> Describe(PointPlan plan) =>
        [.. DescribeSeries(plan), .. UnusualLength(plan), ("N", Text.Invariant($"{plan.Point.Capacity}"))];

    public static string Subject(SweepPoint point) =>
        point.Migration == SweepPoint.DefaultMigration
            ? point.ToString()
            : Text.Invariant($"{point}, m={point.Migration}");

    private static JsonObject ToJson(SweepResult result) =>
        new()
        {
            ["seed"] = result.Seed,
            ["points"] = Json.Array(result.Points, ToJson),
            ["exponents"] = Json.Array(result.Exponents, ToJson),
        };

    private static JsonObject ToJson(PointResult result) =>
        Settings(result.Plan)
            .With(
                new()
                {
                    ["point"] = result.Plan.Id,
                    ["patches"] = result.Patches,
                    ["kernel"] = result.Kernel,
                    ["replicates"] = result.Replicates,
                    ["total_generations"] = result.TotalGenerations,
                    ["seconds"] = result.Seconds,
                }
            )
            .With(result.Protocol == Protocol.Genealogy ? GenealogyOutput.ToJson(result) : Rates(result))
            .With(new() { ["warnings"] = Json.Strings(result.Warnings), ["notes"] = Json.Strings(result.Notes) });

    private static JsonObject Rates(PointResult result) =>
        new()
        {
            ["velocity"] = Json.Estimate(result.Velocity),
            ["velocity_shift"] = Json.Estimate(result.VelocityShift),
            ["front_diffusion"] = Json.Estimate(result.FrontDiffusion),
            ["diversity_loss"] = Json.Estimate(result.DiversityLoss),
            ["class"] = Json.Name(result.Class),
            ["lattice_velocity"] = Json.Number(result.LatticeVelocity),
            ["predicted"] = result.Predicted is { } predicted
                ? Json.Prediction(predicted).With(new() { ["warnings"] = Json.Strings(predicted.Warnings) })
                : null,
        };

    private static JsonObject ToJson(ScalingExponents exponents) =>
        Json.Growth(exponents.Points[0].Point.Growth)
            .With(
                new()
                {
                    ["migration"] = exponents.Points[0].Point.Migration,
                    ["front"] = Text.Kebab(exponents.Points[0].Point.Front),
                    ["protocol"] = Text.Kebab(exponents.Points[0].Protocol),
                    ["lag_factor"] =
                        exponents.Points[0].Protocol == Protocol.Ensemble
                            ? null
                            : exponents.Points[0].Plan.Choices.LagFactor,
                    ["capacities"] = Json.Array(exponents.Points, point => point.Point.Capacity),
                    ["alpha_d"] = Json.Estimate(exponents.AlphaD),
                    ["alpha_h"] = Json.Estimate(exponents.AlphaH),
                    ["alpha_v"] = Json.Estimate(exponents.AlphaV),
                    ["predicted"] = Json.Number(exponents.Predicted),
                    ["fitted_velocity"] = Json.Estimate(exponents.FittedVelocity),
                    ["fitted_alpha_v"] = Json.Estimate(exponents.FittedAlphaV),
                    ["warnings"] = Json.Strings(exponents.Warnings),
                }
            );

    public static IEnumerable<(string, string)> Describe(ScalingExponents fit) => DescribeSeries(fit.Points);

    /// <summary>The settings that all points of a series in N share.</summary>
    public static IEnumerable<(string, string)> DescribeSeries(IReadOnlyList<PointResult> series) =>
        [.. DescribeSeries(series[0].Plan), .. series.Select(point => point.Plan).SelectMany(UnusualLength).Take(1)];

    private static IEnumerable<(string, string)> DescribeSeries(PointPlan plan) =>
        [
            .. PointColumns.Describe(
                plan.Point.Growth.Model.Name,
                plan.Point.Growth.Parameters.Where(parameter =>
                    !(plan.Choices.CapacityIsParameter && parameter.Key == CapacityParameter.Name)
                )
            ),
            ("migration", Text.Invariant($"{plan.Point.Migration}")),
            ("front", Text.Kebab(plan.Point.Front)),
            plan.Schedule.Protocol == Protocol.Genealogy
                ? ("sample", Text.Invariant($"{plan.Schedule.Sample}"))
                : ("genotypes", Text.Invariant($"{plan.Point.Genotypes}")),
            ("protocol", Text.Kebab(plan.Schedule.Protocol)),
            .. UnusualSettings(plan),
        ];

    private static IEnumerable<(string, string)> UnusualSettings(PointPlan plan)
    {
        if (plan.Point.Patches is int patches)
        {
            yield return ("patches", Text.Invariant($"{patches}"));
        }

        if (plan.Choices.LagFactor != 1)
        {
            yield return ("lag-factor", Text.Invariant($"{plan.Choices.LagFactor}"));
        }

        if (!plan.Choices.UsualPrecision)
        {
            yield return ("precision", plan.Precision);
        }
    }

    private static IEnumerable<(string, string)> UnusualLength(PointPlan plan) =>
        plan.Choices.UsualLength ? [] : [("generations", Text.Invariant($"{plan.Schedule.Length}"))];

    private static IEnumerable<(string, string)> Describe(PointResult result) =>
        [.. Describe(result.Plan), ("kernel", result.Kernel)];

    private static void WriteTables(SweepResult result, Terminal terminal)
    {
        var columns = new PointColumns(result.Points.Select(Describe));
        terminal.Print(Text.Invariant($"{columns.Heading}, seed={result.Seed}"));

        // The settings tell the rows apart, with the column after the class, which says "measured" or "predicted".
        string[] settings = [.. columns.Headers];
        int[] labels =
        [
            .. Enumerable.Range(0, settings.Length).Where(i => settings[i] != "kernel"),
            settings.Length + 1,
        ];
        ILookup<bool, PointResult> traced = result.Points.ToLookup(point => point.Protocol == Protocol.Genealogy);
        if (traced.Contains(false))
        {
            Tables.Write(
                terminal,
                [.. columns.Headers, "class", "", "v", "Δv", "D_f", "Λ", ""],
                traced[false].SelectMany(point => Rows(point, columns)),
                labels
            );
        }

        if (traced.Contains(true))
        {
            Tables.Write(
                terminal,
                GenealogyOutput.Headers(columns),
                traced[true].SelectMany(point => GenealogyOutput.Rows(point, columns.Cells(Describe(point)))),
                labels
            );
        }

        if (result.Points.Any(point => point.Predicted is { IsScaling: true, DiversityLoss: not null }))
        {
            terminal.Print(Tables.ScalingNote);
        }

        if (result.Exponents.Count == 0)
        {
            return;
        }

        columns = new PointColumns(result.Exponents.Select(Describe));
        terminal.Output.WriteLine();
        Tables.Write(
            terminal,
            [.. columns.Headers, "α_D", "α_H", "α_V", "theory", "fitted v_d", "its α_V", ""],
            result.Exponents.Select(exponents =>
                (string[])
                    [
                        .. columns.Cells(Describe(exponents)),
                        Tables.Cell(exponents.AlphaD),
                        Tables.Cell(exponents.AlphaH),
                        Tables.Cell(exponents.AlphaV),
                        Tables.Cell(exponents.Predicted, digits: 3),
                        Tables.Cell(exponents.FittedVelocity),
                        Tables.Cell(exponents.FittedAlphaV),
                        exponents.Warnings.Count > 0 ? "see warning" : "",
                    ]
            ),
            columns.Headers.Count()
        );
    }

    private static IEnumerable<string[]> Rows(PointResult point, PointColumns columns)
    {
        yield return
        [
            .. columns.Cells(Describe(point)),
            point.Class is { } known ? Text.Kebab(known) : Tables.Missing,
            "measured",
            Tables.Cell(point.Velocity),
            point is { VelocityShift: null, Velocity.Error: not null, LatticeVelocity: not null }
                ? "unresolved"
                : Tables.Cell(point.VelocityShift),
            Tables.Cell(point.FrontDiffusion),
            Tables.Cell(point.DiversityLoss),
            point.IsSuspect ? "see warning" : "",
        ];
        if (point.Predicted is { } predicted)
        {
            string velocity = predicted.IsScaling
                ? Tables.Missing
                : Tables.Cell(point.LatticeVelocity + predicted.VelocityShift);
            yield return
            [
                .. columns.Headers.Select(_ => ""),
                "",
                "predicted",
                velocity,
                .. Tables.Cells(predicted, digits: 4),
                predicted.Doubts.Count > 0 ? "see warning" : "",
            ];
        }
    }
}
