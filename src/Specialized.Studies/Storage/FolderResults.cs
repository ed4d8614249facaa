using Specialized.Protocols.Planning;
using Specialized.Scheduling;

namespace Specialized.Studies.Storage;

/// <summary>A folder's tables, from stored replicates alone. No model is run.</summary>
internal static class FolderResults
{
    /// <summary>
    /// The tables hold every point of the folder, so earlier ones are worked out again from their replicates. That is
    /// done under the folder's lock, since another run may be adding points too.
    /// </summary>
    public static void WriteTables(
        StoredFolder folder,
        IReadOnlyList<PointResult> latest,
        Action<string> warn,
        CancellationToken cancellation
    ) =>
        folder.Update(_ =>
        {
            Manifest manifest = folder.Read();
            List<PointResult> all = AllResults(folder, manifest, latest, warn, cancellation);
            WarnOfOldTheory(all, warn);
            new CsvTables(new SweepResult(manifest.Seed, all)).Write(folder);
            return manifest;
        });

    /// <summary>Only a run of a point's model can correct its stored theory.</summary>
    public static void WarnOfOldTheory(IReadOnlyList<PointResult> results, Action<string> warn)
    {
        int old = results.Count(result => result.Expectation.Edition is null);
        if (old > 0)
        {
            warn(
                Text.Invariant(
                    $"The class and the predictions of {old} of the {results.Count} points are those of an "
                        + $"earlier version, and are wrong for some sharp fronts. Run their command again: "
                        + $"that works them out anew, and repeats no replicate."
                )
            );
        }
    }

    /// <summary>
    /// Gathers a point in the store's first folder, and publishes it. Null for one that was never run to its end.
    /// </summary>
    public static PointResult? Conclude(PointPlan plan, ReplicateStore store, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (plan.Failure is not null)
        {
            return PointResult.Failed(plan);
        }

        if (store.LoadExpectation(plan) is not { } expectation)
        {
            return null;
        }

        PointResult result = store.Gather(plan, expectation).Conclude(expectation);
        store.Publish(result);
        return result;
    }

    /// <summary>For each point, the result with the most replicates among all the goals that it has had.</summary>
    private static List<PointResult> AllResults(
        StoredFolder folder,
        Manifest manifest,
        IReadOnlyList<PointResult> latest,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        var store = new ReplicateStore([folder], warn);
        var reader = new FolderReader(folder, _ => { });
        PointResult? Earlier(PointPlan goal)
        {
            PointResult? stored = Conclude(goal, store, cancellation);
            return stored is not { IsFinished: true } && folder.HasPublished(goal)
                ? reader.Conclude(goal, cancellation)
                : stored;
        }

        Dictionary<string, PointResult> known = latest.ToDictionary(result => result.Plan.Id);
        List<PointResult> all = [];
        foreach (IGrouping<string, PointPlan> plans in manifest.AllPlans())
        {
            PointResult? now = known.GetValueOrDefault(plans.Key);
            IEnumerable<PointPlan> beyond = plans.Where(plan => now?.Plan.Goal.Covers(plan.Goal) != true);
            PointResult? fullest = beyond.Select(Earlier).Prepend(now).MaxBy(result => result?.Progress);
            if ((fullest is { Replicates: > 0 } or { Failure: not null } ? fullest : now) is { } shown)
            {
                all.Add(shown);
            }

            if (now is null && fullest is not { IsFinished: true })
            {
                warn(
                    $"The folder's earlier point {plans.First().Point} is unfinished or has lost work, so the "
                        + "tables show only what is there. Its own command completes it."
                );
            }
        }

        return all;
    }
}
