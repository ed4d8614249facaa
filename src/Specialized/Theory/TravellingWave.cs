using Specialized.Models;
using Specialized.Theory;
using Specialized.Theory.Continuum;
using Specialized.Theory.FiniteN;

namespace Specialized;

/// <summary>
/// The front of ∂ρ/∂t = ∂²(Dρ)/∂x² + ρ·r(ρ), with D = m·d(ρ)/2, and what the paper's theory predicts for it.
/// </summary>
public sealed class TravellingWave
{
    private readonly Fluctuations _fluctuations;

    /// <summary>Solves for the speed and the profile.</summary>
    /// <exception cref="BadInputException">
    /// The model has no advancing front, more than one stable populated state, or a dispersal without a continuum
    /// limit.
    /// </exception>
    /// <exception cref="ConvergenceException">The solver did not reach its accuracy.</exception>
    public TravellingWave(GrowthFunction growth, double migration)
    {
        Limits.RequireMigration(migration);
        var survey = new GrowthSurvey(growth);
        survey.RequireBulk();
        survey.RequireContinuum();
        Growth = growth;

        // This refuses a stalled or retreating front by name.
        _ = new ContinuumScales(survey, migration);
        var plane = new PhasePlane(survey, migration);
        double? pushed = plane.PushedDecay();
        Profile = new FrontProfile(survey, plane, pushed ?? plane.SlowestDecay, pushed is not null);
        Class = pushed is null ? WaveClass.Pulled : LeadingEdge.PushedClass(K, Q);
        AlleeEffect = LeadingEdge.AlleeEffectOf(survey);

        // The paper's Eq. 2. Adding zero turns −0 into +0.
        FisherVelocity = plane.EdgeRate >= 0 ? 2 * Math.Sqrt(plane.Diffusion * plane.EdgeRate) + 0.0 : null;

        // The same linearization as at the edge, about the bulk (SI II).
        double diffusion = plane.Diffusion * survey.Stretch(BulkDensity);
        double drift = Velocity / diffusion;
        double slope = growth.FirstDerivative(Math.BitDecrement(BulkDensity));
        BulkDecay = (Math.Sqrt(drift * drift - 4 * BulkDensity * slope / diffusion) - drift) / 2;
        _fluctuations = new Fluctuations(Profile, Class);
        Finite = new FiniteTheory(() => new ContinuumEquations(Profile));
    }

    /// <summary>The growth function.</summary>
    public GrowthFunction Growth { get; }

    /// <summary>The stable density behind the front.</summary>
    public double BulkDensity => Profile.Survey.BulkDensity;

    /// <summary>The kind of Allee effect.</summary>
    public AlleeEffect AlleeEffect { get; }

    /// <summary>The wave's class.</summary>
    public WaveClass Class { get; }

    /// <summary>The speed v without noise.</summary>
    public double Velocity => Profile.Velocity;

    /// <summary>v_F = 2√(D·r(0)), or null if r(0) &lt; 0.</summary>
    public double? FisherVelocity { get; }

    /// <summary>The rate k at which the density decays ahead of the front.</summary>
    public double K => Profile.K;

    /// <summary>The other root q = v/D − k of the linearized equation.</summary>
    public double Q => Profile.Q + 0.0;

    /// <summary>The rate k_b at which the density approaches the bulk behind the front.</summary>
    public double BulkDecay { get; }

    /// <summary>The exponent α with which Δv, D_f and Λ scale as N^α in a fluctuating front.</summary>
    public double Alpha => LeadingEdge.Exponent(Class, K, Q, FrontRule.Fluctuating);

    /// <summary>The exponent of Λ in a deterministic front.</summary>
    public double AlphaDeterministic => LeadingEdge.Exponent(Class, K, Q, FrontRule.Deterministic);

    /// <summary>The exponent of Δv if growth is cut off below the density 1/N.</summary>
    public double AlphaCutoff => Q / K - 1;

    internal FrontProfile Profile { get; }

    internal FiniteTheory Finite { get; }

    /// <summary>The density at ζ = x − vt. At ζ = 0 it is half the bulk density.</summary>
    public double Density(double zeta) => Profile.At(zeta).Density;

