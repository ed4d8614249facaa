using MathNet.Numerics;

namespace Specialized.Theory.FiniteN;

/// <summary>
/// The rates that leaps of the tip give. A leap of size x moves the front by ln(1 + x)/q, and its descendants take the
/// share 1 − (1 + x)^−θ. q·s·G(Nθ/s) is the Laplace exponent of these leaps at s. So the mean and the variance of the
/// moves, and the mean square of the shares, are integrals over s.
/// </summary>
/// <param name="VelocityShift">−∫e^{−s}·G.</param>
/// <param name="FrontDiffusion">∫e^{−s}·(ln s + γ)·G/q, with Euler's γ.</param>
/// <param name="DiversityLoss">q·∫e^{−s}·[s^{2θ}/Γ(2θ) − 2s^θ/Γ(θ)]·G.</param>
internal readonly record struct Leaps(double VelocityShift, double FrontDiffusion, double DiversityLoss)
{
    /// <summary>The integrals end where their weights have fallen by e⁻¹³.</summary>
    private const double Fall = 13;

    /// <summary>
    /// The trapezoid rule's step in ln s, as a share of the weight's width. Its error is then below 1e-6.
    /// </summary>
    private const double StepShare = 0.4;

    /// <param name="slowing">G at ln M.</param>
    /// <param name="logCapacity">ln N.</param>
    /// <param name="takeover">θ.</param>
    /// <param name="q">q.</param>
    public static Leaps Of(Func<double, double> slowing, double logCapacity, double takeover, double q)
    {
        double logScale = logCapacity + Math.Log(takeover);
        double Slowing(double logS) => slowing(logScale - logS);

        // ln s + γ has the mean 0, so a constant may be taken from G. Then the ends of the integral matter less.
        double mean = GammaMean(1, Slowing);
        double spread = GammaMean(1, logS => (logS + Constants.EulerMascheroni) * (Slowing(logS) - mean));

        // s^a·e^{−s}/Γ(a) is a times the density of the gamma distribution of shape a + 1.
        double shares = 2 * takeover * (GammaMean(2 * takeover + 1, Slowing) - GammaMean(takeover + 1, Slowing));
        return new(-mean, spread / q, q * shares);
    }

    /// <summary>The mean of a function of ln s, for s from the gamma distribution of a shape.</summary>
    private static double GammaMean(double shape, Func<double, double> function)
    {
        double step = StepShare / Math.Sqrt(shape);
        double sum = function(Math.Log(shape));
        double weights = 1;
        foreach (int direction in (int[])[-1, 1])
        {
            for (double offset = direction * step; ; offset += direction * step)
            {
                double logWeight = shape * (offset - SpecialFunctions.Expm1(offset));
                if (logWeight < -Fall)
                {
                    break;
                }

                sum += Math.Exp(logWeight) * function(Math.Log(shape) + offset);
                weights += Math.Exp(logWeight);
            }
        }

        return sum / weights;
    }
}
