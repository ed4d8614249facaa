namespace Specialized.Scheduling;

/// <summary>How this process does its work. None of it changes a replicate.</summary>
internal sealed record RunSettings(int Threads)
{
    public TimeSpan? TimeLimit { get; init; }

    public IProgress<double>? Progress { get; init; }

    public IReplicateStore? Store { get; init; }

    public Protocols.IShelf? Shelf { get; init; }

    /// <summary>The <see cref="System.Diagnostics.Stopwatch"/> time from which the time limit counts.</summary>
    public long Started { get; init; } = System.Diagnostics.Stopwatch.GetTimestamp();

    /// <summary>False for one shard of several, which has only a part of the replicates.</summary>
    public bool Concludes { get; init; } = true;
}
