using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Studies.Storage;

namespace Specialized.Studies;

/// <summary>Results from stored replicates alone. No model is run.</summary>
internal static class FolderResults
{
    /// <summary>
    /// Checks that the shards are complete, gathers them in the first folder, and gives what one run would have.
    /// </summary>
    /// <exception cref="BadInputException">The folders are not shards of one study.</exception>
    /// <exception cref="IOException">Shards are missing. The message names them.</exception>
    public static SweepResult Merge(
        IReadOnlyList<ResultFolder> sources,
        ResultFolder? target,
        string? snapshot,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        Manifest[] manifests = [.. sources.Select(folder => folder.Read(snapshot))];
        Manifest merged = manifests[0];
        foreach ((Manifest other, ResultFolder folder) in manifests.Zip(sources).Skip(1))
        {
            RequireSameLayout(merged, sources[0], other, folder);
            merged = other.Extend(merged, folder.Path);
            if (!other.Study.Select(Goal).SequenceEqual(manifests[0].Study.Select(Goal)))
            {
                throw Text.BadInput(
                    $"{folder.Path} and {sources[0].Path} are not shards of one run: "
                        + $"their points, replicates or targets differ."
                );
            }
        }

        target ??= sources[0];
        if (target.TryRead() is { } held)
        {
            RequireSameLayout(merged, sources[0], held, target);
        }

        var store = new ReplicateStore([target, .. sources.Where(folder => folder.Path != target.Path)], warn);
        IReadOnlyList<PointPlan> plans = merged.Plans(merged.Study);
        RequireComplete(plans, merged.Shards, store, cancellation);
        merged = target.Update(stored => stored?.Extend(merged, target.Path) ?? merged);
        PointResult[] results = [.. plans.Select(plan => Conclude(plan, store, cancellation)).OfType<PointResult>()];
        WriteTables(target, results, warn, cancellation);
        return new SweepResult(merged.Seed, results);
    }

    /// <summary>
    /// The tables hold every point of the folder, so earlier ones are worked out again from their replicates. That is
    /// done under the folder's lock, since another run may be adding points too.
    /// </summary>
    public static void WriteTables(
        ResultFolder folder,
        IReadOnlyList<PointResult> latest,
        Action<string> warn,
        CancellationToken cancellation
    ) =>
        folder.Update(_ =>
        {
            Manifest manifest = folder.Read();
            var store = new ReplicateStore([folder], warn);
            var reader = new FolderReader(folder, _ => { });
            PointResult? Earlier(PointPlan goal)
            {
                PointResult? stored = Conclude(goal, store, cancellation);
                return stored is not { IsFinished: true } && folder.HasPublished(goal.Id)
                    ? reader.Conclude(goal, cancellation)
                    : stored;
            }

            Dictionary<string, PointResult> known = latest.ToDictionary(result => result.Plan.Id);
            List<PointResult> all = [];
            foreach (IGrouping<string, PointPlan> goals in manifest.AllPlans())
            {
                PointResult? now = known.GetValueOrDefault(goals.Key);
                PointResult? fullest = goals
                    .Where(goal => now?.Plan.Covers(goal) != true)
                    .Select(Earlier)
                    .Prepend(now)
                    .MaxBy(result => result?.Replicates);
                all.AddRange(
                    fullest is { Replicates: > 0 } ? [fullest]
                    : now is null ? []
                    : [now]
                );
                if (now is null && fullest is not { IsFinished: true })
                {
                    warn(
                        $"The folder's earlier point {goals.First().Point} is unfinished or has lost work, so "
                            + "the tables show only what is there. Its own command completes it."
                    );
                }
            }

            WarnOfOldTheory(all, warn);
            CsvTables.Write(folder, new SweepResult(manifest.Seed, all));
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
                        + $"earlier version, "
                )
                    + "and are wrong for some sharp fronts. Run their command again: "
                    + "that works them out anew, and repeats no replicate."
            );
        }
    }

    /// <summary>
    /// Versions may plan one point with other lags or sample times, and such replicates cannot be pooled.
    /// </summary>
    private static void RequireSameLayout(
        Manifest first,
        ResultFolder firstFolder,
        Manifest second,
        ResultFolder secondFolder
    )
    {
        Dictionary<string, string> layouts = first
            .AllPlans()
            .ToDictionary(goals => goals.Key, goals => goals.First().Layout);
        foreach (PointPlan plan in second.AllPlans().Select(goals => goals.First()))
        {
            if (layouts.GetValueOrDefault(plan.Id, plan.Layout) != plan.Layout)
            {
                throw Text.BadInput(
                    $"{firstFolder.Path} and {secondFolder.Path} both hold {plan.Point}, but different versions "
                        + $"planned it, so their replicates do not go together. "
                        + $"Keep the folders apart, or run the missing shards into one of them."
                );
            }
        }
    }

    private static (string, int, double?, long) Goal(StoredPoint point) =>
        (point.Id, point.Replicates, point.TargetError, point.Length);

    /// <summary>Null for a point that was never run to its end.</summary>
    private static PointResult? Conclude(PointPlan plan, ReplicateStore store, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (store.LoadExpectation(plan) is not { } expectation)
        {
            return null;
        }

        PointResult result = PointTally.Of(plan, store.Replicates(plan)).Conclude(expectation);
        store.Gather(plan, expectation);
        store.Close(plan, result);
        return result;
    }

    private static void RequireComplete(
        IReadOnlyList<PointPlan> plans,
        int shards,
        ReplicateStore store,
        CancellationToken cancellation
    )
    {
        int[] missing =
        [
            .. Share
                .Divide(plans, shards)
                .Index()
                .Where(shard => !cancellation.IsCancellationRequested && !shard.Item.All(store.Holds))
                .Select(shard => shard.Index),
        ];
        cancellation.ThrowIfCancellationRequested();
        if (missing.Length > 0)
        {
            string named =
                string.Join(", ", missing.Take(50).Select(index => Text.Invariant($"{index}/{shards}")))
                + (missing.Length > 50 ? Text.Invariant($" and {missing.Length - 50} more") : "");
            throw new IOException(
                $"Missing or unfinished: shard{(missing.Length > 1 ? "s" : "")} {named}. "
                    + "Run the same commands again, and they continue where they stopped."
            );
        }
    }
}
