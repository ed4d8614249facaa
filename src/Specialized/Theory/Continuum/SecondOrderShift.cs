using System.Numerics;
using System.Runtime.CompilerServices;

namespace Specialized.Theory.Continuum;

/// <summary>
/// N·Δv of a fully-pushed front. The paper's double sum over modes (SI VII) becomes an integral over frequency of the
/// squared response to noise. That takes one sweep along the front per frequency, and its slowly decaying tip sums in
/// closed form.
/// </summary>
internal sealed partial class SecondOrderShift(FrontProfile profile, RateIntegrals integrals, NoiseStrengths noise)
{
    private const double Accuracy = 2e-5;

    // The grid reaches as far into the tip as it takes for its terms to fall by e⁻¹⁸, or by e⁻¹³ at the deepest logit.
    private const double WantedFall = 18;
    private const double LeastFall = 13;
    private const double Deepest = 300;
    private const double HindmostLogit = 12;

    // The grid's spacing in the logit is halved from the first to the last.
    private const double FirstSpacing = 1.0 / 8;
    private const double LastSpacing = 1.0 / 1024;

    /// <summary>Should Δv pass through zero, the accuracy is kept relative to this share of v·D_f/D.</summary>
    private const double LeastShift = 0.005;

    /// <summary>The frequencies reach this factor beyond the slowest and the fastest rate of the grid.</summary>
    private const double FrequencyMargin = 1e3;

    /// <summary>Ahead of this logit, differences of ρ″/ρ′ drown in rounding, and r″ takes over.</summary>
    private const double AnalyticFrom = -10;

    /// <exception cref="ConvergenceException">
    /// The tip's contribution diverges, or the grid could not be made fine enough.
    /// </exception>
    public double Compute()
    {
        double convergence = LeadingEdge.Power(profile.Survey.Growth) - profile.Q / profile.K;
        if (convergence * Deepest < LeastFall)
        {
            throw new ConvergenceException(
                "Δv is left out: r changes so steeply near zero density that its 1/N term diverges, or nearly so."
            );
        }

        double depth = Math.Min(Math.Ceiling(Math.Max(WantedFall / convergence, -profile.Logits[0])), Deepest);

        double pull = Pull();
        double diffusion = integrals.FrontDiffusion(noise, double.PositiveInfinity);
        double ito = -2 * integrals.Wandering(point => noise.Demographic(point.Density) * (point.Bending + pull));

        // The frequency integral holds half of the Itô term: the cross terms between the zero mode and the others.
        double known = ito / 2 - pull * diffusion;
        double coarse = ShapeTerm(depth, FirstSpacing);
        double previous = double.NaN;
        for (double spacing = FirstSpacing / 2; spacing >= LastSpacing; spacing /= 2)
        {
            double fine = ShapeTerm(depth, spacing);

            // Richardson's extrapolation, for an error in the square of the spacing.
            double shift = known + fine + (fine - coarse) / 3;
            if (
                Math.Abs(shift - previous)
                <= Accuracy * Math.Max(Math.Abs(shift), LeastShift * (profile.K + profile.Q) * diffusion)
            )
            {
                return shift;
            }

            coarse = fine;
            previous = shift;
        }

        throw new ConvergenceException(
            "Δv is left out: it did not converge as the grid was refined. A jump in the growth rate can cause that."
        );
    }

