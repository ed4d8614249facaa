using Specialized.Scheduling;
using Specialized.Studies.Storage;

namespace Specialized.Studies;

/// <summary>What one shard has stored. It has no estimates until the shards are merged.</summary>
public sealed class ShardResult
{
    internal ShardResult(Shard shard, StoredRun run, IReadOnlyList<Share> shares)
    {
        Shard = shard;
        Run = run;
        Shares = shares;
    }

    /// <summary>The seed, given or drawn. Shards that use other folders must be given it.</summary>
    public ulong Seed => Run.Seed;

    internal Shard Shard { get; }

    internal StoredRun Run { get; }

    internal IReadOnlyList<Share> Shares { get; }
}
