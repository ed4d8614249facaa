using Specialized.Models;
using Dispersal = Specialized.Simulation.Kernels.DispersalPass<Specialized.Numerics.Lanes.ScalarLane<float>, float>;
using Growth = Specialized.Simulation.Kernels.GrowthPass<
    Specialized.Numerics.Lanes.ScalarLane<float>,
    float,
    Specialized.Simulation.Kernels.VaryingDispersal
>;
using Lane = Specialized.Numerics.Lanes.ScalarLane<float>;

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
    public static string? Objection(Habitat habitat)
    {
        if (habitat.Capacity > MaxCapacity)
        {
            return Text.Invariant($"float32 holds counts only up to N = {MaxCapacity}");
        }

        if (habitat.Survey.RateScale < SlowestGrowth)
        {
            return Text.Invariant($"float32 is too coarse for growth rates below {SlowestGrowth}");
        }

        if (2 * habitat.Survey.EdgeDiffusion(habitat.Point.Migration) < SlowestMigration)
        {
            return Text.Invariant($"float32 is too coarse for migration rates below {SlowestMigration}");
        }

        return InaccurateDensity(habitat, NearFull(habitat)) is double rho
            ? Text.Invariant($"float32 does not hold this model accurately at density {rho:G6}")
            : null;
    }

    /// <summary>The cubic, unless the rate has a kink within its reach.</summary>
    public static NearFullRate NearFull(Habitat habitat)
    {
        NearFullRate cubic = NearFullRate.Fit(habitat);
        return InaccurateDensity(habitat, cubic) is null ? cubic : NearFullRate.OnlyWhenFull(habitat);
    }

    private static double? InaccurateDensity(Habitat habitat, NearFullRate nearFull)
    {
        GrowthFunction model = habitat.Point.Growth;
        float* constants = stackalloc float[Growth.ConstantCount];
        float* dispersalConstants = stackalloc float[Dispersal.ConstantCount];
        Growth.WriteConstants(new(constants, Growth.ConstantCount), habitat, nearFull);
        Dispersal.WriteConstants(new(dispersalConstants, Dispersal.ConstantCount), habitat);
        float* total = stackalloc float[3];
        float* factor = stackalloc float[3];
        float* surplus = stackalloc float[] { 0, 0, 0 };
        float p;
        float q;
        float change;
        var dispersal = new Dispersal
        {
            Total = total,
            Factor = factor,
            Surplus = surplus,
            Constants = dispersalConstants,
            Length = 3,
        };
        var growth = new Growth
        {
            Total = total + 1,
            Surplus = surplus + 1,
            P = &p,
            Q = &q,
            Change = &change,
            Constants = constants,
            Length = 1,
        };
        foreach (double density in GrowthSurvey.Densities)
        {
            // One more in a neighbour keeps the density off round values, where a model may have a step.
            double count = Math.Floor(density * (habitat.Capacity - 1));
            double inflow = (habitat.Emigrants(count + 1) - habitat.Emigrants(count)) / 2;
            total[0] = (float)count + 1;
            total[1] = (float)count;
            total[2] = (float)count;
            model.CompiledDispersal?.MigrateAndGrow<Lane, Dispersal>(dispersal);
            model.Compiled.MigrateAndGrow<Lane, Growth>(growth);
            double rho = (count + inflow) / habitat.Capacity;
            double mean = (count + inflow) / (1 - model.Rate(Math.Min(rho, 1)));
            double sigma = Math.Sqrt(Math.Max(mean * (1 - mean / habitat.Capacity), 0));
            if (!(Math.Abs(count + change - mean) <= MeanTolerance * Math.Max(sigma, 0.1)))
            {
                return rho;
            }
        }

        return null;
    }
}
