using Specialized.LifeCycles.Individuals;
using Specialized.Numerics.Sampling;
using Specialized.Simulation.Kernels;
using Lane = Specialized.Numerics.Lanes.ScalarLane<float>;

namespace Specialized.Simulation.Individuals;

/// <summary>
/// Decides whether float32 is accurate enough for an individual-based habitat, by trying the model's own loop.
/// </summary>
internal static unsafe class IndividualPrecision
{
    /// <summary>Up to this mean, a draw and the sum of two genotypes are exact in float32.</summary>
    public const double MostMean = 1 << 22;

    /// <summary>What the product with the count and a convolution add to the relative error of a mean.</summary>
    private const double Roundings = 1.2e-7;

    /// <summary>Whether float32 can hold the counts at all.</summary>
    public static bool Fits(IndividualHabitat habitat) =>
        habitat.LifeCycle.Survey.MostDensity * habitat.Capacity <= MostMean / 2;

    /// <summary>Why float32 will not do, or null if it will.</summary>
    public static string? Objection(IndividualHabitat habitat)
    {
        IndividualBased cycle = habitat.LifeCycle;
        if (!Fits(habitat))
        {
            return Text.Invariant($"float32 holds only patches of up to {MostMean / 2} individuals");
        }

        if (
            SinglePrecision.SlownessObjection(
                Math.Abs(Math.Log(cycle.Survey.MostFecundity)),
                cycle.Survey.MostLeaving * habitat.Moving
            )
            is string slow
        )
        {
            return slow;
        }

        double[] densities = cycle.Survey.Densities;
        if (densities.Any(rho => HasLongSum(cycle, rho)))
        {
            return "float32 cannot sum the probabilities of offspring that scatter so widely";
        }

        double inaccurate = densities.FirstOrDefault(rho => !IsAccurate(cycle, rho));
        return inaccurate > 0
            ? Text.Invariant($"float32 does not hold this model accurately at density {inaccurate:G6}")
            : null;
    }

    /// <summary>One genotype may be any part of a patch.</summary>
    private static bool HasLongSum(IndividualBased cycle, double rho)
    {
        double fecundity = cycle.Fecundity(rho);
        double summed = Math.Min(rho * cycle.Capacity * fecundity, BirthSampler.SummedBelow(cycle.Excess(fecundity)));
        return summed > BirthSampler.LongestSingleSum || cycle.Excess(fecundity) > BirthSampler.LargestSingleExcess;
    }

    private static bool IsAccurate(IndividualBased cycle, double rho)
    {
        float count = (float)Math.Round(rho * cycle.Capacity);
        bool IsClose(double share, double exact, double variance) =>
            count * (Math.Abs(share - exact) + Roundings * exact)
            <= SinglePrecision.Tolerance(Math.Sqrt(count * variance));

        float value = count;
        ModelPass<Lane, float>.Fecundities(cycle.Growth, &value, 1, cycle.Capacity);
        double fecundity = cycle.Fecundity(rho);
        if (!IsClose(value, fecundity, fecundity * (1 + cycle.Excess(fecundity))))
        {
            return false;
        }

        if (cycle.Growth.CompiledDispersal is not { } factor)
        {
            return true;
        }

        // The births scatter too, so the number of leavers has at least a Poisson variance.
        value = count;
        ModelPass<Lane, float>.Run(factor, &value, 1, cycle.Capacity);
        return IsClose(cycle.Migration * value, cycle.Leaving(rho), cycle.Leaving(rho));
    }
}