    /// <summary>The spectrum of the perturbation operator.</summary>
    public RelaxationSpectrum Relaxation() => new(Profile, BulkDecay, Class != WaveClass.Pulled);

    /// <summary>
    /// Δv if nothing grows below <paramref name="cutoffDensity"/>, to leading order as that density goes to zero.
    /// </summary>
    public double CutoffVelocityShift(double cutoffDensity) =>
        cutoffDensity > 0 && cutoffDensity < BulkDensity
            ? _fluctuations.CutoffShift(cutoffDensity)
            : throw Text.BadInput(
                $"The cutoff density must lie between 0 and the bulk density {BulkDensity:G6}, not {cutoffDensity}."
            );

    /// <summary>
    /// The position ζ_c at which discreteness ends the front. Infinite if the front needs none, and null if N is too
    /// small to have one.
    /// </summary>
    public double? Cutoff(long capacity, FrontRule front = FrontRule.Fluctuating, NoiseStrengths? noise = null) =>
        _fluctuations.Cutoff(capacity, front, Checked(capacity, noise));

    /// <summary>Δv, D_f and Λ: to order 1/N for a fully-pushed wave, and as scalings for the others.</summary>
    public Prediction Predict(long capacity, FrontRule front = FrontRule.Fluctuating, NoiseStrengths? noise = null) =>
        _fluctuations.Predict(capacity, front, Checked(capacity, noise), withShift: true);

    /// <summary>
    /// Δv, D_f and Λ of a fluctuating front at this N, in every class. Where r(0) ≤ 0 the tip makes no leaps, and they
    /// are the 1/N values.
    /// </summary>
    public Prediction PredictFinite(long capacity, NoiseStrengths? noise = null)
    {
        NoiseStrengths strengths = Checked(capacity, noise);
        if (Q <= 0)
        {
            return Predict(capacity, noise: strengths);
        }

        if (strengths.Demographic(0) == 0 || GrowthSurvey.Densities.Any(rho => strengths.Migration(rho) != 0))
        {
            return FiniteTheory.Omitted("They need demographic noise at the tip, and no migration noise.");
        }

        return Finite.Predict(
            capacity,
            strengths,
            size => ShiftFactor(size, strengths),
            () => Predict(capacity, noise: strengths)
        );
    }

    /// <summary>The tuned front of a size M, from 1 to 1e12.</summary>
    /// <exception cref="ConvergenceException">
    /// It was not found, or M is so small that noise takes most of the speed.
    /// </exception>
    public TunedFront Tuned(double size) => Finite.Front(size);

    /// <summary>Where on the front ancestors live, mutants fix and lineages meet.</summary>
    /// <exception cref="BadInputException">The wave needs a cutoff, and N is too small to have one.</exception>
    public Ancestry Ancestry(long capacity, FrontRule front = FrontRule.Fluctuating, NoiseStrengths? noise = null) =>
        new(Profile, Class, capacity, Checked(capacity, noise), Cutoff(capacity, front, noise));

    /// <summary>Δv over its part from the leaps, at an N that may be infinite.</summary>
    /// <exception cref="ConvergenceException">A tuned front was not found.</exception>
    internal double ShiftFactor(double capacity, NoiseStrengths noise)
    {
        if (double.IsFinite(capacity))
        {
            return 1
                + _fluctuations.BodyShift(capacity, noise)
                    / (capacity * Finite.Wave.At(capacity, noise).Rates.VelocityShift);
        }

        return Finite.Wave.HasLimit
            ? 1 + _fluctuations.BodyShift(capacity, noise) / Finite.Wave.Limit(noise).VelocityShift
            : 1;
    }

    internal Prediction PredictWithoutShift(long capacity) =>
        _fluctuations.Predict(capacity, FrontRule.Fluctuating, NoiseStrengths.WrightFisher, withShift: false);

    private NoiseStrengths Checked(long capacity, NoiseStrengths? noise)
    {
        Limits.RequireCapacity(capacity);
        noise?.Validate(BulkDensity);
        return noise ?? NoiseStrengths.WrightFisher;
    }
}
