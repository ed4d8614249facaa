using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;

namespace Specialized.Studies.Storage;

/// <summary>Joins the shards of a run, from their stored replicates alone. No model is run.</summary>
internal static class ShardMerge
{
    /// <summary>More missing shards than this are counted, and not named.</summary>
    private const int MostNamed = 50;

    /// <summary>
    /// Checks that the shards are complete, gathers them in the target, and gives what one run would have.
    /// </summary>
    /// <exception cref="BadInputException">The folders are not shards of one study.</exception>
    /// <exception cref="IOException">Shards are missing. The message names them.</exception>
    public static SweepResult Run(
        IReadOnlyList<StoredFolder> sources,
        StoredFolder target,
        string? snapshot,
        Observer observer
    )
    {
        Manifest merged = Join(sources, snapshot);
        if (target.TryRead() is { } held)
        {
            RequireSameLayout(merged, sources[0], held, target);
        }

        var store = new ReplicateStore([target, .. sources.Where(folder => folder.Path != target.Path)], observer.Warn);
        IReadOnlyList<PointPlan> plans = merged.Plans(merged.Study);
        RequireComplete(plans, merged.Shards, store, observer.Cancellation);
        target.RequireFree();
        target.Update(stored => stored?.Extend(merged, target.Path) ?? merged);

        PointResult[] results =
        [
            .. plans.Select(plan => FolderResults.Conclude(plan, store, observer.Cancellation)).OfType<PointResult>(),
        ];
        FolderResults.WriteTables(target, results, observer.Warn, observer.Cancellation);
        return new SweepResult(merged.Seed, results);
    }

    private static Manifest Join(IReadOnlyList<StoredFolder> sources, string? snapshot)
    {
        static IEnumerable<(string, int, double?, Schedule)> Goals(Manifest manifest) =>
            manifest
                .Plans(manifest.Study)
                .Select(plan => (plan.Id, plan.Goal.Replicates, plan.Goal.TargetError, plan.Schedule));

        Manifest[] manifests = [.. sources.Select(folder => folder.Read(snapshot))];
        Manifest merged = manifests[0];
        foreach ((Manifest other, StoredFolder folder) in manifests.Zip(sources).Skip(1))
        {
            RequireSameLayout(merged, sources[0], other, folder);
            merged = other.Extend(merged, folder.Path);
            if (!Goals(other).SequenceEqual(Goals(manifests[0])))
            {
                throw Text.BadInput(
                    $"{folder.Path} and {sources[0].Path} are not shards of one run: "
                        + $"their points, replicates or targets differ."
                );
            }
        }

        return merged;
    }

    /// <summary>
    /// Versions may plan one point with other lags or sample times, and such replicates cannot be pooled.
    /// </summary>
    private static void RequireSameLayout(
        Manifest first,
        StoredFolder firstFolder,
        Manifest second,
        StoredFolder secondFolder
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

    private static void RequireComplete(
        IReadOnlyList<PointPlan> plans,
        int shards,
        ReplicateStore store,
        CancellationToken cancellation
    )
    {
        List<Shard> missing = [];
        foreach ((int index, List<Share> shares) in Share.Divide(plans, shards).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (!shares.All(store.Holds))
            {
                missing.Add(new Shard(index, shards));
            }
        }

        if (missing.Count > 0)
        {
            string noun = missing.Count > 1 ? "shards" : "shard";
            string rest = missing.Count > MostNamed ? Text.Invariant($" and {missing.Count - MostNamed} more") : "";
            throw new IOException(
                $"Missing or unfinished: {noun} {string.Join(", ", missing.Take(MostNamed))}{rest}. "
                    + "Run the same commands again, and they continue where they stopped."
            );
        }
    }
}
