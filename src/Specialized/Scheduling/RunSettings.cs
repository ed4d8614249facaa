namespace Specialized.Scheduling;

/// <summary>How this process does its work. None of it changes a replicate.</summary>
internal sealed record RunSettings(int Threads)
{
    public TimeSpan? TimeLimit { get; init; }

    public IProgress<double>? Progress { get; init; }

    public IReplicateStore? Store { get; init; }

    /// <summary>False for one shard of several, which has only a part of the replicates.</summary>
    public bool Concludes { get; init; } = true;
}
