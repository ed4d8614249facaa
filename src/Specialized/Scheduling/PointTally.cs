using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>
/// Collects one point's replicates, in their order however they arrive, until it has enough, and draws the conclusions.
/// One of these is that the point has to be measured again, with a longer lag.
/// </summary>
internal sealed class PointTally(PointPlan plan)
{
    private readonly Dictionary<int, ReplicateRecord> _early = [];
    private readonly IEstimator _estimator = plan.Protocol.CreateEstimator(plan);
    private int _nextLook = StoppingRule.FewestReplicates;
    private int _nextLagCheck = StoppingRule.FewestReplicates;
    private bool _reachedTarget;
    private bool _abandonsLag;
    private Fate _fate = Fate.Running;
    private string _kernel = plan.KernelName ?? plan.Precision;
    private long _generations = plan.Earlier?.Generations ?? 0;
    private double _seconds = plan.Earlier?.Seconds ?? 0;
    private int _patches;

    public PointPlan Plan { get; } = plan;

    public int Replicates { get; private set; }

    public bool IsDone => _reachedTarget || _abandonsLag || HasFailed || Replicates == Plan.Goal.Replicates;

    /// <summary>The present guess at how many replicates there will be.</summary>
    public double Expected { get; private set; } = plan.Goal.ExpectedReplicates;

    /// <inheritdoc cref="PointResult.Progress"/>
    public (long Lag, int Replicates) Progress => (Replicates > 0 ? Plan.Schedule.Lag ?? 0 : 0, Replicates);

    /// <summary>Whether it has come far enough to replace what a shorter lag gave.</summary>
    public bool Supersedes => HasFailed || Replicates >= StoppingRule.FewestReplicates;

    /// <summary>The survivors alone would be a biased sample, so one failure voids the point.</summary>
    private bool HasFailed => _fate != Fate.Running;

    /// <summary>Whether it ends as soon as its lag proves too short.</summary>
    private bool ChecksLag { get; init; } = true;

    /// <summary>
    /// Tallies the stored replicates of one lag, from the first on, until it has enough or they run out. It steps
    /// nothing, and needs no model.
    /// </summary>
    public static PointTally Of(PointPlan plan, IEnumerable<ReplicateRecord> replicates) =>
        new PointTally(plan) { ChecksLag = false }.Filled(replicates);

    /// <summary>The same, through all the lags that a run went on to. It gives the tally of the last.</summary>
    public static PointTally Of(
        PointPlan plan,
        Expectation theory,
        Func<PointPlan, IEnumerable<ReplicateRecord>> replicates
    )
    {
        PointTally tally = new PointTally(plan).Filled(replicates(plan));
        if (tally.Next(theory) is not { } next)
        {
            return tally;
        }

        PointTally later = Of(next, theory, replicates);
        return later.Supersedes ? later : Of(plan, replicates(plan));
    }

    public void Add(int replicate, ReplicateRecord record)
    {
        _early[replicate] = record;
        while (!IsDone && _early.Remove(Replicates, out ReplicateRecord? next))
        {
            Count(next);
            bool isLast = Replicates == Plan.Goal.Replicates && Replicates > StoppingRule.FewestReplicates;
            if (Plan.Goal.TargetError is double target && !HasFailed && (Replicates == _nextLook || isLast))
            {
                Look(target);
            }
        }
    }

    /// <summary>
    /// The plan to go on with, if the estimates still change with the lag, or contradict a precise prediction for the
    /// first time. Null if there is no need, or no way.
    /// </summary>
    public PointPlan? Next(Expectation theory)
    {
        if (!IsDone || HasFailed || Lengthened([]) is null)
        {
            return null;
        }

        Findings findings = _estimator.Conclude(theory);
        bool goesOn =
            findings.Doubts.Any(doubt => doubt.NeedsLongerLag) || !Contradiction.In(findings).All(IsConfirmed);
        return goesOn ? Lengthened(Contradiction.In(findings)) : null;
    }

