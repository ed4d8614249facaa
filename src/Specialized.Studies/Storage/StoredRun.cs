using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Theory;

namespace Specialized.Studies.Storage;

/// <summary>A study that is entered in a result folder. Running it does only what the folder lacks.</summary>
internal sealed class StoredRun
{
    private readonly Manifest _manifest;

    /// <param name="folder">The folder, new or not.</param>
    /// <param name="seed">If null, the folder's, or else a drawn one.</param>
    /// <param name="plan">Plans the study for a seed.</param>
    /// <param name="title">The study's title.</param>
    /// <param name="shards">How many shards the study is divided into.</param>
    /// <exception cref="BadInputException">
    /// The study is bad, or does not belong in this folder. Nothing was written.
    /// </exception>
    public StoredRun(
        StoredFolder folder,
        ulong? seed,
        Func<ulong, IReadOnlyList<PointPlan>> plan,
        string? title,
        int shards
    )
    {
        Folder = folder;
        IReadOnlyList<PointPlan> plans = plan(seed ?? folder.TryRead()?.Seed ?? Planner.DrawSeed());
        folder.RequireFree();
        var claim = new SeedClaim(folder);
        try
        {
            _manifest = folder.Update(stored =>
            {
                // Of shards that start together, the first to get here decides the seed.
                ulong decided = stored?.Seed ?? claim.Make(plans[0].Seed);
                if (decided != plans[0].Seed)
                {
                    plans = seed is ulong given
                        ? throw ManifestChanges.OtherSeed(folder.Path, decided, given)
                        : plan(decided);
                }

                Manifest run = ManifestChanges.Describe(plans, title, shards);
                return stored?.Extend(run, folder.Path) ?? run;
            });
        }
        catch (IOException)
        {
            claim.Withdraw();
            throw;
        }

        Plans = [.. plans.Zip(_manifest.Study, (live, stored) => stored.ToPlan(_manifest.Seed, live.Point.Growth))];
    }

    public StoredFolder Folder { get; }

    public IReadOnlyList<PointPlan> Plans { get; }

    public ulong Seed => _manifest.Seed;

    public string SaveSnapshot() => Folder.SaveSnapshot(_manifest);

    /// <summary>Runs all of it, and writes the tables.</summary>
    public SweepResult Run(RunSettings settings, ReplicateStore store, CancellationToken cancellation)
    {
        List<Share> shares = [.. Plans.Select(Share.Whole)];
        shares.ForEach(store.Salvage);
        var result = new SweepResult(Seed, Scheduler.Run(shares, settings with { Store = store }, cancellation));
        Folder.Update(stored => stored?.Keeping(_manifest, Folder.Path) ?? _manifest);
        RenewEarlierTheory(store, cancellation);
        FolderResults.WriteTables(Folder, result.Points, store.Warn, cancellation);
        return result;
    }

    /// <summary>Runs one shard's part, and returns what that was.</summary>
    public IReadOnlyList<Share> Run(
        Shard shard,
        RunSettings settings,
        ReplicateStore store,
        CancellationToken cancellation
    )
    {
        List<Share> shares = Share.Divide(Plans, shard.Count)[shard.Index];
        shares.ForEach(store.Salvage);
        Scheduler.Run(shares, settings with { Store = store, Concludes = false }, cancellation);
        return shares.All(store.Holds)
            ? shares
            : throw new IOException(
                Text.Invariant(
                    $"Shard {shard} is unfinished. " + $"Its work is saved, and the same command continues it."
                )
            );
    }

    /// <summary>
    /// The tables hold the folder's earlier points too. Those whose model this run has get the present theory.
    /// </summary>
    private void RenewEarlierTheory(ReplicateStore store, CancellationToken cancellation)
    {
        Dictionary<string, GrowthModel> models = Plans
            .Select(plan => plan.Point.Growth.Model)
            .DistinctBy(model => model.Name)
            .ToDictionary(model => model.Name);
        IEnumerable<StoredPoint> earlier = _manifest.Earlier.Where(point => models.ContainsKey(point.Model));
        Forecast? forecast = null;
        foreach (PointPlan plan in _manifest.Plans(earlier, stored => models[stored.Name]))
        {
            cancellation.ThrowIfCancellationRequested();
            if (store.LoadExpectation(plan) is not null || Folder.HasPublished(plan))
            {
                forecast = Forecast.For(plan.Point, forecast);
                TheoryCache.Of(plan, forecast, store);
            }
        }
    }
}
