using Specialized.Numerics.Solvers;
using Specialized.Theory.Continuum;

namespace Specialized;

/// <summary>
/// The rates at which a front's shape relaxes: the spectrum of the perturbation operator, with its sign reversed.
/// </summary>
public sealed class RelaxationSpectrum
{
    // The grid's ends and spacing, in the logit. Beyond the ends the tails are solved exactly.
    private const double HindmostLogit = 20;
    private const double DeepestLogit = 200;
    private const double Spacing = 1.0 / 32;

    /// <summary>A rate that is within this share of the continuum's edge is not told from it.</summary>
    private const double EdgeMargin = 1e-6;

    private const int Halvings = 40;

    internal RelaxationSpectrum(FrontProfile profile, double bulkDecay, bool pushed)
    {
        double diffusion = profile.Diffusion;
        double tip = (profile.K - profile.Q) / 2;
        double stretch = profile.Survey.Stretch(profile.Survey.BulkDensity);
        double back = bulkDecay + profile.Velocity / (2 * diffusion * stretch);
        ContinuumEdge = diffusion * Math.Min(tip * tip, stretch * back * back);
        if (!pushed)
        {
            return;
        }

        double[] Rates(double spacing)
        {
            double[] logits = DiffusionChain.EvenLogits(
                Math.Min(Math.Floor(profile.Logits[^1]), HindmostLogit),
                Math.Min(-profile.Logits[0], DeepestLogit),
                spacing
            );
            var chain = new DiffusionChain(profile, logits, point => point.Translation, point => point.Stretch);
            int Below(double rate) => CountBelow(chain, rate, diffusion, tip, back);
            return
            [
                .. Enumerable
                    .Range(1, Math.Max(Below(ContinuumEdge * (1 - EdgeMargin)) - 1, 0))
                    .Select(mode => Bisection.Boundary(0, ContinuumEdge, rate => Below(rate) <= mode, Halvings).Inside),
            ];
        }

        // Richardson's extrapolation, for an error in the square of the spacing.
        DiscreteRates = [0, .. Rates(Spacing).Zip(Rates(Spacing / 2), (coarse, fine) => fine + (fine - coarse) / 3)];
    }

    /// <summary>
    /// The isolated rates, rising. The first is 0, for a shift of the whole front. A pulled front has none.
    /// </summary>
    public IReadOnlyList<double> DiscreteRates { get; } = [];

    /// <summary>Every rate from this on is in the spectrum.</summary>
    public double ContinuumEdge { get; }

    /// <summary>
    /// The slowest rate at which the shape relaxes. It is 0 for a pulled front, which relaxes as a power of time.
    /// </summary>
    public double Gap => DiscreteRates.Count > 1 ? DiscreteRates[1] : ContinuumEdge;

    /// <summary>Sturm's count of the modes slower than a rate, with both infinite tails solved exactly.</summary>
    private static int CountBelow(DiffusionChain chain, double rate, double diffusion, double tip, double back)
    {
        double Tail(double kappa, Index end) =>
            -chain.Weights[end]
            * rate
            / (kappa + Math.Sqrt(Math.Max(kappa * kappa - rate / (diffusion * chain.Points[end].Stretch), 0)));
        double admittance = Tail(back, 0);
        int count = 0;
        for (int i = 0; i < chain.Conductances.Length; i++)
        {
            admittance -= rate * chain.Masses[i];
            double pivot = 1 + admittance / chain.Conductances[i];
            count += pivot < 0 ? 1 : 0;
            admittance /= pivot;
        }

        return count + (admittance - rate * chain.Masses[^1] + Tail(tip, ^1) < 0 ? 1 : 0);
    }
}