    public PointResult Conclude(Expectation theory, IShelf? shelf = null)
    {
        Findings findings = HasFailed ? Voided(theory) : Reviewed(_estimator.Conclude(theory));
        bool awaitsLag = Next(theory) is not null;
        string[] shortfall = awaitsLag
            ? ["This point has yet to be measured with a longer lag. Its command goes on from here."]
            : [.. Shortfall(findings, theory)];
        return new PointResult(
            Plan,
            theory with
            {
                Profile = null,
            },
            shelf is null ? findings : findings.Shelved(shelf),
            _kernel
        )
        {
            Patches = _patches,
            Replicates = Replicates,
            Progress = Progress,
            TotalGenerations = _generations,
            Seconds = _seconds,
            IsSound = Replicates > 0 && !HasFailed,
            IsFinished = IsDone && !awaitsLag,
            Warnings =
            [
                .. Plan.Misreadings,
                .. Plan.Warnings,
                .. findings.Doubts.Select(doubt => doubt.ToString()),
                .. findings.Warnings,
                .. shortfall,
            ],
        };
    }

    private PointTally Filled(IEnumerable<ReplicateRecord> replicates)
    {
        foreach (ReplicateRecord record in replicates)
        {
            Add(Replicates, record);
            if (IsDone)
            {
                break;
            }
        }

        return this;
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
        Expected = Math.Min(Math.Max(needed, _nextLook), Plan.Goal.Replicates);

        // With too short a lag, a target may take very long. Checks are rare, since each can be a false alarm.
        if (ChecksLag && Replicates >= _nextLagCheck)
        {
            _nextLagCheck = 2 * Replicates;
            _abandonsLag = Lengthened([]) is not null && _estimator.NeedsLongerLag();
        }
    }

    private PointPlan? Lengthened(IReadOnlyList<Measurement> measurements) =>
        Plan.Lengthened(new(Plan.Earlier?.FirstLag ?? Plan.Schedule.Lag ?? 0, _generations, _seconds, measurements));

    /// <summary>Whether the lag before this one gave the same contradiction.</summary>
    private bool IsConfirmed(Measurement measurement) =>
        Plan.Earlier?.Measurements.Any(before =>
            before.Quantity == measurement.Quantity && Contradiction.Agree(before.Estimate, measurement.Estimate)
        ) == true;

    /// <summary>With what the theory and the earlier lags add.</summary>
    private Findings Reviewed(Findings findings)
    {
        string[] lengthening = Plan.Earlier is { } earlier
            ? [Text.Invariant($"The run went on from a lag of {earlier.FirstLag} generations to {Plan.Schedule.Lag}.")]
            : [];
        IEnumerable<string> contradictions = Contradiction
            .In(findings)
            .Select(measurement => Contradiction.Warning(measurement, IsConfirmed(measurement)));
        return findings with
        {
            Warnings = [.. findings.Warnings, .. contradictions],
            Notes = [.. lengthening, .. findings.Notes],
        };
    }

    private Findings Voided(Expectation theory)
    {
        string reason = Fates.Reason(_fate, hasFixedWindow: Plan.Point.Patches is not null);
        string warning = Text.Invariant(
            $"{PublishedPoint.Voided}, and the point was stopped: in replicate {Replicates - 1} {reason}"
        );
        return Plan.Protocol.CreateEstimator(Plan).Conclude(theory) with { Warnings = [warning] };
    }

    /// <summary>A warning if the point stopped before its goal.</summary>
    private IEnumerable<string> Shortfall(Findings findings, Expectation theory)
    {
        if (_reachedTarget || HasFailed || (IsDone && Plan.Goal.TargetError is null))
        {
            yield break;
        }

        string cause = (IsDone, theory.Edition) switch
        {
            (true, _) => "The limit on generations",
            (_, null) => "A time limit, an interruption or an earlier version's stopping rule",
            _ => "A time limit or an interruption",
        };
        yield return Plan.Goal.TargetError is double target && findings.RelativeError is double reached
            ? Text.Invariant(
                $"{cause} ended this point at a relative error of {reached:G2}, before the target of {target} "
                    + $"was established."
            )
            : Text.Invariant($"{cause} ended this point after {Replicates} replicates.");
    }
}
