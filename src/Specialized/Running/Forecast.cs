using Specialized.Theory.Lattice;

namespace Specialized.Running;

/// <summary>The theory that a run sets beside its measurements. It is worked out once for all N, and never fails a run.</summary>
internal sealed class Forecast(GrowthFunction growth, double migration)
{
    /// <summary>Keeps the slowest part, the lattice's Δv, to a fraction of a second.</summary>
    private const double Effort = 0.25;

    private readonly Lazy<(TravellingWave? Wave, string? Failure)> _continuum = new(() => Attempt(() => new TravellingWave(growth, migration)));
    private readonly Lazy<(LatticeWave? Wave, string? Failure)> _lattice = new(() => Attempt(() => new LatticeWave(new LatticeFront(growth, migration, Effort))));

    public TravellingWave? Continuum => _continuum.Value.Wave;

    private LatticeWave? Lattice => _lattice.Value.Wave;

    private (GrowthFunction, double) Wave { get; } = (growth, migration);

    /// <summary>The forecast for a point: <paramref name="last"/>, if that is of the same wave.</summary>
    public static Forecast For(SweepPoint point, Forecast? last) => last is not null && last.Wave == (point.Growth, point.Migration) ? last : new(point.Growth, point.Migration);

    public Expectation Of(SweepPoint point) => new(
        Continuum?.Class,
        point.Front == FrontRule.Deterministic ? Continuum?.AlphaDeterministic : Continuum?.Alpha,
        Continuum is { FisherVelocity: > 0 } wave ? wave.Velocity / wave.FisherVelocity : null,
        Lattice?.Velocity,
        Predict(point.Capacity, point.Front),
        [.. new[] { _continuum.Value.Failure, _lattice.Value.Failure }.OfType<string>()]);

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

        return Continuum is { } wave ? Try(() => ProfileSketch.Of(wave, wave.Ancestry(point.Capacity, point.Front))) ?? Try(() => ProfileSketch.Of(wave, null)) : null;
    }

    private Prediction? Predict(long capacity, FrontRule front)
    {
        Prediction? lattice = Lattice?.Predict(capacity, front);
        if (lattice?.DiversityLoss is null)
        {
            return Continuum?.Predict(capacity, front);
        }

        return front == FrontRule.Deterministic || Continuum is null ? lattice : new Prediction
        {
            VelocityShift = lattice.VelocityShift,
            FrontDiffusion = lattice.FrontDiffusion,
            MigrationDiffusion = lattice.MigrationDiffusion,
            DiversityLoss = lattice.DiversityLoss,
            Warnings = [.. lattice.Warnings, .. Continuum.PredictWithoutShift(capacity).Warnings],
        };
    }

    private static (T? Wave, string? Failure) Attempt<T>(Func<T> solve)
        where T : class
    {
        try
        {
            return (solve(), null);
        }
        catch (ConvergenceException exception)
        {
            return (null, exception.Message);
        }
    }
}
