namespace Specialized.Protocols.Planning;

/// <summary>
/// When to ask whether a point has reached its target error. That looks only at the first n replicates, for a fixed
/// sequence of n, so it depends neither on threads nor on timing, and a tighter target only adds replicates.
/// </summary>
internal static class StoppingRule
{
    /// <summary>With fewer, the error bar is too rough to stop on.</summary>
    public const int FewestReplicates = 32;

    /// <summary>Looks are a multiple of this apart, and about a twentieth of the replicates so far.</summary>
    private const int Step = 4;

    private const int LooksPerDoubling = 20;

    public static int NextLook(int replicates) =>
        Math.Max(FewestReplicates, replicates + Step * Math.Max(replicates / (Step * LooksPerDoubling), 1));
}
