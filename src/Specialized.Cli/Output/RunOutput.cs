using System.Text.Json.Nodes;
using Specialized.Running;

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
            WriteTables(result, terminal.Output);
        }

        foreach (PointResult point in result.Points)
        {
            terminal.Warn(point.Point.ToString(), [.. point.Warnings, .. point.Predicted?.Warnings ?? []]);
        }

        foreach (ScalingExponents exponents in result.Exponents)
        {
            terminal.Warn(exponents.Points[0].Point.Growth.ToString(), exponents.Warnings);
        }
    }

    public static JsonObject Settings(PointPlan plan) => Json.Point(plan.Point.Growth, plan.Point.Capacity, plan.Point.Migration).With(new()
    {
        ["front"] = Text.Kebab(plan.Point.Front),
        ["genotypes"] = plan.Point.Genotypes,
        ["protocol"] = Text.Kebab(plan.Schedule.Protocol),
        ["generations"] = plan.Schedule.Protocol == Protocol.Ensemble ? plan.Schedule.Length : null,
        ["lag"] = plan.Schedule.Protocol == Protocol.Stationary ? plan.Schedule.Length : null,
        ["target_error"] = plan.TargetError,
    }).With(plan.Schedule.Protocol == Protocol.Genealogy ? new() { ["sample"] = plan.Schedule.Sample, ["lag"] = plan.Schedule.TracingLag, ["segment"] = plan.Schedule.Length } : []);

    public static IEnumerable<(string, string)> Describe(PointPlan plan) => [.. DescribeSeries(plan), ("N", Text.Invariant($"{plan.Point.Capacity}"))];

    private static JsonObject ToJson(SweepResult result) => new()
    {
        ["seed"] = result.Seed,
        ["points"] = Json.Array(result.Points, ToJson),
        ["exponents"] = Json.Array(result.Exponents, ToJson),
    };

    private static JsonObject ToJson(PointResult result) => Settings(result.Plan).With(new()
    {
        ["point"] = result.Plan.Id,
        ["patches"] = result.Patches,
        ["kernel"] = result.Kernel,
        ["replicates"] = result.Replicates,
        ["total_generations"] = result.TotalGenerations,
        ["seconds"] = result.Seconds,
    }).With(result.Protocol == Protocol.Genealogy ? GenealogyOutput.ToJson(result) : Rates(result)).With(new() { ["warnings"] = Json.Strings(result.Warnings) });

    private static JsonObject Rates(PointResult result) => new()
    {
        ["velocity"] = Json.Estimate(result.Velocity),
        ["velocity_shift"] = Json.Estimate(result.VelocityShift),
        ["front_diffusion"] = Json.Estimate(result.FrontDiffusion),
        ["diversity_loss"] = Json.Estimate(result.DiversityLoss),
        ["class"] = Json.Name(result.Class),
        ["lattice_velocity"] = Json.Number(result.LatticeVelocity),
        ["predicted"] = result.Predicted is { } predicted ? Json.Prediction(predicted).With(new() { ["warnings"] = Json.Strings(predicted.Warnings) }) : null,
    };

    private static JsonObject ToJson(ScalingExponents exponents) => Json.Growth(exponents.Points[0].Point.Growth).With(new()
    {
        ["migration"] = exponents.Points[0].Point.Migration,
        ["front"] = Text.Kebab(exponents.Points[0].Point.Front),
        ["protocol"] = Text.Kebab(exponents.Points[0].Protocol),
        ["capacities"] = Json.Array(exponents.Points, point => point.Point.Capacity),
        ["alpha_d"] = Json.Estimate(exponents.AlphaD),
        ["alpha_h"] = Json.Estimate(exponents.AlphaH),
        ["alpha_v"] = Json.Estimate(exponents.AlphaV),
        ["predicted"] = Json.Number(exponents.Predicted),
        ["fitted_velocity"] = Json.Estimate(exponents.FittedVelocity),
        ["fitted_alpha_v"] = Json.Estimate(exponents.FittedAlphaV),
        ["warnings"] = Json.Strings(exponents.Warnings),
    });

    public static IEnumerable<(string, string)> DescribeSeries(PointPlan plan) =>
    [
        .. PointColumns.Describe(plan.Point.Growth),
        ("migration", Text.Invariant($"{plan.Point.Migration}")),
        ("front", Text.Kebab(plan.Point.Front)),
        plan.Schedule.Protocol == Protocol.Genealogy ? ("sample", Text.Invariant($"{plan.Schedule.Sample}")) : ("genotypes", Text.Invariant($"{plan.Point.Genotypes}")),
        ("protocol", Text.Kebab(plan.Schedule.Protocol)),
    ];

    private static IEnumerable<(string, string)> Describe(PointResult result) => [.. Describe(result.Plan), ("kernel", result.Kernel)];

    private static void WriteTables(SweepResult result, TextWriter output)
    {
        var columns = new PointColumns(result.Points.Select(Describe));
        output.WriteLine(Text.Invariant($"{columns.Heading}, seed={result.Seed}"));
        ILookup<bool, PointResult> traced = result.Points.ToLookup(point => point.Protocol == Protocol.Genealogy);
        if (traced.Contains(false))
        {
            Tables.Write(output, [.. columns.Headers, "class", "", "v", "Δv", "D_f", "Λ", ""], traced[false].SelectMany(point => Rows(point, columns)));
        }

        if (traced.Contains(true))
        {
            Tables.Write(output, GenealogyOutput.Headers(columns), traced[true].SelectMany(point => GenealogyOutput.Rows(point, columns.Cells(Describe(point)))));
        }

        if (result.Points.Any(point => point.Predicted is { IsScaling: true }))
        {
            output.WriteLine(Tables.ScalingNote);
        }

        if (result.Exponents.Count == 0)
        {
            return;
        }

        columns = new PointColumns(result.Exponents.Select(exponents => DescribeSeries(exponents.Points[0].Plan)));
        output.WriteLine();
        Tables.Write(output, [.. columns.Headers, "α_D", "α_H", "α_V", "theory", "fitted v_d", "its α_V", ""], result.Exponents.Select(exponents => (string[])
        [
            .. columns.Cells(DescribeSeries(exponents.Points[0].Plan)),
            Tables.Cell(exponents.AlphaD),
            Tables.Cell(exponents.AlphaH),
            Tables.Cell(exponents.AlphaV),
            Tables.Cell(exponents.Predicted, digits: 3),
            Tables.Cell(exponents.FittedVelocity),
            Tables.Cell(exponents.FittedAlphaV),
            exponents.Warnings.Count > 0 ? "see warning" : "",
        ]));
    }

    private static IEnumerable<string[]> Rows(PointResult point, PointColumns columns)
    {
        yield return
        [
            .. columns.Cells(Describe(point)),
            point.Class is { } known ? Text.Kebab(known) : Tables.Missing,
            "measured",
            Tables.Cell(point.Velocity),
            point is { VelocityShift: null, Velocity.Error: not null, LatticeVelocity: not null } ? "unresolved" : Tables.Cell(point.VelocityShift),
            Tables.Cell(point.FrontDiffusion),
            Tables.Cell(point.DiversityLoss),
            point.IsSuspect ? "see warning" : "",
        ];
        if (point.Predicted is { } predicted)
        {
            string velocity = predicted.IsScaling ? Tables.Missing : Tables.Cell(point.LatticeVelocity + predicted.VelocityShift);
            yield return [.. columns.Headers.Select(_ => ""), "", "predicted", velocity, .. Tables.Cells(predicted, digits: 4), ""];
        }
    }
}
