using System.Runtime.CompilerServices;
using Specialized.Numerics.Sampling;
using Specialized.Settings.Readings;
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

    /// <summary>The point in plain words. Null if a program or an earlier version made the plan.</summary>
    public Reading? Reading { get; init; }

    /// <summary>The warnings of its <see cref="Reading"/>.</summary>
    public IEnumerable<string> Misreadings => Reading?.Misreadings.Select(doubt => doubt.Warning) ?? [];

    /// <summary>Why the point cannot be simulated, or null if it can.</summary>
    public string? Failure => (Schedule as Unplanned)?.Failure;

    /// <summary>
    /// What the same point gave with the lag before this one, if it has been <see cref="Lengthened"/>.
    /// </summary>
    public EarlierLags? Earlier { get; private init; }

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
            return Facts.IsPaced || Facts.IntegerNoise || Earlier is not null
                ? Text.Invariant($"{key.Value >> 32:x8}")
                : "";
        }
    }

    public double ReplicateCost => (double)GenerationCost * Schedule.Generations(Facts);

    public double Cost => ReplicateCost * Goal.ExpectedReplicates;

    /// <summary>
    /// The same point with a longer lag, and new replicates. Null unless it runs to a target, and the generations that
    /// are left of its limit pay for enough of them. Work that the user has fixed is never added to.
    /// </summary>
    public PointPlan? Lengthened(EarlierLags earlier)
    {
        if (Goal.TargetError is null || Schedule.Lengthened() is not { } longer)
        {
            return null;
        }

        double spent = earlier.Generations - (Earlier?.Generations ?? 0);
        int most = (int)(((double)Goal.Replicates * Schedule.Generations(Facts) - spent) / longer.Generations(Facts));
        return most < StoppingRule.FewestReplicates
            ? null
            : this with
            {
                Schedule = longer,
                Goal = new(most, Goal.TargetError, Math.Min(Goal.ExpectedReplicates, most)),
                Earlier = earlier,
            };
    }

    /// <summary>The id that the same point has in another precision.</summary>
    public string IdIn(string precision) => PointId.Of(Point, Seed, Protocol, Schedule, Choices.LagFactor, precision);

    /// <summary>The key of one replicate's random streams.</summary>
    public StreamKey KeyOf(int replicate) => Key.With((ulong)replicate);

    /// <summary>Does the work that all of its steppers share, and returns what makes one for a thread.</summary>
    public Func<Stepper> PrepareStepper() =>
        Kernel.Prepare(Protocol.HabitatOf(Point, Facts.Behind), Facts.IntegerNoise);
}
