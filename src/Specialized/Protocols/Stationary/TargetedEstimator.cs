using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Stationary;

/// <summary>An estimator of the rates that can also tell when they have reached a target error.</summary>
internal sealed class TargetedEstimator(PointPlan plan) : RateEstimator(plan), IEstimator
{
    /// <summary>Whichever is more: what the errors so far say, and what the theory of the increments does.</summary>
    public double ReplicatesNeeded(double target)
    {
        var schedule = (StationarySchedule)Plan.Schedule;
        double Expected(double diffusion) =>
            SampleSize.Replicates(Plan.Point, Plan.Facts, schedule.Cycle, diffusion, target);

        // A smooth front neither stalls nor locks, so no fit could end its run before the theory's count is reached.
        if (
            schedule is { Overlaps: true, ExpectedDiffusion: > 0 }
            && !Plan.Point.IsIndividualBased
            && Replicates < Expected(schedule.ExpectedDiffusion)
        )
        {
            return Expected(schedule.ExpectedDiffusion);
        }

        RateEstimates rates = Fit();

        // No amount of work gives the rates of a front that stands still.
        if (rates.Velocity is null || rates.Velocity.Value * schedule.Generations(Plan.Facts) < 1)
        {
            return 0;
        }

        double Observed(Estimate? rate) =>
            rate is { Error: > 0 and double error } ? Replicates * Math.Pow(error / (target * rate.Value), 2) : 0;

        if (rates.Locked is not null)
        {
            return Observed(rates.DiversityLoss);
        }

        // A predicted D_f has no luck in it, so a run that has seen a large leap does not stop the sooner for that.
        double diffusion =
            schedule.ExpectedDiffusion > 0 ? schedule.ExpectedDiffusion : rates.FrontDiffusion?.Value ?? 0;
        return Math.Max(Expected(diffusion), Math.Max(Observed(rates.FrontDiffusion), Observed(rates.DiversityLoss)));
    }
}
