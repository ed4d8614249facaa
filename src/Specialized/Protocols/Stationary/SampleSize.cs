using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Stationary;

/// <summary>
/// How many stationary replicates a relative error takes, by the theory of the increments rather than by the sample.
/// </summary>
internal static class SampleSize
{
    /// <summary>The relative variance of a rate from one cycle of Gaussian increments: 2·(4² + 1 − 2)/3².</summary>
    private const double GaussianVariance = 30.0 / 9;

    /// <summary>
    /// Leaps of the tip add a relative variance of c/(D_f·k²·T). The sample cannot be asked for it: one that has seen
    /// no large leap yet has both a low rate and a small error. c follows from the jump sizes of a Beta(2 − a, a)
    /// coalescent with a = k/q, and fades as N^(2 − a) in fully-pushed waves.
    /// </summary>
    public static double Replicates(SweepPoint point, FrontFacts facts, long lag, double frontDiffusion, double error)
    {
        double leaps = 0;
        if (point.Front == FrontRule.Fluctuating && facts.Q > 0 && frontDiffusion > 0)
        {
            double a = facts.K / facts.Q;
            double b = Math.Clamp(2 - a, 0.1, 1);
            double share = Math.Pow(Math.Max(point.Capacity * facts.MaxRate, 1), Math.Min(2 - a, 0));

            // Leaps that carry a small part of the error may as well be missed.
            leaps =
                share < error
                    ? 0
                    : share * b * (0.5 + 1.1 * b + 2.3 * b * b) / (frontDiffusion * facts.K * facts.K * 3 * lag);
        }

        bool measuresRates = point.Front == FrontRule.Fluctuating || point.Genotypes == 2;
        return measuresRates ? (GaussianVariance + leaps) / (error * error * Cycle.PerReplicate) : 0;
    }
}
