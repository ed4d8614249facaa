using Specialized.Lanes;
using Specialized.Modeling;

namespace Specialized.Simulation.Kernels;

/// <summary>Decides whether float32 is accurate enough for a habitat, by trying the model's own float32 loop.</summary>
internal static unsafe class SinglePrecision
{
    /// <summary>Up to here, counts and the differences between neighbours are exact in float32.</summary>
    public const long MaxCapacity = 1 << 23;

    // Small draws have probabilities good to about 1e-7, which has to be negligible beside growth and migration.
    private const double SlowestGrowth = 5e-4;
    private const double SlowestMigration = 1e-3;

    /// <summary>An error in the mean, in standard deviations, that moves the distribution function by 2e-5.</summary>
    private const double MeanTolerance = 5e-5;

    /// <summary>Why float32 will not do, or null if it will.</summary>
    public static string? Objection(Habitat habitat) =>
        habitat.Capacity > MaxCapacity ? Text.Invariant($"float32 holds counts only up to N = {MaxCapacity}")
        : habitat.Survey.RateScale < SlowestGrowth ? Text.Invariant($"float32 is too coarse for growth rates below {SlowestGrowth}")
        : habitat.Point.Migration < SlowestMigration ? Text.Invariant($"float32 is too coarse for migration rates below {SlowestMigration}")
        : InaccurateDensity(habitat, NearFull(habitat)) is double rho ? Text.Invariant($"float32 does not hold this growth rate accurately at density {rho:G6}")
        : null;

    /// <summary>The cubic, unless the rate has a kink within its reach.</summary>
    public static NearFullRate NearFull(Habitat habitat)
    {
        NearFullRate cubic = NearFullRate.Fit(habitat);
        return InaccurateDensity(habitat, cubic) is null ? cubic : NearFullRate.OnlyWhenFull(habitat);
    }

    private static double? InaccurateDensity(Habitat habitat, NearFullRate nearFull)
    {
        float* constants = stackalloc float[GrowthPass<ScalarLane<float>, float>.ConstantCount];
        GrowthPass<ScalarLane<float>, float>.WriteConstants(new(constants, GrowthPass<ScalarLane<float>, float>.ConstantCount), habitat, nearFull);
        float* total = stackalloc float[3];
        float p, q, change;
        var pass = new GrowthPass<ScalarLane<float>, float> { Total = total + 1, P = &p, Q = &q, Change = &change, Constants = constants, Length = 1 };
        foreach (double density in GrowthSurvey.Densities)
        {
            // One more in a neighbour keeps the density off round values, where a model may have a step.
            double count = Math.Floor(density * (habitat.Capacity - 1)), inflow = habitat.Point.Migration / 2;
            (total[0], total[1], total[2]) = ((float)count + 1, (float)count, (float)count);
            habitat.Point.Growth.Compiled.MigrateAndGrow<ScalarLane<float>, GrowthPass<ScalarLane<float>, float>>(pass);
            double rho = (count + inflow) / habitat.Capacity, rate = habitat.Point.Growth.Rate(rho), mean = (count + inflow) / (1 - rate);
            double sigma = Math.Sqrt(Math.Max(mean * (1 - mean / habitat.Capacity), 0));
            if (!(Math.Abs(count + change - mean) <= MeanTolerance * Math.Max(sigma, 0.1)))
            {
                return rho;
            }
        }

        return null;
    }
}
