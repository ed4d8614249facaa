using Specialized.Models;

namespace Specialized.Theory.FiniteN;

/// <summary>
/// Turns a wave's tuned fronts into predictions at any N: it adds the term b of Δv, leads a fully-pushed wave into its
/// exact 1/N values, and says how far to trust the result.
/// </summary>
/// <param name="equations">The continuum's or the lattice's. They are made when they are first needed.</param>
internal sealed class FiniteTheory(Func<FrontEquations> equations)
{
    /// <summary>
    /// About the most by which simulated rates differ, while noise slows a front mildly.
    /// </summary>
    public const double UsualAccuracy = 0.15;

    /// <summary>
    /// Where the tuned front has lost more than this share of its speed, the rates are only a rough guide.
    /// </summary>
    private const double MostSlowing = 0.2;

    /// <summary>
    /// The term b of Δv has been found off by this many times the accuracy of the rates, where r rises steeply at low
    /// density.
    /// </summary>
    private const double BodyShiftError = 3.5;

    /// <summary>A Δv that may be off by more than this share is left out.</summary>
    private const double WorstShiftAccuracy = 0.5;

    /// <summary>The exact 1/N values' own accuracy.</summary>
    public const double BestAccuracy = 1e-4;

    private readonly Lazy<TunedWave> _wave = new(() => new TunedWave(equations()));

    /// <exception cref="ConvergenceException">Its first fronts were not found.</exception>
    public TunedWave Wave => _wave.Value;

    /// <exception cref="BadInputException">The size is out of range.</exception>
    /// <exception cref="ConvergenceException">The front was not found.</exception>
    public TunedFront Front(double size)
    {
        if (!(size >= 1 && size <= Limits.MaxCapacity))
        {
            throw Text.BadInput($"The size of a tuned front must lie between 1 and 1e12, not {size}.");
        }

        return new(Wave.Curve.Front(Math.Log(size)), Wave.BulkDensity);
    }

    /// <summary>
    /// The tuned front that shows where a population of this N has its ancestors, for one lineage, or its mergers, for
    /// two. Each lineage weights a leap with (1 + x)^−(θ + 1), which is a mean over the sizes Nθ/s with s from a gamma
    /// distribution. This is the front at the mean of ln s.
    /// </summary>
    /// <exception cref="ConvergenceException">The front was not found.</exception>
    public TunedFront Typical(long capacity, int lineages)
    {
        double logSize = Math.Log(capacity);
        if (Wave.HasLeaps)
        {
            double takeover = Wave.Takeover(logSize);
            logSize += Math.Log(takeover) - MathNet.Numerics.SpecialFunctions.DiGamma(lineages * (takeover + 1));
        }

        return new(Wave.Curve.Front(logSize), Wave.BulkDensity);
    }

