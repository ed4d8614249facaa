using Specialized.Protocols.Planning;
using Specialized.Reports.Tables;
using Specialized.Scheduling;
using Specialized.Settings.Readings;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Studies;

namespace Specialized.Reports.Summaries;

/// <summary>What a run would do, what a shard did, or what was queued.</summary>
internal static class PlanSummary
{
    public static Summary Of(Study study, Shard? shard, Observer observer)
    {
        IReadOnlyList<Share> shares = new StudyRun(study, observer).Shares(shard);
        double speed = SecondsPerCost(observer.Cancellation);
        double total = speed * shares.Sum(share => share.Cost);
        WorkJson Work(Share share)
        {
            PointPlan plan = share.Plan;
            long generations = share.ExpectedReplicates * plan.Schedule.Generations(plan.Facts);
            return new(
                plan.Precision,
                share.ExpectedReplicates,
                generations,
                speed * share.Cost,
                [.. plan.Misreadings, .. Warnings(plan)]
            );
        }

        var columns = new PointColumns(
            [.. shares.Where(share => share.Plan.Failure is null).Select(share => Label.OfPoint(share.Plan))],
            partial:
            [
                .. shares.Where(share => share.Plan.Failure is not null).Select(share => Label.OfPoint(share.Plan)),
            ]
        );
        string[] Row(Share share, WorkJson work) =>
            [
                .. columns.Cells(Label.OfPoint(share.Plan)),
                Text.Invariant($"{work.Replicates}"),
                NumberText.Of(work.TotalGenerations, 2),
                NumberText.Duration(work.CoreSeconds),
            ];
        TextPage page = new TextPage()
            .Sentence(columns.Heading)
            .Table(
                [.. columns.Headers, "replicates", "generations", "core-time"],
                shares.Select(share => Row(share, Work(share))),
                columns.Headers.Count
            )
            .Sentence(
                Text.Invariant(
                    $"Points: {shares.Count}. Estimated core-time on this machine: {NumberText.Duration(total)}."
                )
            );

        var document = new PlanJson(
            shares.Select(share => Json.Join(RunSummary.PlanJson(share.Plan), Work(share))),
            total
        );
        return new Summary(document, page.WithReadings(shares.Select(share => (share.Plan.Point, share.Plan.Reading))))
        {
            Warnings =
            [
                .. Reading.Warnings(shares.Select(share => share.Plan.Reading)),
                .. Label.About(shares, share => share.Plan.Point, share => Warnings(share.Plan)),
            ],
        };
    }

    public static Summary Of(ShardResult result)
    {
        var document = new ShardJson(
            result.Seed,
            result.Shard.Index,
            result.Shard.Count,
            result.Run.Folder.Path,
            result.Shares.Select(share => share.Plan.Id)
        );
        return new(
            document,
            new TextPage().Sentence(
                Text.Invariant(
                    $"Shard {result.Shard} has stored its part of {result.Shares.Count} of the "
                        + $"{result.Run.Plans.Count} points. `specialized merge` joins the shards."
                )
            )
        );
    }

    public static Summary Of(SlurmJobs jobs)
    {
        string next = jobs.MergeJob is null
            ? $"To submit the jobs, run {jobs.Script}"
            : $"Submitted array {string.Join(", ", jobs.ArrayJobs)} and merge {jobs.MergeJob}. "
                + $"To continue after a time limit, run {jobs.Script}";
        var document = new JobsJson(
            jobs.Seed,
            jobs.Script,
            jobs.ArrayJobs is [string first, ..] ? first : null,
            jobs.ArrayJobs,
            jobs.MergeJob
        );
        TextPage page = new TextPage().Verbatim(Text.Invariant($"seed: {jobs.Seed}")).Verbatim(next);
        return new(document, page.WithReadings(jobs.Plans.Select(plan => (plan.Point, plan.Reading))))
        {
            Warnings =
            [
                .. Label.About(jobs.Plans.Where(plan => plan.Failure is not null), plan => plan.Point, Warnings),
            ],
        };
    }

    /// <summary>Scales the plans' costs to this machine, by timing one typical point.</summary>
    public static double SecondsPerCost(CancellationToken cancellation)
    {
        var habitat = Habitat.Of(new SweepPoint(BuiltInModels.Catalogue["cooperative"].With(("B", 3)), 1_000_000));
        Kernel kernel = Kernel.Fastest("float32");
        double? nanoseconds = KernelTimer.NanosecondsPerGeneration(kernel, habitat, cancellation);
        return 1e-9 * (nanoseconds / StepCost.Of(habitat, kernel) ?? 1);
    }

    private static IEnumerable<string> Warnings(PointPlan plan) =>
        plan.Failure is string failure ? [$"This point cannot be simulated. {failure}"] : plan.Warnings;

    private sealed record PlanJson(IEnumerable<object> Points, double CoreSeconds);

    private sealed record WorkJson(
        string Precision,
        int Replicates,
        long TotalGenerations,
        double CoreSeconds,
        IReadOnlyList<string> Warnings
    );

    private sealed record ShardJson(ulong Seed, int Shard, int Shards, string Folder, IEnumerable<string> PointIds);

    private sealed record JobsJson(
        ulong Seed,
        string Script,
        string? ArrayJob,
        IReadOnlyList<string> ArrayJobs,
        string? MergeJob
    );
}
