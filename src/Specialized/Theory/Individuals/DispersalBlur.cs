using Specialized.LifeCycles.Individuals;

namespace Specialized.Theory.Individuals;

/// <summary>
/// Where dispersal rises steeply with density, a patch sends away more than it has gained, and the front amplifies its
/// own noise. The densities on it then scatter enough to blur that rise, long after N is large in every other respect.
/// </summary>
internal static class DispersalBlur
{
    /// <summary>With sigmoid dispersal, the simulated D_f was off by up to about this many times the blur.</summary>
    private const double ErrorPerBlur = 100;

    private const int Steps = 1000;

    /// <summary>The share by which the 1/N values may be off for that.</summary>
    /// <param name="cycle">The life cycle.</param>
    /// <param name="frontDiffusion">The predicted D_f at this N.</param>
    public static double Share(IndividualBased cycle, double frontDiffusion)
    {
        // One generation's jitter of the front, as a change in density.
        double bulk = cycle.Survey.RequireBulk();
        double jitter = Math.Sqrt(2 * frontDiffusion) * bulk / FrontPlace.LengthOf(cycle);
        double Spread(double rho) => cycle.Migration * cycle.Growth.EmigrantSlope(Math.Max(rho, 0));

        // How much that changes the share of an added individual that leaves, on average over the front.
        double Blur(double share)
        {
            double rho = share * bulk;
            double scatter = jitter * Math.Sqrt(share);
            return Math.Abs(Spread(rho + scatter) + Spread(rho - scatter) - 2 * Spread(rho));
        }

        return ErrorPerBlur * Enumerable.Range(1, Steps).Average(step => Blur((step - 0.5) / Steps));
    }

    public static IEnumerable<string> Doubt(double share) =>
        share <= LargeCapacity.HarmlessShare
            ? []
            :
            [
                LargeCapacity.RateDoubt(
                    "They are limits for large N. Dispersal rises so steeply with density that at this N the front's "
                        + "own noise blurs that rise."
                ),
            ];
}
