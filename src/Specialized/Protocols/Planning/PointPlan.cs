using System.Runtime.CompilerServices;
using Specialized.Numerics.Sampling;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Planning;

/// <summary>All that is decided about a point before it runs, as plain data.</summary>
internal sealed record PointPlan
{
    // Every replicate asks for its plan's key. A field would be copied by `with`, to a plan that has another.
    private static readonly ConditionalWeakTable<PointPlan, StrongBox<StreamKey>> Keys = [];

    /// <summary>Names the replicates: plans with one id differ only in their goals.</summary>
    public required string Id { get; init; }

    public required SweepPoint Point { get; init; }

    public required ulong Seed { get; init; }

    public required ProtocolDefinition Protocol { get; init; }

    public required Schedule Schedule { get; init; }

    public required Goal Goal { get; init; }

    public required FrontFacts Facts { get; init; }

    public required Choices Choices { get; init; }

    /// <summary>float32, float64 or exact.</summary>
    public required string Precision { get; init; }

    /// <summary>
    /// The kernel that was asked for, if any. Otherwise each machine takes its fastest of the precision.
    /// </summary>
    public required string? KernelName { get; init; }

    /// <summary>One generation's cost, in about nanoseconds. It does not depend on the machine.</summary>
    public required long GenerationCost { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The kernel that steps it on this machine.</summary>
    public Kernel Kernel => KernelName is null ? Kernel.Fastest(Precision) : Kernel.Named(KernelName);

    public StreamKey Key => Keys.GetValue(this, plan => new(plan.Schedule.Streams(plan.Point.Key(plan.Seed)))).Value;

    /// <summary>Null in a protocol that has no lags.</summary>
    public double? LagFactor => Schedule.Lag is null ? null : Choices.LagFactor;

    /// <summary>
    /// Names all that the replicates depend on beyond the id: their window, sample times and noise, which another
    /// version may plan differently. It is empty for plans of format 1.
    /// </summary>
    public string Layout
    {
        get
        {
            double[] parts = [.. Schedule.Layout(), Facts.Behind, Facts.Velocity, Facts.K, Facts.SettlingTime];
            StreamKey key = parts.Aggregate(StreamKey.FromSeed(0), (sum, part) => sum.With(part));
            key = Facts.IntegerNoise ? key.With(nameof(Facts.IntegerNoise)) : key;
            return Facts.IsPaced || Facts.IntegerNoise ? Text.Invariant($"{key.Value >> 32:x8}") : "";
        }
    }

    public double ReplicateCost => (double)GenerationCost * Schedule.Generations(Facts);

    public double Cost => ReplicateCost * Goal.ExpectedReplicates;

    /// <summary>The id that the same point has in another precision.</summary>
    public string IdIn(string precision) => PointId.Of(Point, Seed, Protocol, Schedule, Choices.LagFactor, precision);

    /// <summary>The key of one replicate's random streams.</summary>
    public StreamKey KeyOf(int replicate) => Key.With((ulong)replicate);

    /// <summary>Does the work that all of its steppers share, and returns what makes one for a thread.</summary>
    public Func<Stepper> PrepareStepper() =>
        Kernel.Prepare(Protocol.HabitatOf(Point, Facts.Behind), Facts.IntegerNoise);
}
