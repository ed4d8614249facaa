using Specialized.Models;

namespace Specialized.Theory;

/// <summary>What <c>theory</c> was asked for, beyond the points.</summary>
internal sealed record TheoryRequest(NoiseStrengths Noise, double? CutoffDensity, bool WithLattice);

/// <summary>Everything that <c>theory</c> reports for one growth function at one N.</summary>
internal sealed class TheoryAtPoint
{
    private readonly List<string> _omissions = [];
    private readonly List<string> _doubts = [];

    /// <summary>A point that has no numbers.</summary>
    public TheoryAtPoint(SweepPoint point, Exception failure)
    {
        Point = point;
        Failure = failure;
    }

    public TheoryAtPoint(SweepPoint point, TheoryWaves waves, TheoryRequest request)
    {
        Point = point;
        Wave = waves.Continuum;
        Lattice = waves.Lattice;
        Edge = waves.Edge;
        LatticeEdge = waves.LatticeEdge;
        AlleeEffect = waves.AlleeEffect;
        BulkDensity = waves.BulkDensity;
        Relaxation = waves.Relaxation;
        _omissions.AddRange(waves.Omissions);
        _doubts.AddRange(CapacityParameter.Mismatch(point.Growth, point.Capacity) is string mismatch ? [mismatch] : []);
        if (LatticeEdge?.Irregularity is { } irregularity)
        {
            IsSpeedRough = true;
            _doubts.Add(irregularity.Doubt);
        }

        if (waves.Individuals is { } individuals)
        {
            IsSpeedRough |= individuals.Slips(point.Capacity);
            _omissions.AddRange(individuals.Remarks(point.Capacity));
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
            _doubts.Add($"Distrust the continuum's v, class and rates as a guide to a run. {gap}");
        }

        if (Finite is not null && (Contradicts(LatticeFinite, Finite) ?? gap is not null))
        {
            Finite = new(Finite) { IsScaling = true, Accuracy = null };
        }
    }

    public SweepPoint Point { get; }

    /// <summary>Why the point has no numbers: its model is impossible, or a solver failed.</summary>
    public Exception? Failure { get; }

    /// <summary>Null unless the continuum has an advancing front with an exponential edge.</summary>
    public TravellingWave? Wave { get; }

    /// <inheritdoc cref="TheoryWaves.Edge"/>
    public WaveEdge? Edge { get; }

    public WaveEdge? LatticeEdge { get; }

    /// <summary>Whether a real front of this N need not have the speed of the map. A doubt says why.</summary>
    public bool IsSpeedRough { get; }

    public AlleeEffect? AlleeEffect { get; }

    public double? BulkDensity { get; }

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
                + $"{(Point.IsIndividualBased ? "Only the paper's life cycle has a continuum." : _omissions[0])}"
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

    private string? Gap()
    {
        if (Wave is null)
        {
            return null;
        }

        var scales = new ContinuumScales(Wave.Profile.Survey, Point.Migration);
        return LatticeEdge is { Motion: not Motion.Advancing }
            ? "On the lattice the front does not advance."
            : new ContinuumGap(Wave, Lattice, scales, Point.Front).Description;
    }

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
