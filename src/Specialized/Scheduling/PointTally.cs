using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>
/// Collects one point's replicates, in their order however they arrive, until it has enough, and draws the conclusions.
/// </summary>
internal sealed class PointTally(PointPlan plan)
{
    private readonly Dictionary<int, ReplicateRecord> _early = [];
    private readonly IEstimator _estimator = plan.Protocol.CreateEstimator(plan);
    private int _nextLook = StoppingRule.FewestReplicates;
    private bool _reachedTarget;
    private Fate _fate = Fate.Running;
    private string _kernel = plan.KernelName ?? plan.Precision;
    private long _generations;
    private double _seconds;
    private int _patches;

    public int Replicates { get; private set; }

    public bool IsDone => _reachedTarget || HasFailed || Replicates == plan.Goal.Replicates;

    /// <summary>The present guess at how many replicates there will be.</summary>
    public double Expected { get; private set; } = plan.Goal.ExpectedReplicates;

    /// <summary>The survivors alone would be a biased sample, so one failure voids the point.</summary>
    private bool HasFailed => _fate != Fate.Running;

    /// <summary>
    /// Tallies stored replicates, from the first on, until it has enough or they run out. It steps nothing, and needs
    /// no model.
    /// </summary>
    public static PointTally Of(PointPlan plan, IEnumerable<ReplicateRecord> replicates)
    {
        var tally = new PointTally(plan);
        foreach (ReplicateRecord record in replicates)
        {
            tally.Add(tally.Replicates, record);
            if (tally.IsDone)
            {
                break;
            }
        }

        return tally;
    }

    public void Add(int replicate, ReplicateRecord record)
    {
        _early[replicate] = record;
        while (!IsDone && _early.Remove(Replicates, out ReplicateRecord? next))
        {
            Count(next);
            bool isLast = Replicates == plan.Goal.Replicates && Replicates > StoppingRule.FewestReplicates;
            if (plan.Goal.TargetError is double target && !HasFailed && (Replicates == _nextLook || isLast))
            {
                Look(target);
            }
        }
    }

    public PointResult Conclude(Expectation theory)
    {
        Findings findings = HasFailed ? Voided(theory) : _estimator.Conclude(theory);
        return new PointResult(plan, theory with { Profile = null }, findings, _kernel)
        {
            Patches = _patches,
            Replicates = Replicates,
            TotalGenerations = _generations,
            Seconds = _seconds,
            IsSound = Replicates > 0 && !HasFailed,
            IsFinished = IsDone,
            Warnings = [.. plan.Warnings, .. findings.Warnings, .. Shortfall(findings, theory)],
        };
    }

    private void Count(ReplicateRecord record)
    {
        _kernel = Replicates == 0 ? record.Kernel : _kernel;
        _generations += record.Generations;
        _seconds += record.Seconds;
        _patches = Math.Max(_patches, record.Patches);
        _fate = record.Fate;
        Replicates++;
        if (!HasFailed)
        {
            _estimator.Add(record.Observed);
        }
    }

    private void Look(double target)
    {
        double needed = _estimator.ReplicatesNeeded(target);
        _reachedTarget = needed <= Replicates;
        _nextLook = StoppingRule.NextLook(Replicates);
        Expected = Math.Min(Math.Max(needed, _nextLook), plan.Goal.Replicates);
    }

    private Findings Voided(Expectation theory)
    {
        string reason = Fates.Reason(_fate, hasFixedWindow: plan.Point.Patches is not null);
        string warning = Text.Invariant(
            $"{PublishedPoint.Voided}, and the point was stopped: in replicate {Replicates - 1} {reason}"
        );
        return plan.Protocol.CreateEstimator(plan).Conclude(theory) with { Warnings = [warning] };
    }

    /// <summary>A warning if the point stopped before its goal.</summary>
    private IEnumerable<string> Shortfall(Findings findings, Expectation theory)
    {
        if (_reachedTarget || HasFailed || (IsDone && plan.Goal.TargetError is null))
        {
            yield break;
        }

        string cause = (IsDone, theory.Edition) switch
        {
            (true, _) => "The limit on generations",
            (_, null) => "A time limit, an interruption or an earlier version's stopping rule",
            _ => "A time limit or an interruption",
        };
        yield return plan.Goal.TargetError is double target && findings.RelativeError is double reached
            ? Text.Invariant(
                $"{cause} ended this point at a relative error of {reached:G2}, before the target of {target} "
                    + $"was established."
            )
            : Text.Invariant($"{cause} ended this point after {Replicates} replicates.");
    }
}
