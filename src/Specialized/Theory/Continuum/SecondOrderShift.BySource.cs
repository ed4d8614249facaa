using System.Numerics;

namespace Specialized.Theory.Continuum;

internal sealed partial class SecondOrderShift
{
    /// <summary>
    /// N·Δv of any pushed front by the place where the noise arises, less what the leaps' formula makes of that noise.
    /// The response is symmetric, so the same sweep gives it with the roles of the two places swapped.
    /// </summary>
    public BodyShift BySource()
    {
        // Noise counts until an individual's effect has grown by N = 1e12 and a margin, or until it has died away.
        const double MostGrowth = 45;
        double ratio = profile.K / profile.Q;
        double dying = ratio > 2 ? WantedFall / (1 - 2 / ratio) : double.PositiveInfinity;
        double depth = Math.Clamp(
            Math.Ceiling(Math.Min(MostGrowth * ratio, dying)),
            Math.Min(-profile.Logits[0], Deepest),
            Deepest
        );
        (DiffusionChain chain, double[] fluxes) = Chain(depth, FirstSpacing);
        double[] effects = AddCrowding(chain, fluxes);
        int count = effects.Length;

        double Flux(int i) => i >= 0 && i < fluxes.Length ? fluxes[i] : 0;
        double[] curvatures = [.. Enumerable.Range(0, count).Select(i => (Flux(i) - Flux(i - 1)) / 2)];
        double[] responses = new double[count];
        var admittances = new Complex[count];
        foreach ((double frequency, double weight, Complex decay) in Frequencies(chain, FirstSpacing, closeness: 1))
        {
            Respond(
                chain,
                curvatures,
                frequency,
                profile.Diffusion * chain.Weights[^1] * decay,
                0,
                admittances,
                responses
            );
            for (int i = 0; i < count; i++)
            {
                effects[i] += weight * responses[i];
            }
        }

        double Influence(FrontPoint point) => Math.Exp(point.LogAncestry - point.LogDensity) / integrals.AncestryNorm;
        double Adjoint(FrontPoint point) => Math.Exp(point.LogAdjoint) / integrals.TranslationNorm;
        double takeover = Influence(chain.Points[^1]) / (profile.Q * Adjoint(chain.Points[^1]));
        double pull = Pull();
        double Term(FrontPoint point, int i)
        {
            double exact = Source(point) * (effects[i] - (point.Bending + 2 * pull) / 2);
            double ofLeaps = -noise.Demographic(0) * point.Density * Adjoint(point) * Influence(point) / (2 * takeover);
            return (exact - ofLeaps) * chain.Widths[i];
        }

        double saturation = 2 * profile.Diffusion * Math.Pow((profile.K - profile.Q) / 2, 2) / noise.Demographic(0);
        return new([.. chain.Points.Select(Term)], [.. chain.Points.Select(point => Influence(point) / saturation)]);
    }
}

/// <summary>
/// The term b of Δv. A leap does not reach the front at once, and the front's shape answers to it on the way. That
/// effect falls only as the square root of the leap's distance, so unlike b_D it diverges for k ≤ 2q, and depends on N.
/// </summary>
/// <param name="Terms">Each place's part of it, for small leaps.</param>
/// <param name="Capacities">
/// The N at which the tuning Y = u/2N of each place equals D(k − q)²/4, the rate at which the edge relaxes.
/// </param>
internal sealed record BodyShift(double[] Terms, double[] Capacities)
{
    /// <summary>Each place fades out as its leaps stop being small.</summary>
    public double At(double capacity) => Terms.Zip(Capacities, (term, needed) => term / (1 + needed / capacity)).Sum();
}
