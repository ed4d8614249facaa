using System.Collections.Concurrent;

namespace Specialized.Theory.Continuum;

/// <summary>Puts the perturbation theory and the cutoffs together, class by class.</summary>
internal sealed class Fluctuations(FrontProfile profile, WaveClass waveClass)
{
    private const double Pi2 = Math.PI * Math.PI;

    /// <summary>
    /// The share of Λ that may come from beyond the cutoff without a warning: the default target error.
    /// </summary>
    private const double HarmlessShare = 0.05;

    private readonly Lazy<RateIntegrals> _integrals = new(() => new RateIntegrals(profile));

    // N·Δv does not depend on N, and takes longer than all the rest.
    private readonly ConcurrentDictionary<NoiseStrengths, Lazy<double>> _shifts = new();

    private readonly ConcurrentDictionary<NoiseStrengths, Lazy<BodyShift>> _bodyShifts = new();

    private double EdgeRate => profile.Survey.Rates[0];

    /// <summary>The term b of Δv at an N. A pulled wave has none.</summary>
    public double BodyShift(double capacity, NoiseStrengths noise) =>
        waveClass == WaveClass.Pulled
            ? 0
            : _bodyShifts
                .GetOrAdd(noise, _ => new(new SecondOrderShift(profile, _integrals.Value, noise).BySource))
                .Value.At(capacity);

    /// <summary>Δv if nothing grows below a density (SI V).</summary>
    public double CutoffShift(double density) =>
        waveClass == WaveClass.Pulled
            ? -Pi2 * profile.Diffusion * profile.K / Math.Pow(Math.Log(density / profile.Survey.BulkDensity), 2)
            : _integrals.Value.CutoffShift(profile.AtLogit(profile.LogitOf(density)).Zeta);

    /// <summary>ζ_c (SI IX).</summary>
    public double? Cutoff(double capacity, FrontRule front, NoiseStrengths noise)
    {
        double strength = noise.Demographic(0);
        if (front == FrontRule.Deterministic || strength == 0)
        {
            return capacity * profile.Survey.BulkDensity > 2
                ? profile.AtLogit(profile.LogitOf(1 / capacity)).Zeta
                : null;
        }

        if (waveClass == WaveClass.Pulled)
        {
            double log = Math.Log(EdgeRate * capacity * profile.Survey.BulkDensity / (strength * profile.K));
            return log > 1 ? (log + 3 * Math.Log(log)) / profile.K : null;
        }

        if (EdgeRate <= 0)
        {
            return double.PositiveInfinity;
        }

        // Where noise rivals growth: γ_n(0)·ρ·e^{vζ/D} = r(0)·N·∫ρ²·e^{vζ/D}, with ρ on its exponential tail.
        FrontPoint tip = profile.AtLogit(profile.Logits[0]);
        double logAtCutoff = Math.Log(EdgeRate * capacity * _integrals.Value.AncestryNorm / strength);
        double logAtTip = tip.LogAncestry - tip.LogDensity;
        double zeta = tip.Zeta + (logAtCutoff - logAtTip) / profile.Q;
        return zeta > 0 ? zeta : null;
    }

    public Prediction Predict(double capacity, FrontRule front, NoiseStrengths noise, bool withShift)
    {
        bool deterministic = front == FrontRule.Deterministic;
        noise = deterministic ? noise with { Demographic = _ => 0, Migration = _ => 0 } : noise;
        double? cutoff = Cutoff(capacity, front, noise);
        if (waveClass == WaveClass.FullyPushed && LeadingEdge.HasFiniteRates(profile.K, profile.Q))
        {
            return FullyPushed(capacity, deterministic, noise, cutoff, withShift);
        }

        if (cutoff is not double end)
        {
            return new Prediction
            {
                IsScaling = true,
                Omissions = ["Δv, D_f and Λ are left out: N is too small for the cutoff to lie on the leading edge."],
            };
        }

        return waveClass == WaveClass.Pulled
            ? Pulled(capacity, noise)
            : Integrated(capacity, noise, end, _integrals.Value.CutoffShift(end), [], []);
    }

