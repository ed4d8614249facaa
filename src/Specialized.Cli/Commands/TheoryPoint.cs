namespace Specialized.Cli.Commands;

/// <summary>What <c>theory</c> was asked for, beyond the points.</summary>
internal sealed record TheoryRequest(FrontRule Front, NoiseStrengths Noise, double? CutoffDensity, bool WithLattice);

/// <summary>Everything that <c>theory</c> reports for one growth function at one N.</summary>
internal sealed class TheoryPoint
{
    private readonly List<string> _warnings = [];

    private TheoryPoint(TravellingWave wave, RelaxationSpectrum relaxation, double migration, long capacity, TheoryRequest request, Lazy<LatticeWave>? lattice)
    {
        (Wave, Relaxation, Migration, Capacity, Front) = (wave, relaxation, migration, capacity, request.Front);
        Cutoff = wave.Cutoff(capacity, Front, request.Noise);
        CutoffShift = request.CutoffDensity is not null || capacity * wave.BulkDensity > 2 ? wave.CutoffVelocityShift(request.CutoffDensity ?? 1.0 / capacity) : null;
        Continuum = wave.Predict(capacity, Front, request.Noise);
        _warnings.AddRange(Continuum.Warnings);
        Ancestry = Optional(() => wave.Ancestry(capacity, Front, request.Noise));
        Lattice = lattice is null ? null : Optional(() => lattice.Value);
        if (Lattice is not null && !ReferenceEquals(request.Noise, NoiseStrengths.WrightFisher))
        {
            _warnings.Add("The lattice's Δv, D_f and Λ are left out: they exist only for the simulation's own Wright-Fisher noise.");
        }
        else if (Lattice is not null && (Front == FrontRule.Deterministic || wave.Class == WaveClass.FullyPushed || Lattice.Class == WaveClass.FullyPushed))
        {
            LatticeRates = Lattice.Predict(capacity, Front);
            _warnings.AddRange(LatticeRates.Warnings);
        }
    }

    public TravellingWave Wave { get; }

    public RelaxationSpectrum Relaxation { get; }

    public double Migration { get; }

    public long Capacity { get; }

    public FrontRule Front { get; }

    public double? Cutoff { get; }

    public double? CutoffShift { get; }

    public Prediction Continuum { get; }

    public Ancestry? Ancestry { get; }

    public LatticeWave? Lattice { get; }

    public Prediction? LatticeRates { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    public static TheoryPoint[] Of(TravellingWave wave, double migration, IEnumerable<long> capacities, TheoryRequest request)
    {
        RelaxationSpectrum relaxation = wave.Relaxation();
        Lazy<LatticeWave>? lattice = request.WithLattice ? new(() => new LatticeWave(wave.Growth, migration)) : null;
        return [.. capacities.Select(capacity => new TheoryPoint(wave, relaxation, migration, capacity, request, lattice))];
    }

    /// <summary>A part that this front lacks is left out with its reason, and the rest still stands.</summary>
    private T? Optional<T>(Func<T> part)
        where T : class
    {
        try
        {
            return part();
        }
        catch (Exception exception) when (exception is BadInputException or ConvergenceException)
        {
            _warnings.Add(exception.Message);
            return null;
        }
    }
}
