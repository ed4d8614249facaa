namespace Specialized;

/// <summary>What a sweep measured.</summary>
public sealed class SweepResult
{
    internal SweepResult(ulong seed, IReadOnlyList<PointResult> points)
    {
        Seed = seed;
        Points = points;
        Exponents = ScalingExponents.Of(points);
    }

    /// <summary>The seed, given or drawn. It repeats the sweep bit for bit.</summary>
    public ulong Seed { get; }

    /// <summary>One result for each point, in the order given.</summary>
    public IReadOnlyList<PointResult> Points { get; }

    /// <summary>One entry for each set of points that differ only in N.</summary>
    public IReadOnlyList<ScalingExponents> Exponents { get; }
}
