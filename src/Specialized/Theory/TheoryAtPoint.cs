using Specialized.LifeCycles.Individuals;
using Specialized.Models;
using Specialized.Theory.Individuals;
using Specialized.Theory.Lattice;

namespace Specialized.Theory;

/// <summary>What <c>theory</c> was asked for, beyond the points.</summary>
internal sealed record TheoryRequest(NoiseStrengths Noise, double? CutoffDensity, bool WithLattice);

/// <summary>The fronts of one wave, which serve every N.</summary>
internal sealed class TheoryWaves
{
    /// <exception cref="BadInputException">The model has no front in either theory.</exception>
    public TheoryWaves(SweepPoint point, bool withLattice)
    {
        GrowthFunction growth = point.Growth;
        double migration = point.Migration;
        Relaxation = new(() => Continuum?.Relaxation());
        if (point.IsIndividualBased)
        {
            // What a run at this N would refuse is refused here too.
            _ = new IndividualBased(growth, migration, point.Offspring, point.DispersalKernel, point.Capacity);
            Individuals = new IndividualWave(point, effort: 1);
            return;
        }

        Lattice = withLattice
            ? new(() => new LatticeWave(new LatticeFront(growth, migration, effort: 1), () => Continuum))
            : null;
        try
        {
            Continuum = new TravellingWave(growth, migration);
        }
        catch (BadInputException exception)
            when (Lattice is not null && new GrowthSurvey(growth).ContinuumObjection is not null)
        {
            // Only the lattice is left, so whatever it throws ends the command.
            _ = Lattice.Value;
            ContinuumOmission = exception.Message;
        }
    }

    /// <summary>The only theory of the individual-based life cycle.</summary>
    public IndividualWave? Individuals { get; }

    public TravellingWave? Continuum { get; }

    /// <summary>Why there is no <see cref="Continuum"/>.</summary>
    public string? ContinuumOmission { get; }

    public Lazy<RelaxationSpectrum?> Relaxation { get; }

    public Lazy<LatticeWave>? Lattice { get; }
}

/// <summary>Everything that <c>theory</c> reports for one growth function at one N.</summary>
internal sealed class TheoryAtPoint
{
    private readonly List<string> _omissions = [];
    private readonly List<string> _doubts = [];

    public TheoryAtPoint(SweepPoint point, TheoryWaves waves, TheoryRequest request)
    {
        Point = point;
        Wave = waves.Continuum;
        Relaxation = waves.Relaxation.Value;
        _omissions.AddRange(waves.ContinuumOmission is string omission ? [omission] : []);
        _doubts.AddRange(CapacityParameter.Mismatch(point.Growth, point.Capacity) is string mismatch ? [mismatch] : []);
        if (waves.Individuals is { } individuals)
        {
            Individuals = individuals;
            _omissions.AddRange(individuals.Remarks);
            Continuum = LatticeRates = Finite = LatticeFinite = Heeded(individuals.Predict(point.Capacity));
            return;
        }

        if (Wave is { } wave)
        {
            Cutoff = wave.Cutoff(point.Capacity, point.Front, request.Noise);
            bool hasCutoff = request.CutoffDensity is not null || point.Capacity * wave.BulkDensity > 2;
            CutoffShift = hasCutoff ? wave.CutoffVelocityShift(request.CutoffDensity ?? 1.0 / point.Capacity) : null;
            Continuum = Heeded(wave.Predict(point.Capacity, point.Front, request.Noise));
            Ancestry = Optional(() => wave.Ancestry(point.Capacity, point.Front, request.Noise));
        }

        Lattice = waves.Lattice is { } lattice ? Optional(() => lattice.Value) : null;
        bool fluctuates = point.Front == FrontRule.Fluctuating;
        if (Lattice is not null && request.Noise != NoiseStrengths.WrightFisher)
        {
            _omissions.Add(
                "The lattice's Δv, D_f and Λ are left out: "
                    + "they exist only for the simulation's own Wright-Fisher noise."
            );
        }
        else if (Lattice is not null)
        {
            bool hasRates =
                !fluctuates || Wave?.Class == WaveClass.FullyPushed || Lattice.Class == WaveClass.FullyPushed;
            LatticeRates = hasRates ? Heeded(Lattice.Predict(point.Capacity, point.Front)) : null;
            LatticeFinite = fluctuates ? Heeded(Lattice.PredictFinite(point.Capacity)) : null;
        }

        Finite = Wave is not null && fluctuates ? Heeded(Wave.PredictFinite(point.Capacity, request.Noise)) : null;
        string? gap = Gap();
        if (gap is not null)
        {
            _doubts.Add($"The continuum's values are not those that a run gives. {gap}");
        }

        if (Finite is not null && (Contradicts(LatticeFinite, Finite) ?? gap is not null))
        {
            Finite = new(Finite) { IsScaling = true, Accuracy = null };
        }
    }

