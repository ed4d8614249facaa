using Specialized.Numerics.Sampling;
using Specialized.Simulation;

namespace Specialized.Protocols.Planning;

/// <summary>All that is decided about a point before it runs, as plain data.</summary>
internal sealed record PointPlan
{
    /// <summary>Names the replicates: plans with one id differ only in how many they want.</summary>
    public required string Id { get; init; }

    public required SweepPoint Point { get; init; }

    public required ulong Seed { get; init; }

    public required Schedule Schedule { get; init; }

    public required FrontFacts Facts { get; init; }

    public required Choices Choices { get; init; }

    /// <summary>float32, float64 or exact.</summary>
    public required string Precision { get; init; }

    /// <summary>
    /// The kernel that was asked for, if any. Otherwise each machine takes its fastest of the precision.
    /// </summary>
    public required string? Kernel { get; init; }

    /// <summary>How many replicates to run, or, with a target, the most.</summary>
    public required int Replicates { get; init; }

    public required double? TargetError { get; init; }

    /// <summary>How many replicates the theory expects to be needed.</summary>
    public required int ExpectedReplicates { get; init; }

    /// <summary>
    /// One generation's cost, in about nanoseconds. It does not depend on the machine, so all shards divide the work
    /// alike.
    /// </summary>
    public required long GenerationCost { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public StreamKey Key =>
        Schedule.Protocol == Protocol.Ensemble
            ? Point.Key(Seed)
            : Point.Key(Seed).With(Schedule.Protocol == Protocol.Genealogy ? "genealogy" : "stationary");

    /// <summary>
    /// Names all that the replicates depend on beyond the id: their window and sample times, which another version may
    /// plan differently. It is empty for plans of format 1.
    /// </summary>
    public string Layout
    {
        get
        {
            double[] parts =
            [
                Schedule.Length,
                Schedule.TracingLag,
                Schedule.ShortLags,
                Schedule.RecordsFront ? 1 : 0,
                Facts.Behind,
                Facts.Velocity,
                Facts.K,
                Facts.SettlingTime,
            ];
            StreamKey key = parts.Aggregate(StreamKey.FromSeed(0), (sum, part) => sum.With(part));
            return Facts.IsPaced ? Text.Invariant($"{key.Value >> 32:x8}") : "";
        }
    }

    public double ReplicateCost => (double)GenerationCost * Schedule.Generations(Facts);

    public double Cost => ReplicateCost * ExpectedReplicates;

    /// <summary>A genealogy needs the window of two genotypes, which has room for the ancestors.</summary>
    public static Habitat HabitatOf(SweepPoint point, Protocol protocol, int? behind = null) =>
        new(protocol == Protocol.Genealogy && point.Genotypes == 1 ? point with { Genotypes = 2 } : point, behind);

    public Habitat CreateHabitat() => HabitatOf(Point, Schedule.Protocol, Facts.Behind);

    public long[] Times(int replicate) => Schedule.Times(Facts, Key.With((ulong)replicate));

    /// <summary>Whether this plan runs every replicate that another of the same id does.</summary>
    public bool Covers(PointPlan other) =>
        Replicates >= other.Replicates && (TargetError is null || TargetError <= other.TargetError);
}
