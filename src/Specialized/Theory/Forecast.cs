using Specialized.Models;
using Specialized.Theory.Lattice;

namespace Specialized.Theory;

/// <summary>
/// The theory that a run sets beside its measurements. It is worked out once for all N, and never fails a run.
/// </summary>
internal sealed class Forecast(GrowthFunction growth, double migration)
{
    /// <summary>Keeps the slowest part, the lattice's Δv, to a fraction of a second.</summary>
    private const double Effort = 0.25;

    private readonly Lazy<(TravellingWave? Wave, string? Failure)> _continuum = new(() =>
        Attempt(() => new TravellingWave(growth, migration))
    );
    private readonly Lazy<(LatticeWave? Wave, string? Failure)> _lattice = new(() =>
        Attempt(() => new LatticeWave(new LatticeFront(growth, migration, Effort)))
    );

    public TravellingWave? Continuum => _continuum.Value.Wave;

    public LatticeWave? Lattice => _lattice.Value.Wave;

    private (GrowthFunction, double) Wave { get; } = (growth, migration);

    /// <summary>The forecast for a point: <paramref name="last"/>, if that is of the same wave.</summary>
    public static Forecast For(SweepPoint point, Forecast? last) =>
        last is not null && last.Wave == (point.Growth, point.Migration) ? last : new(point.Growth, point.Migration);

    /// <summary>A run simulates the lattice, so the lattice's class and exponent count wherever it has them.</summary>
    public Expectation Of(SweepPoint point)
    {
        string[] failures = [.. new[] { _continuum.Value.Failure, _lattice.Value.Failure }.OfType<string>()];
        Prediction? predicted = Predict(point.Capacity, point.Front);
        if (Lattice is { } lattice)
        {
            return new(
                lattice.Class,
                lattice.Exponent(point.Front),
                lattice.VelocityRatio,
                lattice.Velocity,
                predicted,
                failures
            );
        }

        if (Continuum is not { } wave)
        {
            return new(null, null, null, null, predicted, failures);
        }

        double exponent = LeadingEdge.Exponent(wave.Class, wave.K, wave.Q, point.Front);
        double? ratio = wave.FisherVelocity > 0 ? wave.Velocity / wave.FisherVelocity : null;
        return new(wave.Class, exponent, ratio, null, predicted, failures);
    }

    /// <summary>Null if it cannot be had, for whatever reason: a picture is not worth a run.</summary>
    public ProfileSketch? Sketch(SweepPoint point)
    {
        static ProfileSketch? Try(Func<ProfileSketch> sketch)
        {
            try
            {
                return sketch();
            }
            catch (Exception exception) when (exception is not OperationCanceledException)
            {
                return null;
            }
        }

        return Continuum is { } wave
            ? Try(() => ProfileSketch.Of(wave, wave.Ancestry(point.Capacity, point.Front)))
                ?? Try(() => ProfileSketch.Of(wave, null))
            : null;
    }

    public ContinuumGap Gap(TravellingWave wave, FrontRule front) =>
        new(wave, Lattice, new FrontScales(wave.Profile.Survey, migration), front);

    private Prediction? Predict(long capacity, FrontRule front)
    {
        Prediction? lattice = Lattice?.Predict(capacity, front);
        return lattice?.DiversityLoss is null && Continuum is { } wave
            ? StandIn(wave, wave.Predict(capacity, front), front)
            : lattice;
    }

    /// <summary>
    /// The continuum's values in place of the lattice's: marked where the two differ, and left out where even their
    /// powers of N do.
    /// </summary>
    private Prediction StandIn(TravellingWave wave, Prediction continuum, FrontRule front)
    {
        ContinuumGap gap = Gap(wave, front);
        if (gap.ChangesPowerOfCapacity)
        {
            return new Prediction
            {
                IsScaling = true,
                Omissions = [$"Δv, D_f and Λ are left out: only the continuum has values. {gap.Description}"],
            };
        }

        // The floor rule loses individuals in every patch, which the continuum does not know of.
        bool isRough = gap.Description is not null || front == FrontRule.Deterministic;
        return new Prediction
        {
            IsScaling = continuum.IsScaling || isRough,
            VelocityShift = continuum.VelocityShift,
            FrontDiffusion = continuum.FrontDiffusion,
            MigrationDiffusion = continuum.MigrationDiffusion,
            DiversityLoss = continuum.DiversityLoss,
            Omissions = continuum.Omissions,
            Doubts = gap.IsUnknown
                ? [.. continuum.Doubts, $"The class and the predictions are the continuum's. {gap.Description}"]
                : continuum.Doubts,
        };
    }

    private static (T? Wave, string? Failure) Attempt<T>(Func<T> solve)
        where T : class
    {
        try
        {
            return (solve(), null);
        }
        catch (Exception exception) when (exception is ConvergenceException or BadInputException)
        {
            return (null, exception.Message);
        }
    }
}