    public SweepPoint Point { get; }

    /// <summary>Null if the continuum does not describe the model's dispersal.</summary>
    public TravellingWave? Wave { get; }

    /// <summary>
    /// The individual-based life cycle has no continuum, so this stands in its place, and in the lattice's.
    /// </summary>
    public IndividualWave? Individuals { get; }

    public WaveEdge? Edge =>
        Individuals?.Edge
        ?? (Wave is { } wave ? new(wave.Class, wave.Velocity, wave.FisherVelocity, wave.K, wave.Q) : null);

    public WaveEdge? LatticeEdge => Individuals?.Edge ?? Lattice?.Edge;

    public AlleeEffect? AlleeEffect => Individuals?.AlleeEffect ?? Wave?.AlleeEffect;

    public double? BulkDensity => Individuals?.BulkDensity ?? Wave?.BulkDensity;

    public RelaxationSpectrum? Relaxation { get; }

    public double? Cutoff { get; }

    public double? CutoffShift { get; }

    public Prediction Continuum { get; } = new();

    /// <summary>
    /// The continuum's values at this N. Null for a deterministic front, whose lattice values are exact.
    /// </summary>
    public Prediction? Finite { get; }

    /// <summary>The same on the lattice.</summary>
    public Prediction? LatticeFinite { get; }

    public Ancestry? Ancestry { get; }

    public LatticeWave? Lattice { get; }

    public Prediction? LatticeRates { get; }

    /// <summary>What was left out, and why.</summary>
    public IEnumerable<string> Omissions => _omissions.Distinct();

    /// <summary>Why values that are given may mislead.</summary>
    public IEnumerable<string> Doubts => _doubts.Distinct();

    /// <summary>The continuum's tuned front of size N, or null if it has none.</summary>
    public TunedFront? Tuned() =>
        Point.Front == FrontRule.Fluctuating ? Optional(() => RequireWave().Tuned(Point.Capacity)) : null;

    /// <summary>For the CSV and the plot, which show the continuum's profile.</summary>
    public TravellingWave RequireWave() =>
        Wave
        ?? throw Text.BadInput(
            $"There is no profile to write or draw. "
                + $"{(Individuals is null ? _omissions[0] : "Only the paper's life cycle has a continuum.")}"
        );

    /// <summary>Whether the lattice's values are beyond the continuum's accuracy. Null if they are rough.</summary>
    private static bool? Contradicts(Prediction? lattice, Prediction continuum)
    {
        static bool Differ(double? value, double? better, double? accuracy) =>
            Math.Abs(value / better - 1 ?? 0) > accuracy;

        return lattice?.Accuracy is null
            ? null
            : Differ(continuum.VelocityShift, lattice.VelocityShift, continuum.ShiftAccuracy)
                || Differ(continuum.FrontDiffusion, lattice.FrontDiffusion, continuum.Accuracy)
                || Differ(continuum.DiversityLoss, lattice.DiversityLoss, continuum.Accuracy);
    }

    private string? Gap() =>
        Wave is null
            ? null
            : new ContinuumGap(
                Wave,
                Lattice,
                new ContinuumScales(Wave.Profile.Survey, Point.Migration),
                Point.Front
            ).Description;

    private Prediction Heeded(Prediction prediction)
    {
        _omissions.AddRange(prediction.Omissions);
        _doubts.AddRange(prediction.Doubts);
        return prediction;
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
            _omissions.Add(exception.Message);
            return null;
        }
    }
}
