using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Stationary;

/// <summary>
/// How many stationary replicates a relative error takes, by the theory of the increments rather than by the sample.
/// </summary>
internal static class SampleSize
{
    /// <summary>
    /// The relative variance of a rate from one cycle of Gaussian increments. The rate is (ΔX(4τ)² − ΔX(τ)²)/3τ. In
    /// units of τ the two squares have the variances 2·4² and 2, and the covariance 2, which gives 2·(4² + 1 − 2)/3².
    /// </summary>
    private const double GaussianVariance = 30.0 / 9;

    /// <summary>
    /// The same where increments overlap. The rate then weights the squares of single lags with 1, and the products of
    /// two that are one and two lags apart with 2 and 1. That gives 2 + 2² + 1² for each of a cycle's four lags.
    /// </summary>
    private const double OverlappingVariance = 7.0 / 4;

    /// <summary>
    /// In a fully-pushed wave leaps fade with N. Their sizes are then taken to be those at 2 − a = 0.1.
    /// </summary>
    private const double LeastExcess = 0.1;

    public static double Replicates(
        SweepPoint point,
        FrontFacts facts,
        Cycle cycle,
        double frontDiffusion,
        double error
    )
    {
        if (point.Front == FrontRule.Deterministic && point.Genotypes == 1)
        {
            // Only the speed is measured, and it has no noise.
            return 0;
        }

        double variance =
            (cycle.Overlaps ? OverlappingVariance : GaussianVariance)
            + LeapVariance(point, facts, cycle, frontDiffusion, error);

        // Without leaps to wait for, Λ from fresh deals of the genotypes is the slower of the two rates.
        bool waitsForLoss = point.Genotypes == 2 && !cycle.KeepsLabels && !facts.IsTipDriven;
        variance = waitsForLoss ? Math.Max(variance, GaussianVariance) : variance;
        return variance / (error * error * Cycle.PerReplicate);
    }

    /// <summary>
    /// Leaps of the tip add a relative variance of c/(D_f·k²·T). The sample cannot be asked for it: one that has seen
    /// no large leap yet has both a low rate and a small error.
    /// </summary>
    private static double LeapVariance(
        SweepPoint point,
        FrontFacts facts,
        Cycle cycle,
        double frontDiffusion,
        double error
    )
    {
        if (point.Front == FrontRule.Deterministic || !(facts.Q > 0 && frontDiffusion > 0))
        {
            return 0;
        }

        // In a fully-pushed wave their share of D_f fades as N^(2 − a). If it is below the error, they may as well be
        // missed.
        double a = facts.K / facts.Q;
        double share = Math.Pow(Math.Max(point.Capacity * facts.MaxRate, 1), Math.Min(2 - a, 0));
        double excursions = Pitfalls.Excursions(frontDiffusion, facts, cycle.FittedLags * cycle.Lag);
        return share < error ? 0 : share * LeapConstant(Math.Clamp(2 - a, LeastExcess, 1)) / excursions;
    }

    /// <summary>
    /// c, for b = 2 − a. In the Beta(2 − a, a) coalescent, with a = k/q, a leap replaces the share x of the front at
    /// the rate x^(−1 − a)·(1 − x)^(a − 1), and moves it by L/k, with L = −ln(1 − x). So c = ⟨L⁴⟩/2⟨L²⟩, and quadrature
    /// gives 0.085, 0.27, 0.81, 1.86 and 3.95 at b = 0.1, 0.25, 0.5, 0.75 and 1. The cubic is a fit to that: within 6%
    /// from b = 0.5 on, and up to a quarter low below, where leaps matter least.
    /// </summary>
    private static double LeapConstant(double b) => b * (0.5 + 1.1 * b + 2.3 * b * b);
}
