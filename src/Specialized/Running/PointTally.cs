using Specialized.Estimation;
using Specialized.Simulation;

namespace Specialized.Running;

/// <summary>Collects one point's replicates, in their order however they arrive, and draws the conclusions.</summary>
internal sealed class PointTally(PointPlan plan)
{
    private readonly Dictionary<int, ReplicateSeries> _early = [];
    private readonly SortedDictionary<Fate, int> _failures = [];
    private readonly EnsembleEstimator _estimator = new(plan.Habitat, plan.SampleTimes());
    private long _generations;
    private int _patches;

    public int Replicates { get; private set; }

    public void Add(int replicate, ReplicateSeries series)
    {
        _early[replicate] = series;
        while (_early.Remove(Replicates, out ReplicateSeries? next))
        {
            Replicates++;
            _generations += next.Generations;
            _patches = Math.Max(_patches, next.Patches);
            _estimator.Add(next.Position, next.Heterozygosity);
            if (next.Fate != Fate.Running)
            {
                _failures[next.Fate] = _failures.GetValueOrDefault(next.Fate) + 1;
            }
        }
    }

    public PointResult Conclude(double seconds)
    {
        // The survivors alone would be a biased sample, so one failure voids the point.
        Rates rates = _failures.Count == 0
            ? _estimator.Conclude(plan.Key)
            : new Rates(null, null, null, [.. _failures.Select(failure => Text.Invariant($"Nothing is estimated: in {failure.Value} of {Replicates} replicates {Reason(failure.Key)}"))]);
        SweepPoint point = plan.Habitat.Point;
        List<string> notes = [.. plan.Forecast.Failures];
        Estimate? shift = Shift(rates.Velocity, notes);
        return new PointResult(point, plan.Kernel.Name)
        {
            Continuum = plan.Forecast.Continuum,
            LatticeVelocity = plan.Forecast.Lattice?.Velocity,
            Predicted = plan.Forecast.Predict(point.Capacity, point.Front),
            VelocityShift = shift,
            IsSuspect = plan.Warnings.Count + rates.Warnings.Count > 0,
            Patches = _patches,
            Replicates = Replicates,
            TotalGenerations = _generations,
            Seconds = seconds,
            Velocity = rates.Velocity,
            FrontDiffusion = rates.FrontDiffusion,
            DiversityLoss = rates.DiversityLoss,
            Warnings = [.. plan.Warnings, .. rates.Warnings, .. notes],
        };
    }

    private Estimate? Shift(Estimate? velocity, List<string> notes)
    {
        if (velocity is not { Error: double error } || plan.Forecast.Lattice is not { } lattice)
        {
            return null;
        }

        // The lattice speed has its own error, which matters at the largest N.
        var shift = new Estimate(velocity.Value - lattice.Velocity, Math.Sqrt(error * error + Math.Pow(1e-9 * lattice.Velocity, 2)));
        if (Math.Abs(shift.Value) >= 2 * shift.Error)
        {
            return shift;
        }

        notes.Add(Text.Invariant($"The speed shift is unresolved: v is within two errors, {2 * shift.Error:0.0e+00}, of the lattice speed."));
        return null;
    }

    private string Reason(Fate fate) => (fate, plan.Habitat.MayWiden) switch
    {
        (Fate.Extinct, _) => "the population went extinct.",
        (Fate.RateNotFinite, _) => "the growth rate was not finite at some density.",
        (Fate.TouchedFrontWall, false) => "the front touched the window's front wall. Use more patches, or leave their number open.",
        (Fate.TouchedBackWall, false) => "the front touched the window's back wall. Use more patches, or leave their number open.",
        _ => "the front fell back or broke up, and touched a wall however far the window was widened. N is too small for a steady front.",
    };
}