    private Prediction FullyPushed(
        double capacity,
        bool deterministic,
        NoiseStrengths noise,
        double? cutoff,
        bool withShift
    )
    {
        List<string> omissions = [];
        double? shift = null;
        try
        {
            if (deterministic)
            {
                omissions.Add(
                    "The continuum has no Δv for this deterministic front: "
                        + "the floor rule loses individuals in every patch, not just at a cutoff."
                );
            }
            else if (withShift)
            {
                shift =
                    _shifts
                        .GetOrAdd(noise, _ => new(new SecondOrderShift(profile, _integrals.Value, noise).Compute))
                        .Value / capacity;
            }
        }
        catch (ConvergenceException exception)
        {
            omissions.Add(exception.Message);
        }

        double beyond = ShareBeyond(cutoff, Cutoff(capacity, FrontRule.Deterministic, noise), noise);
        List<string> doubts = [.. LargeCapacity.GrainDoubt(profile.Survey, capacity)];
        if (beyond > HarmlessShare)
        {
            doubts.Add(
                LargeCapacity.RateDoubt(
                    Text.Invariant(
                        $"They are limits for large N. At this N, {100 * beyond:F0}% of Λ would come from beyond the "
                            + $"cutoff or the last individual, so expect smaller ones."
                    ),
                    "the continuum's 1/N predictions of Δv, D_f and Λ"
                )
            );
        }

        return Integrated(capacity, noise, double.PositiveInfinity, shift, omissions, doubts);
    }

    /// <summary>
    /// The share of Λ from beyond the cutoff. That is itself a limit, so the place of the last individual is heeded
    /// too.
    /// </summary>
    private double ShareBeyond(double? cutoff, double? lastIndividual, NoiseStrengths noise)
    {
        if (cutoff is not double zeta || lastIndividual is not double last)
        {
            return 1;
        }

        double within = _integrals.Value.DiversityLoss(noise, Math.Min(zeta, last));
        return 1 - within / _integrals.Value.DiversityLoss(noise, double.PositiveInfinity);
    }

    private Prediction Integrated(
        double capacity,
        NoiseStrengths noise,
        double end,
        double? shift,
        List<string> omissions,
        List<string> doubts
    )
    {
        double migration = _integrals.Value.MigrationDiffusion(noise, end) / capacity;
        return new Prediction
        {
            Method = double.IsFinite(end) ? PredictionMethod.Scaling : PredictionMethod.LargeN,
            IsScaling = double.IsFinite(end),
            VelocityShift = shift + 0.0,
            FrontDiffusion = _integrals.Value.FrontDiffusion(noise, end) / capacity + migration,
            MigrationDiffusion = migration,
            DiversityLoss = _integrals.Value.DiversityLoss(noise, end) / capacity,
            Omissions = omissions,
            Doubts = doubts,
        };
    }

    /// <summary>
    /// The prefactors for a fluctuating front are those of Brunet, Derrida, Mueller and Munier (2006).
    /// </summary>
    private Prediction Pulled(double capacity, NoiseStrengths noise)
    {
        double log = Math.Log(capacity * profile.Survey.BulkDensity);
        if (log < 1)
        {
            return new Prediction
            {
                IsScaling = true,
                Omissions = ["Δv, D_f and Λ are left out: they are series in 1/ln N."],
            };
        }

        double strength = noise.Demographic(0);
        double wandering = 0;
        double migration = 0;

        // Without demographic noise, lineages meet only at the last individuals (SI X).
        double loss = 24 * Pi2 * Pi2 * profile.K / Math.Pow(log, 6);
        if (strength > 0)
        {
            wandering = Pi2 * Pi2 * profile.Diffusion / (3 * Math.Pow(log, 3));
            migration = wandering * noise.Migration(0) * profile.K * profile.K / strength;
            loss = 2 * Pi2 * EdgeRate / (strength * Math.Pow(log, 3));
        }

        return new Prediction
        {
            Method = PredictionMethod.Scaling,
            IsScaling = true,
            VelocityShift = CutoffShift(1 / capacity),
            FrontDiffusion = wandering + migration,
            MigrationDiffusion = migration,
            DiversityLoss = noise.Drift(0) * loss,
        };
    }
}
