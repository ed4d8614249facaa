namespace Specialized.Protocols.Planning;

/// <summary>How far a point is to be run.</summary>
/// <param name="Replicates">How many replicates to run, or, with a target, the most.</param>
/// <param name="TargetError">The relative error at which it stops sooner.</param>
/// <param name="ExpectedReplicates">How many replicates the theory expects to be needed.</param>
internal sealed record Goal(int Replicates, double? TargetError, int ExpectedReplicates)
{
    public static Goal Exactly(int replicates) => new(replicates, null, replicates);

    /// <summary>Whether it runs every replicate that another goal of the same point does.</summary>
    public bool Covers(Goal other) =>
        Replicates >= other.Replicates && (TargetError is null || TargetError <= other.TargetError);
}