    /// <summary>
    /// Σ over sources y of noise(y)·|response(x, y)|², for every x. An admittance stands for all the chain beyond a
    /// node.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Respond(
        DiffusionChain chain,
        double[] sources,
        double frequency,
        Complex tipAdmittance,
        double tipSources,
        Complex[] admittances,
        double[] variances
    )
    {
        int count = sources.Length;
        Complex admittance = 0;
        double reach = 0;
        for (int i = 0; i < count; i++)
        {
            admittance += new Complex(0, frequency * chain.Masses[i]);
            reach += sources[i];
            admittances[i] = admittance;
            variances[i] = reach;
            Complex passed = i == count - 1 ? 0 : 1 / (1 + admittance / chain.Conductances[i]);
            admittance *= passed;
            reach *= Square(passed);
        }

        admittance = tipAdmittance;
        reach = tipSources;
        for (int i = count - 1; i >= 0; i--)
        {
            Complex response = 1 / (admittances[i] + admittance);
            double size = Complex.Abs(response);
            variances[i] = (variances[i] + reach) * size * size;
            admittance += new Complex(0, frequency * chain.Masses[i]);
            Complex passed = i == 0 ? 0 : 1 / (1 + admittance / chain.Conductances[i - 1]);
            admittance *= passed;
            reach = (reach + sources[i]) * Square(passed);
        }
    }

    private static double Square(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    /// <summary>Minus the mean of ρ″/ρ′ over the front's position weight. For constant dispersal it is v/2D.</summary>
    private double Pull() =>
        -profile.Integrate(point => point.Bending * point.Translation, profile.K - profile.Q)
        / integrals.TranslationNorm;

    /// <summary>w²Γ²: the noise that starts at a place, as it moves the front.</summary>
    private double Source(FrontPoint point) =>
        noise.Demographic(point.Density) * point.Wandering / (integrals.TranslationNorm * integrals.TranslationNorm);

    private (DiffusionChain Chain, double[] Fluxes) Chain(double depth, double spacing)
    {
        double[] logits = DiffusionChain.EvenLogits(
            Math.Min(Math.Floor(profile.Logits[^1]), HindmostLogit),
            depth,
            spacing
        );
        var chain = new DiffusionChain(
            profile,
            logits,
            point => point.Translation / integrals.TranslationNorm,
            point => point.Stretch
        );
        return (chain, Fluxes(chain, logits));
    }

    /// <summary>
    /// The trapezoid rule in ln ω for ∫dω/π, each with the rate at which the response decays into the tip. Below the
    /// lowest frequency the integrand is flat, and above the highest it falls as 1/ω².
    /// </summary>
    private IEnumerable<(double Frequency, double Weight, Complex Decay)> Frequencies(
        DiffusionChain chain,
        double spacing,
        double closeness
    )
    {
        const double Step = 0.5;
        double diffusion = profile.Diffusion;
        double kappa = (profile.K - profile.Q) / 2;
        double lowest = 1 / FrequencyMargin * closeness * diffusion * kappa * kappa;
        double highest =
            FrequencyMargin * diffusion * Math.Pow(chain.Points.Max(point => point.Steepness) / spacing, 2);
        for (double frequency = lowest; frequency < highest; frequency *= Math.Exp(Step))
        {
            var rate = new Complex(0, frequency / diffusion);
            bool atAnEnd = frequency == lowest || frequency * Math.Exp(Step) >= highest;
            double weight = frequency * Step / Math.PI * (atAnEnd ? 1 / (1 - Math.Exp(-Step)) : 1);
            yield return (frequency, weight, rate / (kappa + Complex.Sqrt(kappa * kappa + rate)));
        }
    }

    /// <summary>½∫w·f″·⟨Δρ²⟩, integrated by parts, on one grid.</summary>
    private double ShapeTerm(double depth, double spacing)
    {
        (DiffusionChain chain, double[] fluxes) = Chain(depth, spacing);
        double[] sources = [.. chain.Points.Zip(chain.Widths, (point, width) => Source(point) * width)];
        double[] crowding = AddCrowding(chain, fluxes);
        double beyond = Source(chain.Points[^1]) / (profile.K - 2 * profile.Q);
        double sum = sources.Zip(crowding, (source, effect) => source * effect).Sum() + beyond * crowding[^1];

        double[] variances = new double[sources.Length];
        var admittances = new Complex[sources.Length];
        double closeness = Math.Sqrt(Math.Min((profile.K - 2 * profile.Q) / profile.K, 1));
        foreach ((double frequency, double weight, Complex decay) in Frequencies(chain, spacing, closeness))
        {
            double tipSources = Source(chain.Points[^1]) / (profile.K - 2 * profile.Q + 2 * decay.Real);
            Respond(
                chain,
                sources,
                frequency,
                profile.Diffusion * chain.Weights[^1] * decay,
                tipSources,
                admittances,
                variances
            );
            for (int i = 0; i < fluxes.Length; i++)
            {
                sum -= weight * fluxes[i] * (variances[i + 1] - variances[i]) / 2;
            }
        }

        return sum;
    }

    /// <summary>
    /// Dispersal that depends on density adds ½(Φ″·Δρ²)″ at second order, with Φ = Dρ. With h = Φ″ρ′², that adds w′h −
    /// wh′ to the fluxes. Returns, for a unit source at each node, the half of its cross terms with the zero mode that
    /// the frequency integral lacks.
    /// </summary>
    private double[] AddCrowding(DiffusionChain chain, double[] fluxes)
    {
        GrowthFunction growth = profile.Survey.Growth;
        double[] potential = new double[chain.Points.Length];
        if (growth.CompiledDispersal is null)
        {
            return potential;
        }

        double[] h =
        [
            .. chain.Points.Select(point =>
                profile.Diffusion
                * growth.EmigrantCurvature(point.Density)
                / growth.Dispersal(0)
                * Math.Pow(point.Decay * point.Density, 2)
            ),
        ];
        double[] w = [.. chain.Points.Select(point => Math.Exp(point.LogAdjoint) / integrals.TranslationNorm)];

        for (int i = 0; i < fluxes.Length; i++)
        {
            double flux = (w[i + 1] * h[i] - w[i] * h[i + 1]) / (chain.Points[i + 1].Zeta - chain.Points[i].Zeta);
            fluxes[i] += flux;
            potential[i + 1] = potential[i] + flux / chain.Conductances[i];
        }

        // The masses add up to 1, with those beyond the chain.
        double mean =
            chain.Masses.Zip(potential, (mass, value) => mass * (value - potential[^1])).Sum() + potential[^1];
        return Array.ConvertAll(potential, value => -(value - mean) / 2);
    }

    /// <summary>
    /// Dσ·(ρ″/ρ′)′, which is the integral of σ·f″·ρ′ from the tip. The first form sees kinks, where f″ has a spike that
    /// no formula shows. The second keeps its digits in the tip, and is used there if the two agree.
    /// </summary>
    private double[] Fluxes(DiffusionChain chain, double[] logits)
    {
        double[] differences =
        [
            .. chain.Conductances.Select(
                (conductance, i) => conductance * (chain.Points[i + 1].Bending - chain.Points[i].Bending)
            ),
        ];
        double[] fluxes = [.. differences];
        GrowthFunction growth = profile.Survey.Growth;
        double flux = 0;
        int node = fluxes.Length;
        for (; logits[node] < AnalyticFrom; node--)
        {
            double rho = chain.Points[node].Density;
            double curvature = 2 * growth.FirstDerivative(rho) + rho * growth.SecondDerivative(rho);
            flux -= chain.Masses[node] * curvature * chain.Points[node].Decay * rho;
            fluxes[node - 1] = flux;
        }

        const double Rounding = 1e-9;
        const double Agreement = 0.05;
        double allowed = Agreement * Math.Abs(differences[node]) + Rounding * chain.Conductances[node] * profile.K;
        bool agree = Math.Abs(fluxes[node] - differences[node]) <= allowed;
        return agree && growth.CompiledDispersal is null ? fluxes : differences;
    }
}
