using Specialized.LifeCycles.Individuals;

namespace Specialized.Theory.Individuals;

/// <summary>
/// The foremost patch of a front that makes the longest move in every generation. Its adults all come from the foremost
/// patch before, so they are a small population of their own. Whenever chance wipes that out, the front slips.
/// </summary>
internal static class ForemostPatch
{
    /// <summary>At this barrier the front slips in about one generation of a thousand, or fewer.</summary>
    private const double SafeBarrier = 7;

    // A population that overshoots is followed for so many generations, of which the first are left out.
    private const int Generations = 200;
    private const int Transient = 50;

    /// <summary>Whether the lock holds at the life cycle's own N.</summary>
    public static bool Lasts(IndividualBased cycle)
    {
        // The offspring of an adult that make the longest move forward.
        double Successors(double count)
        {
            double rho = count / cycle.Capacity;
            double fecundity = cycle.Fecundity(rho);
            return fecundity * cycle.Moves.Leaving(cycle.Leaving(rho * fecundity)).Furthest.Share;
        }

        // A population that drifts by n·ln λ with the variance n·(1 + 1/k) dies out at a rate of about e^−barrier,
        // where the barrier is the sum of 2·ln λ/(1 + 1/k) over the counts at which it grows.
        double barrier = 0;
        double before = 0;
        double largest = 0;
        foreach (double count in cycle.Survey.Densities.Select(rho => rho * cycle.Capacity))
        {
            double growth = Math.Log(Successors(count));
            if (growth > 0)
            {
                barrier += 2 * growth * (count - before) / cycle.Sharing;
                largest = count;
            }

            before = count;
        }

        // It can also die at one stroke, with the probability e^−n, at the lowest count that it comes back to.
        double fewest = double.PositiveInfinity;
        double adults = largest;
        for (int generation = 0; generation < Generations; generation++)
        {
            adults *= Successors(Math.Max(adults, 1));
            fewest = generation < Transient ? fewest : Math.Min(fewest, adults);
        }

        return Math.Min(barrier, fewest) >= SafeBarrier;
    }
}
