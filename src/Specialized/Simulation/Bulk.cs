using Specialized.LifeCycles;
using Specialized.Models;
using Specialized.Numerics.Solvers;

namespace Specialized.Simulation;

/// <summary>The counts of the patches far behind the front.</summary>
internal sealed class Bulk
{
    /// <summary>
    /// The hindmost patch may be this share of the bulk before the front counts as touching the wall.
    /// </summary>
    private const double LeastShare = 0.99;

    /// <summary>Beyond that it may be lower by this many standard deviations of its own noise.</summary>
    private const double NoiseAllowance = 8;

    /// <summary>And by this many individuals for each unit of amplification, since small counts are skewed.</summary>
    private const double SkewAllowance = 4;

    /// <summary>The Fourier modes over which the bulk's noise is averaged.</summary>
    private const int Modes = 512;

    /// <summary>Keeps a mode that hardly decays from making the average infinite.</summary>
    private const double LeastDamping = 1e-9;

    /// <exception cref="BadInputException">
    /// The front is deterministic, and no patch gains a whole individual.
    /// </exception>
    public Bulk(SweepPoint point, GrowthSurvey survey, WrightFisher cycle)
    {
        double mean = survey.BulkDensity * point.Capacity;
        StartCount = Math.Max(Math.Round(mean), 1);
        if (point.Front == FrontRule.Deterministic)
        {
            Count = Math.Ceiling(FlooredCount(point, survey, cycle, gain: 1));
            LowestCount = LeastShare * Math.Floor(FlooredCount(point, survey, cycle, gain: 2));
            return;
        }

        Count = mean;
        LowestCount = LeastShare * mean;
        double strength = 1 - cycle.Crowding * survey.BulkDensity;
        if (strength > 0)
        {
            double amplification = Amplification(survey, cycle);
            Noise = Math.Sqrt(amplification * strength / mean);

            // The reflecting wall doubles the variance.
            double atWall = 2 * amplification;
            LowestCount -= NoiseAllowance * Math.Sqrt(atWall * mean * strength) + SkewAllowance * atWall;
        }
    }

    /// <summary>What the back part of a new window holds.</summary>
    public double StartCount { get; }

    /// <summary>The mean count.</summary>
    public double Count { get; }

    /// <summary>With fewer than this in its last patch, the window's back wall touches the front.</summary>
    public double LowestCount { get; }

    /// <summary>The standard deviation of a count, over its mean. A full bulk has none.</summary>
    public double Noise { get; }

    /// <summary>Under the floor rule a patch stops growing where it would gain less than one individual.</summary>
    /// <returns>The largest count at which a patch among equal neighbours still has this gain.</returns>
    private static double FlooredCount(SweepPoint point, GrowthSurvey survey, WrightFisher cycle, double gain)
    {
        double Gain(double rho) => WrightFisher.Gain(point.Capacity * rho, point.Growth.Rate(rho));
        double best = GrowthSurvey.Densities.MaxBy(Gain);
        if (Gain(best) < 1)
        {
            throw Text.BadInput(
                $"A deterministic front of {point} cannot advance: no patch gains a whole individual in a "
                    + $"generation. It needs N of at least {Math.Ceiling(point.Capacity / Gain(best))}."
            );
        }

        return point.Capacity * Bisection.Boundary(best, survey.BulkDensity, rho => Gain(rho) >= gain).Inside;
    }

    /// <summary>
    /// How much a patch's variance exceeds that of one draw: 1/(1 − λ²) for a mode that is multiplied by λ.
    /// </summary>
    private static double Amplification(GrowthSurvey survey, WrightFisher cycle)
    {
        Stencil stencil = cycle.Stencil.AtFactor(cycle.Growth.EmigrantSlope(survey.BulkDensity));
        double regulation = 1 - survey.BulkRecovery;
        double OfMode(int mode)
        {
            double factor = regulation * stencil.WaveFactor(Math.PI * mode / (Modes - 1));
            return 1 / Math.Max(1 - factor * factor, LeastDamping);
        }

        return Enumerable.Range(0, Modes).Average(OfMode);
    }
}
