using Specialized.Running;
using Specialized.Studies.Storage;

namespace Specialized.Studies;

/// <summary>A study that is entered in a result folder. Running it does only what the folder lacks.</summary>
internal sealed class StoredRun
{
    private readonly Manifest _manifest;

    /// <param name="folder">The folder, new or not.</param>
    /// <param name="seed">If null, the folder's, or else a drawn one.</param>
    /// <param name="plan">Plans the study for a seed.</param>
    /// <param name="title">The study's title.</param>
    /// <param name="shards">How many shards the study is divided into.</param>
    /// <exception cref="BadInputException">The study is bad, or does not belong in this folder. Nothing was written.</exception>
    public StoredRun(ResultFolder folder, ulong? seed, Func<ulong, IReadOnlyList<PointPlan>> plan, string? title, int shards)
    {
        Folder = folder;
        IReadOnlyList<PointPlan> plans = plan(seed ?? folder.TryRead()?.Seed ?? Planner.DrawSeed());
        _manifest = folder.Update(stored =>
        {
            // Of shards that start together without a seed, the first to get here decides it.
            plans = seed is null && stored is not null && stored.Seed != plans[0].Seed ? plan(stored.Seed) : plans;
            Manifest run = ManifestChanges.Describe(plans, title, shards);
            return stored?.Extend(run, folder.Path) ?? run;
        });
        Plans = [.. plans.Zip(_manifest.Study, (live, stored) => stored.ToPlan(_manifest.Seed, live.Point.Growth))];
    }

    public ResultFolder Folder { get; }

    public IReadOnlyList<PointPlan> Plans { get; }

    public ulong Seed => _manifest.Seed;

    public string SaveSnapshot() => Folder.SaveSnapshot(_manifest);

    /// <summary>Runs all of it, and writes the tables.</summary>
    public SweepResult Run(RunSettings settings, ReplicateStore store, CancellationToken cancellation)
    {
        var result = new SweepResult(Seed, Scheduler.Run([.. Plans.Select(Share.Whole)], settings with { Store = store }, cancellation));
        FolderResults.WriteTables(Folder, result.Points, store.Warn, cancellation);
        return result;
    }

    /// <summary>Runs one shard's part, and returns what that was.</summary>
    public IReadOnlyList<Share> Run(Shard shard, RunSettings settings, ReplicateStore store, CancellationToken cancellation)
    {
        List<Share> shares = Share.Divide(Plans, shard.Count)[shard.Index];
        Scheduler.Run(shares, settings with { Store = store, Concludes = false }, cancellation);
        return shares.All(store.Holds) ? shares : throw new IOException(Text.Invariant($"Shard {shard.Index}/{shard.Count} is unfinished. Its work is saved, and the same command continues it."));
    }
}
