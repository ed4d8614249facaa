using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Stationary;

/// <summary>An estimator of the rates that can also tell when they have reached a target error.</summary>
internal sealed class TargetedEstimator(PointPlan plan) : RateEstimator(plan), IEstimator
{
    /// <summary>
    /// A sample that has not yet seen its largest leap has too small a variance, but not by this factor once it has had
    /// the time for many.
    /// </summary>
    private const double MostUnseenVariance = 10;

    /// <summary>A run says why it ended below this share of its target.</summary>
    private const double NearTarget = 0.5;

    private StationarySchedule Schedule => (StationarySchedule)Plan.Schedule;

    /// <summary>Whichever is more: what the errors so far say, and what the theory of the increments does.</summary>
    public double ReplicatesNeeded(double target)
    {
        // A smooth front neither stalls nor locks, so no fit could end its run before the theory's count is reached.
        if (
            Schedule is { Overlaps: true, ExpectedDiffusion: > 0 }
            && !Plan.Point.IsIndividualBased
            && Replicates < Expected(Schedule.ExpectedDiffusion, target)
        )
        {
            return Expected(Schedule.ExpectedDiffusion, target);
        }

        RateEstimates rates = Fit();

        // No amount of work gives the rates of a front that stands still.
        if (rates.Velocity is null || rates.Velocity.Value * Schedule.Generations(Plan.Facts) < 1)
        {
            return 0;
        }

        return rates.Locked is null
            ? Math.Max(Observed(rates, target), Expected(rates, target))
            : Observed(rates.DiversityLoss, target);
    }

    protected override IEnumerable<string> Remarks(RateEstimates rates)
    {
        if (
            Plan.Goal.TargetError is double target
            && Replicates > StoppingRule.FewestReplicates
            && rates is { Locked: null, FrontDiffusion.Error: > 0 }
            && Observed(rates, target) < NearTarget * NearTarget * Replicates
        )
        {
            yield return "The errors are far below the target, since the run had to be long enough to see the rare "
                + "leaps that a front like this can make.";
        }
    }

    private double Observed(RateEstimates rates, double target) =>
        Math.Max(Observed(rates.FrontDiffusion, target), Observed(rates.DiversityLoss, target));

    private double Observed(Estimate? rate, double target) =>
        rate is { Error: > 0 and double error } ? Replicates * Math.Pow(error / (target * rate.Value), 2) : 0;

    private double Expected(double diffusion, double target) =>
        SampleSize.Replicates(Plan.Point, Plan.Facts, Schedule.Cycle, diffusion, target);

    private double Expected(RateEstimates rates, double target)
    {
        // A predicted D_f has no luck in it, so a run that has seen a large leap does not stop the sooner for that.
        if (Schedule.ExpectedDiffusion > 0)
        {
            return Expected(Schedule.ExpectedDiffusion, target);
        }

        // Without a prediction the leaps are a guess too. An Allee threshold of a few individuals stops them, for one.
        double diffusion = rates.FrontDiffusion?.Value ?? 0;
        double withLeaps = Expected(diffusion, target);
        double generations = (double)Replicates * Cycle.PerReplicate * Schedule.Cycle.FittedLags * Schedule.Length;
        bool hasNoLeaps =
            Pitfalls.Excursions(diffusion, Plan.Facts, generations) >= Pitfalls.FewestExcursions
            && withLeaps > MostUnseenVariance * Observed(rates.FrontDiffusion, target);
        return hasNoLeaps ? Expected(diffusion: 0, target) : withLeaps;
    }
}
