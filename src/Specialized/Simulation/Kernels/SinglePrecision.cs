using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Simulation.Individuals;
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

    /// <summary>A draw that is all but certain is judged as if it had this standard deviation.</summary>
    private const double LeastDeviation = 0.1;

    /// <summary>Why float32 will not do, or null if it will.</summary>
    public static string? Objection(Habitat habitat) =>
        habitat is IndividualHabitat individuals
            ? IndividualPrecision.Objection(individuals)
            : OwnObjection((WrightFisherHabitat)habitat);

    /// <summary>Whether float32 can hold the counts at all.</summary>
    public static bool Fits(Habitat habitat) =>
        habitat is IndividualHabitat individuals
            ? IndividualPrecision.Fits(individuals)
            : habitat.Capacity <= MaxCapacity;

    /// <summary>Whether float32 cannot hold the counts of the paper's life cycle, but can make their draws.</summary>
    public static bool ServesOnlyNoise(Habitat habitat) =>
        habitat is WrightFisherHabitat places && !Fits(places) && SlownessObjection(places) is null;

    public static string? SlownessObjection(double growth, double migration)
    {
        if (growth < SlowestGrowth)
        {
            return Text.Invariant($"float32 is too coarse for growth rates below {SlowestGrowth}");
        }

        return migration < SlowestMigration
            ? Text.Invariant($"float32 is too coarse for migration rates below {SlowestMigration}")
            : null;
    }

    /// <summary>The error that a draw's mean may have, at this standard deviation.</summary>
    public static double Tolerance(double deviation) => MeanTolerance * Math.Max(deviation, LeastDeviation);

    private static string? SlownessObjection(WrightFisherHabitat habitat) =>
        SlownessObjection(habitat.Survey.RateScale, 2 * habitat.Survey.EdgeDiffusion(habitat.Point.Migration));

    private static string? OwnObjection(WrightFisherHabitat habitat)
    {
        if (!Fits(habitat))
        {
            return Text.Invariant($"float32 holds counts only up to N = {MaxCapacity}");
        }

        if (SlownessObjection(habitat) is string slow)
        {
            return slow;
        }

        if (InaccurateDensity(habitat, NearFull(habitat)) is double rho)
        {
            return Text.Invariant($"float32 does not hold this model accurately at density {rho:G6}");
        }

        bool isFloored = habitat is { Point.Front: FrontRule.Deterministic, IsRelease: false };
        return isFloored && FloorTrial.ChangesSpeed(habitat)
            ? "float32's rounding changes the speed of this deterministic front"
            : null;
    }

    /// <summary>The cubic, unless the rate has a kink within its reach.</summary>
    public static NearFullCubic NearFull(WrightFisherHabitat habitat)
    {
        NearFullCubic cubic = NearFullCubic.OfRate(habitat);
        return InaccurateDensity(habitat, cubic) is null ? cubic : NearFullCubic.OnlyWhenFull(habitat);
    }

    private static double? InaccurateDensity(WrightFisherHabitat habitat, NearFullCubic nearFull) =>
        WrightFisher.InVectors(new Trial(habitat, nearFull));

    /// <summary>Gives the first scanned density at which the float32 passes miss a patch's expected count.</summary>
    private sealed class Trial(WrightFisherHabitat habitat, NearFullCubic nearFull) : IVectorUser<double?>
    {
        public double? Use<TCycle>()
            where TCycle : struct, IVectorLifeCycle
        {
            WrightFisher cycle = habitat.LifeCycle;
            var constants = new PassConstants<float>(habitat, nearFull);
            foreach (double density in GrowthSurvey.Densities)
            {
                // One more in a neighbour keeps the density off round values, where a model may have a step.
                double count = Math.Floor(density * (habitat.Capacity - 1));
                double movers = habitat.Movers(count);
                double mixed = count + cycle.Stencil.Inflow(habitat.Movers(count + 1), movers, movers);
                double rho = mixed / habitat.Capacity;
                double mean = mixed + WrightFisher.Gain(mixed, cycle.Growth.Rate(Math.Min(rho, 1)));
                double deviation = Math.Sqrt(Math.Max(mean * (1 - cycle.Crowding * mean / habitat.Capacity), 0));
                double error = Math.Abs(count + Change<TCycle>((float)count, &constants) - mean);
                if (!(error <= Tolerance(deviation)))
                {
                    return rho;
                }
            }

            return null;
        }

        /// <summary>The expected change of the middle one of three patches, whose left one holds one more.</summary>
        private float Change<TCycle>(float count, PassConstants<float>* constants)
            where TCycle : struct, IVectorLifeCycle
        {
            float* total = stackalloc float[] { count + 1, count, count };
            float* factor = stackalloc float[3];
            float* surplus = stackalloc float[] { 0, 0, 0 };
            float p;
            float q;
            float change;
            GrowthFunction model = habitat.Point.Growth;
            model.CompiledDispersal?.MigrateAndGrow<Lane, DispersalPass<Lane, float>>(
                new()
                {
                    Total = total,
                    Factor = factor,
                    Surplus = surplus,
                    Constants = constants,
                    Length = 3,
                }
            );
            model.Compiled.MigrateAndGrow<Lane, GrowthPass<Lane, float, TCycle, VaryingDispersal>>(
                new()
                {
                    Total = total + 1,
                    Surplus = surplus + 1,
                    P = &p,
                    Q = &q,
                    Change = &change,
                    Constants = constants,
                    Length = 1,
                }
            );
            return change;
        }
    }
}
