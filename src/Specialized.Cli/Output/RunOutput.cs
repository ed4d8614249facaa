using System.Text.Json.Nodes;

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
            terminal.Warn(point.Point.ToString(), point.Warnings);
        }

        foreach (ScalingExponents exponents in result.Exponents)
        {
            terminal.Warn(exponents.Points[0].Point.Growth.ToString(), exponents.Warnings);
        }
    }

    private static JsonObject ToJson(SweepResult result) => new()
    {
        ["seed"] = result.Seed,
        ["points"] = Json.Array(result.Points, ToJson),
        ["exponents"] = Json.Array(result.Exponents, ToJson),
    };

    private static JsonObject ToJson(PointResult result) => Json.Point(result.Point.Growth, result.Point.Capacity, result.Point.Migration).With(new()
    {
        ["front"] = Text.Kebab(result.Point.Front),
        ["genotypes"] = result.Point.Genotypes,
        ["patches"] = result.Patches,
        ["kernel"] = result.Kernel,
        ["replicates"] = result.Replicates,
        ["total_generations"] = result.TotalGenerations,
        ["seconds"] = result.Seconds,
        ["velocity"] = Json.Estimate(result.Velocity),
        ["velocity_shift"] = null,
        ["front_diffusion"] = Json.Estimate(result.FrontDiffusion),
        ["diversity_loss"] = Json.Estimate(result.DiversityLoss),
        ["warnings"] = Json.Strings(result.Warnings),
    });

    private static JsonObject ToJson(ScalingExponents exponents) => Json.Growth(exponents.Points[0].Point.Growth).With(new()
    {
        ["migration"] = exponents.Points[0].Point.Migration,
        ["front"] = Text.Kebab(exponents.Points[0].Point.Front),
        ["capacities"] = Json.Array(exponents.Points, point => point.Point.Capacity),
        ["alpha_d"] = Json.Estimate(exponents.AlphaD),
        ["alpha_h"] = Json.Estimate(exponents.AlphaH),
        ["alpha_v"] = null,
        ["predicted"] = null,
        ["warnings"] = Json.Strings(exponents.Warnings),
    });

    private static IEnumerable<(string, string)> Describe(SweepPoint point) =>
    [
        .. PointColumns.Describe(point.Growth),
        ("migration", Text.Invariant($"{point.Migration}")),
        ("front", Text.Kebab(point.Front)),
        ("genotypes", Text.Invariant($"{point.Genotypes}")),
    ];

    private static IEnumerable<(string, string)> Describe(PointResult result) =>
        [.. Describe(result.Point), ("N", Text.Invariant($"{result.Point.Capacity}")), ("kernel", result.Kernel)];

    private static void WriteTables(SweepResult result, TextWriter output)
    {
        var columns = new PointColumns(result.Points.Select(Describe));
        output.WriteLine(Text.Invariant($"{columns.Heading}, seed={result.Seed}"));
        Tables.Write(output, [.. columns.Headers, "v", "D_f", "Λ", ""], result.Points.Select(point => (string[])
        [
            .. columns.Cells(Describe(point)),
            Tables.Cell(point.Velocity),
            Tables.Cell(point.FrontDiffusion),
            Tables.Cell(point.DiversityLoss),
            point.Warnings.Count > 0 ? "see warning" : "",
        ]));
        if (result.Exponents.Count == 0)
        {
            return;
        }

        columns = new PointColumns(result.Exponents.Select(exponents => Describe(exponents.Points[0].Point)));
        output.WriteLine();
        Tables.Write(output, [.. columns.Headers, "α_D", "α_H", ""], result.Exponents.Select(exponents => (string[])
        [
            .. columns.Cells(Describe(exponents.Points[0].Point)),
            Tables.Cell(exponents.AlphaD),
            Tables.Cell(exponents.AlphaH),
            exponents.Warnings.Count > 0 ? "see warning" : "",
        ]));
    }
}
