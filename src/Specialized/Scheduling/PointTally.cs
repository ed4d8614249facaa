using Specialized.Protocols;
using Specialized.Protocols.Genealogies;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Simulation;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>
/// Collects one point's replicates, in their order however they arrive, until it has enough, and draws the conclusions.
/// </summary>
internal sealed class PointTally(PointPlan plan)
{
    private readonly Dictionary<int, ReplicateSeries> _early = [];
    private readonly IEstimator? _estimator =
        plan.Schedule.Protocol == Protocol.Genealogy ? null : plan.Schedule.CreateEstimator(plan.Point, plan.Facts);
    private readonly GenealogyEstimator? _genealogies =
        plan.Schedule.Protocol == Protocol.Genealogy
            ? new(plan.Schedule.Sample, plan.Point.Capacity, plan.Facts)
            : null;
    private int _nextLook = StoppingRule.FewestReplicates;
    private bool _reachedTarget;
    private Fate _fate = Fate.Running;
    private string _kernel = plan.Kernel ?? plan.Precision;
    private long _generations;
    private double _seconds;
    private double _pilotAdvance;
    private int _patches;

    public int Replicates { get; private set; }

    public bool IsDone => _reachedTarget || _fate != Fate.Running || Replicates == plan.Replicates;

    /// <summary>The present guess at how many replicates there will be.</summary>
    public double Expected { get; private set; } = plan.ExpectedReplicates;

    // The survivors alone would be a biased sample, so one failure voids the point.
    private bool IsSound => Replicates > 0 && _fate == Fate.Running;

    /// <summary>
    /// Tallies stored replicates, from the first on, until it has enough or they run out. It steps nothing, and needs
    /// no model.
    /// </summary>
    public static PointTally Of(PointPlan plan, IEnumerable<ReplicateSeries> replicates)
    {
        var tally = new PointTally(plan);
        foreach (ReplicateSeries series in replicates)
        {
            tally.Add(tally.Replicates, series);
            if (tally.IsDone)
            {
                break;
            }
        }

        return tally;
    }

    public void Add(int replicate, ReplicateSeries series)
    {
        _early[replicate] = series;
        while (!IsDone && _early.Remove(Replicates, out ReplicateSeries? next))
        {
            _kernel = Replicates++ == 0 ? next.Kernel : _kernel;
            _generations += next.Generations;
            _seconds += next.Seconds;
            _patches = Math.Max(_patches, next.Patches);
            if (next.Tree is { } tree)
            {
                _genealogies?.Add(tree);
                _pilotAdvance += next.PilotAdvance;
            }
            else if (next.Fate == Fate.Running)
            {
                _estimator?.Add(next.At(plan.Times(Replicates - 1)));
            }
            else
            {
                _fate = next.Fate;
            }

            if (
                plan.TargetError is double target
                && (
                    Replicates == _nextLook
                    || (Replicates == plan.Replicates && Replicates > StoppingRule.FewestReplicates)
                )
            )
            {
                double needed = StoppingRule.Needed(plan, target, Fit(), Replicates);
                _reachedTarget = needed <= Replicates;
                _nextLook = StoppingRule.NextLook(Replicates);
                Expected = Math.Min(Math.Max(needed, _nextLook), plan.Replicates);
            }
        }
    }

    public PointResult Conclude(Expectation expectation)
    {
        RateEstimates rates = Fit();
        if (rates.FrontDiffusion is not null && WasPlannedForAnotherClass(expectation))
        {
            rates = rates.Doubted(
                "These replicates were planned for a fully-pushed wave, but on the lattice rare leaps of the tip "
                    + "drive it. Their lags may be too short, and their errors too small. "
                    + "Run the point into a new folder."
            );
        }

        return new PointResult(plan, expectation with { Profile = null }, _kernel)
        {
            Patches = _patches,
            Replicates = Replicates,
            TotalGenerations = _generations,
            Seconds = _seconds,
            Velocity = rates.Velocity,
            VelocityShift = Shift(rates.Velocity, expectation.LatticeVelocity),
            FrontDiffusion = rates.FrontDiffusion,
            DiversityLoss = rates.DiversityLoss,
            Genealogies = IsSound ? _genealogies?.Conclude(plan.Key) : null,
            IsFinished = IsDone,
            IsSuspect = plan.Warnings.Count + rates.Warnings.Count > 0,
            IsDoubted = plan.Warnings.Count > 0 || rates.IsDoubted,
            Warnings = [.. plan.Warnings, .. rates.Warnings, .. Shortfall(rates, expectation)],
        };
    }

