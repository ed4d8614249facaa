using Specialized.Protocols.Rates;
using Specialized.Simulation;

namespace Specialized.Protocols;

/// <summary>All that is kept of a replicate: its samples, how it ended, and what it cost in wall time.</summary>
internal sealed record ReplicateSeries(
    double[] Position,
    double[] Heterozygosity,
    Fate Fate,
    long Generations,
    int Patches,
    string Kernel,
    double Seconds
)
{
    /// <summary>H of the front, in an ensemble that records it. Otherwise empty.</summary>
    public double[] FrontHeterozygosity { get; init; } = [];

    /// <summary>What the genealogy protocol keeps in place of samples, unless the replicate failed.</summary>
    public Genealogy? Tree { get; init; }

    /// <summary>The patches that a genealogy's front advanced during its pilot.</summary>
    public double PilotAdvance { get; init; }

    public Samples At(long[] times) => new(times, Position, Heterozygosity, FrontHeterozygosity);
}
