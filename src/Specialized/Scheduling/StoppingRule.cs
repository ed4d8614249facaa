using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Protocols.Stationary;

namespace Specialized.Scheduling;

/// <summary>
/// When a point has reached its target error. It looks only at the first n replicates, for a fixed sequence of n, so it
/// depends neither on threads nor on timing, and a tighter target only adds replicates.
/// </summary>
internal static class StoppingRule
{
    /// <summary>With fewer, the error bar is too rough to stop on.</summary>
    public const int FewestReplicates = 32;

    /// <summary>About 5% more each time.</summary>
    public static int NextLook(int replicates) =>
        Math.Max(FewestReplicates, replicates + 4 * Math.Max(replicates / 80, 1));

    /// <summary>The replicates that the target seems to need. It is met if there are that many.</summary>
    public static double Needed(PointPlan plan, double target, RateEstimates rates, int replicates)
    {
        // No amount of work gives the rates of a front that stands still.
        if (rates.Velocity is null || rates.Velocity.Value * plan.Schedule.Generations(plan.Facts) < 1)
        {
            return 0;
        }

        double Observed(Estimate? rate) =>
            rate is { Error: > 0 and double error } ? replicates * Math.Pow(error / (target * rate.Value), 2) : 0;
        double expected = SampleSize.Replicates(
            plan.Point,
            plan.Facts,
            plan.Schedule.Length,
            rates.FrontDiffusion?.Value ?? 0,
            target
        );
        return Math.Max(expected, Math.Max(Observed(rates.FrontDiffusion), Observed(rates.DiversityLoss)));
    }
}
