using System.Text.Json.Nodes;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Studies;

namespace Specialized.Cli.Output;

/// <summary>What a run would do, or what a shard did.</summary>
internal static class PlanOutput
{
    public static void Write(IReadOnlyList<Share> shares, Terminal terminal, bool json)
    {
        double speed = SecondsPerCost(terminal.Cancellation);
        int Replicates(Share share) =>
            share.Plan.TargetError is null ? share.To - share.From : share.Plan.ExpectedReplicates;
        long Generations(Share share) => Replicates(share) * share.Plan.Schedule.Generations(share.Plan.Facts);
        double Seconds(Share share) => Replicates(share) * share.Plan.ReplicateCost * speed;
        if (json)
        {
            JsonArray points = Json.Array(shares, share => RunOutput
                    .Settings(share.Plan)
                    .With(
                        new()
                        {
                            ["precision"] = share.Plan.Precision,
                            ["replicates"] = Replicates(share),
                            ["total_generations"] = Generations(share),
                            ["core_seconds"] = Seconds(share),
                            ["warnings"] = Json.Strings(share.Plan.Warnings),
                        }
                    ));
            Json.Write(terminal.Output, new JsonObject { ["points"] = points, ["core_seconds"] = shares.Sum(Seconds) });
            return;
        }

        var columns = new PointColumns(shares.Select(share => RunOutput.Describe(share.Plan)));
        terminal.Print(columns.Heading);
        Tables.Write(
            terminal,
            [.. columns.Headers, "replicates", "generations", "core-time"],
            shares.Select(share =>
                (string[])
                    [
                        .. columns.Cells(RunOutput.Describe(share.Plan)),
                        Text.Invariant($"{Replicates(share)}"),
                        Tables.Cell(Generations(share), 2),
                        ProgressLine.Duration(Seconds(share)),
                    ]
            ),
            columns.Headers.Count()
        );
        terminal.Print(
            Text.Invariant(
                $"Points: {shares.Count}. Estimated core-time on this machine: "
                    + $"{ProgressLine.Duration(shares.Sum(Seconds))}."
            )
        );
        foreach (Share share in shares)
        {
            terminal.Warn(RunOutput.Subject(share.Plan.Point), share.Plan.Warnings);
        }
    }

    public static void WriteShard(Shard shard, IReadOnlyList<Share> shares, StoredRun run, Terminal terminal, bool json)
    {
        if (json)
        {
            Json.Write(
                terminal.Output,
                new JsonObject
                {
                    ["seed"] = run.Seed,
                    ["shard"] = shard.Index,
                    ["shards"] = shard.Count,
                    ["folder"] = run.Folder.Path,
                    ["point_ids"] = Json.Strings(shares.Select(share => share.Plan.Id)),
                }
            );
            return;
        }

        terminal.Print(
            Text.Invariant(
                $"Shard {shard.Index}/{shard.Count} has stored its part of {shares.Count} of the "
                    + $"{run.Plans.Count} points. `specialized merge` joins the shards."
            )
        );
    }

    /// <summary>Scales the plans' costs to this machine, by timing one typical point.</summary>
    public static double SecondsPerCost(CancellationToken cancellation)
    {
        var habitat = new Habitat(new SweepPoint(BuiltInModels.Catalogue["cooperative"].With(("B", 3)), 1_000_000));
        Kernel kernel = Kernel.Fastest("float32");
        return 1e-9
            * (
                KernelTimer.NanosecondsPerGeneration(kernel, habitat, cancellation)
                    / Planner.GenerationCost(habitat, kernel)
                ?? 1
            );
    }
}
