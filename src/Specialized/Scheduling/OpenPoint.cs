using Specialized.Protocols.Planning;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>A point that is being run. The scheduler's lock guards it.</summary>
/// <param name="share">The replicates to run.</param>
/// <param name="concludes">Whether this process reports the point, as a shard does not.</param>
/// <param name="forecast">The theory, shared with points that differ only in N.</param>
/// <param name="allowance">The seconds that it may take under a time limit.</param>
internal sealed class OpenPoint(Share share, bool concludes, Forecast forecast, double allowance)
{
    /// <summary>A target is all but sure to need this share of the replicates that it is expected to.</summary>
    private const double SureShare = 0.8;

    private readonly Lazy<Func<Stepper>> _stepper = new(share.Plan.PrepareStepper);
    private volatile bool _isClosed;
    private volatile int _end = share.To;

    public Share Share { get; } = share;

    public PointPlan Plan => Share.Plan;

    public Forecast Forecast { get; } = forecast;

    public string KernelName { get; } = share.Plan.Kernel.Name;

    public PointTally? Tally { get; } =
        concludes || share.Plan.Goal.TargetError is not null ? new PointTally(share.Plan) : null;

    /// <summary>The first replicate that no thread has taken.</summary>
    public int Next { get; set; } = share.From;

    public int BatchesUnderWay { get; set; }

    /// <summary>Wall time spent on it in this run.</summary>
    public double Seconds { get; set; }

    /// <summary>Under a time limit, the seconds that writing its replicates is expected to take.</summary>
    public double Publishing { get; set; }

    /// <summary>The cost of the work done or found in the store.</summary>
    public double Progress { get; set; }

    /// <summary>Threads read this without the lock, to drop work that is no longer needed.</summary>
    public bool IsClosed
    {
        get => _isClosed;
        set => _isClosed = value;
    }

    /// <summary>The end of the replicates that count. One that fails voids the point, so none after it does.</summary>
    public int End
    {
        get => _end;
        set => _end = value;
    }

    /// <summary>What the lag before this one gave. It stands if this one does not get far.</summary>
    public PointTally? Earlier { get; private init; }

    public bool HasMore => Next < End && Seconds + Publishing < allowance;

    public double ExpectedReplicates => Plan.Goal.TargetError is null ? Share.To - Share.From : Tally?.Expected ?? 0;

    /// <summary>Whether the next replicate is all but sure to be used.</summary>
    public bool NeedsMore =>
        HasMore
        && (
            Plan.Goal.TargetError is null
            || Next < Math.Max(SureShare * ExpectedReplicates, StoppingRule.NextLook(Tally?.Replicates ?? 0))
        );

    public bool IsOver => Tally is { IsDone: true } || (BatchesUnderWay == 0 && !HasMore);

    public Stepper CreateStepper() => _stepper.Value();

    /// <summary>The same point with a longer lag, and what is left of its time.</summary>
    public OpenPoint Again(PointPlan longer) =>
        new(Share.Whole(longer), concludes, Forecast, Math.Max(allowance - Seconds, double.Epsilon))
        {
            Earlier = Tally,
        };
}