    /// <summary>D_f and Λ alone, to plan a run with. Null if they cannot be had or trusted.</summary>
    public RateValues? Plan(long capacity)
    {
        try
        {
            TunedRates tuned = Wave.At(capacity, NoiseStrengths.WrightFisher);
            return IsSound(tuned.Rates) && !IsRough(tuned, capacity) ? tuned.Rates : null;
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    /// <param name="capacity">N.</param>
    /// <param name="noise">Its strengths.</param>
    /// <param name="shiftFactor">
    /// Δv over its part from the leaps, at an N that may be infinite. Null if that is not known.
    /// </param>
    /// <param name="limit">
    /// The exact 1/N values at this N, as far as they are known. Only a fully-pushed wave asks.
    /// </param>
    public Prediction Predict(
        long capacity,
        NoiseStrengths noise,
        Func<double, double?> shiftFactor,
        Func<Prediction> limit
    )
    {
        try
        {
            TunedRates tuned = Wave.At(capacity, noise);
            double? factor = shiftFactor(capacity);
            RateValues rates = tuned.Rates with { VelocityShift = tuned.Rates.VelocityShift * (factor ?? 1) };
            Prediction? exact = Wave.HasLimit ? limit() : null;
            if (exact is not null)
            {
                RateValues own = Wave.Limit(noise);
                own = own with { VelocityShift = own.VelocityShift * (shiftFactor(double.PositiveInfinity) ?? 1) };
                rates = Joined(rates, own, exact, capacity, tuned.Reached);
            }

            Prediction prediction = Described(rates, tuned, capacity, exact);
            if (factor is null && exact is { VelocityShift: null })
            {
                // Without its term b, Δv is good only while the leaps make most of it.
                return new(prediction)
                {
                    VelocityShift = null,
                    Omissions = [.. prediction.Omissions, .. exact.Omissions],
                };
            }

            return WithShiftAccuracy(prediction, tuned.Rates.VelocityShift * (factor - 1 ?? 0), exact);
        }
        catch (ConvergenceException exception)
        {
            return Omitted(exception.Message);
        }
    }

    public static Prediction Omitted(string reason) =>
        new() { Method = PredictionMethod.FiniteN, Omissions = [$"The values at finite N are left out. {reason}"] };

    /// <summary>
    /// Adds what the tuned fronts' own limit lacks of the exact one. At the semi-pushed boundary both diverge, as fast
    /// as <paramref name="reached"/> vanishes. So its square keeps the prediction continuous there.
    /// </summary>
    private static RateValues Joined(RateValues rates, RateValues own, Prediction exact, long capacity, double reached)
    {
        double Lacking(double? value, double ownLimit) => reached * reached * (value - ownLimit / capacity ?? 0);
        return new(
            rates.VelocityShift + Lacking(exact.VelocityShift, own.VelocityShift),
            rates.FrontDiffusion + Lacking(exact.FrontDiffusion, own.FrontDiffusion),
            rates.DiversityLoss + Lacking(exact.DiversityLoss, own.DiversityLoss)
        );
    }

    /// <param name="prediction">The rates.</param>
    /// <param name="body">The part of Δv that its term b gives.</param>
    /// <param name="exact">The 1/N values, if the wave has any.</param>
    private static Prediction WithShiftAccuracy(Prediction prediction, double body, Prediction? exact)
    {
        if (prediction.VelocityShift is not double shift)
        {
            return prediction;
        }

        double usual = exact?.VelocityShift is null ? UsualAccuracy : prediction.Accuracy ?? UsualAccuracy;
        double uncertain = usual * Math.Abs(body);
        if (exact is { IsLattice: false, VelocityShift: double limit })
        {
            // The continuum's accuracy does not fall with N, but its term b is exact once the limit is reached.
            uncertain = Math.Min(uncertain, Math.Abs(shift - limit));
        }

        double accuracy = Math.Max(BodyShiftError * uncertain / Math.Abs(shift), usual);
        return accuracy <= WorstShiftAccuracy
            ? new(prediction) { ShiftAccuracy = Text.Rounded(accuracy, 2) }
            : new(prediction)
            {
                VelocityShift = null,
                Omissions = ["Δv at this N is left out: it is a small difference of two larger terms."],
            };
    }

    private static bool IsSound(RateValues rates) =>
        rates is { FrontDiffusion: > 0, DiversityLoss: >= 0 }
        && double.IsFinite(rates.VelocityShift + rates.FrontDiffusion + rates.DiversityLoss);

    private bool IsRough(TunedRates tuned, long capacity) =>
        tuned.Slowing > MostSlowing || Wave.IsNearlyLocked || LargeCapacity.GrainDoubt(Wave.Survey, capacity).Any();

    private Prediction Described(RateValues rates, TunedRates tuned, long capacity, Prediction? exact)
    {
        if (!IsSound(rates))
        {
            return Omitted("At this N the noise is too strong for them.");
        }

        bool isRough = IsRough(tuned, capacity);

        // Only the lattice's limit is that of the simulated model.
        double accuracy = exact is { IsLattice: true, DiversityLoss: not null }
            ? Math.Clamp(exact.NonlinearShare, BestAccuracy, UsualAccuracy)
            : UsualAccuracy;
        return new Prediction
        {
            Method = PredictionMethod.FiniteN,
            IsScaling = isRough,
            Accuracy = isRough ? null : Text.Rounded(accuracy, 2),
            VelocityShift = rates.VelocityShift,
            FrontDiffusion = rates.FrontDiffusion,
            MigrationDiffusion = 0,
            DiversityLoss = rates.DiversityLoss,

            Doubts = [.. LargeCapacity.GrainDoubt(Wave.Survey, capacity)],
        };
    }
}