    private static Estimate? Shift(Estimate? velocity, double? latticeVelocity)
    {
        if (velocity is not { Error: double error } || latticeVelocity is not double lattice)
        {
            return null;
        }

        // The lattice speed has its own error, which matters at the largest N.
        var shift = new Estimate(velocity.Value - lattice, Math.Sqrt(error * error + Math.Pow(1e-9 * lattice, 2)));
        return Math.Abs(shift.Value) >= 3 * shift.Error ? shift : null;
    }

    /// <summary>Plans of format 1 took k and q from the continuum, however sharp the front.</summary>
    private bool WasPlannedForAnotherClass(Expectation expectation)
    {
        const double ClearlySemiPushed = -0.85;
        return plan.Point.Front == FrontRule.Fluctuating
            && plan.Facts.K >= 2 * plan.Facts.Q
            && expectation.Exponent > ClearlySemiPushed;
    }

    private RateEstimates Fit()
    {
        if (_fate != Fate.Running)
        {
            return RateEstimates.None.Explained(
                Text.Invariant(
                    $"Nothing is estimated, and the point was stopped: in replicate {Replicates - 1} {Reason(_fate)}"
                )
            );
        }

        if (Replicates == 0)
        {
            return RateEstimates.None;
        }

        return _estimator?.Conclude(plan.Key)
            ?? RateEstimates.None.Doubted(
                Pitfalls.OfGenealogies(
                    Replicates,
                    _pilotAdvance / Replicates,
                    plan.Facts.Velocity * plan.Schedule.PilotLength
                )
            );
    }

    private IEnumerable<string> Shortfall(RateEstimates rates, Expectation expectation)
    {
        if (_reachedTarget || _fate != Fate.Running || (IsDone && plan.TargetError is null))
        {
            yield break;
        }

        double? reached = new[] { rates.FrontDiffusion, rates.DiversityLoss }.Max(rate =>
            rate?.Error > 0 ? rate.Error / Math.Abs(rate.Value) : null
        );
        string stop = expectation.Edition is null
            ? "A time limit, an interruption or an earlier version's stopping rule"
            : "A time limit or an interruption";
        string cause = IsDone ? "The limit on generations ended" : $"{stop} ended";
        yield return plan.TargetError is double target && reached is not null
            ? Text.Invariant(
                $"{cause} this point at a relative error of {reached:G2}, before the target of {target} "
                    + $"was established."
            )
            : Text.Invariant($"{cause} this point after {Replicates} replicates.");
    }

    private string Reason(Fate fate) =>
        (fate, plan.Point.Patches is null) switch
        {
            (Fate.Extinct, _) => "the population went extinct.",
            (Fate.NoCommonAncestor, _) =>
                "the lineages had not met after hundreds of times the expected wait. The front may be pinned.",
            (Fate.Unknown, _) => "the front did not last. The reason was in the work folder, and is in estimates.csv.",
            (Fate.RateNotFinite, _) => "the growth rate was not finite at some density.",
            (Fate.TouchedFrontWall, false) =>
                "the front touched the window's front wall. Use more patches, or leave their number open.",
            (Fate.TouchedBackWall, false) =>
                "the front touched the window's back wall. Use more patches, or leave their number open.",
            _ => "the front fell back or broke up, and touched a wall however far the window was widened. "
                + "N is too small for a steady front.",
        };
}
