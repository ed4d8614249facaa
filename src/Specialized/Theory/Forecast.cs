using Specialized.Models;
using Specialized.Theory.FiniteN;
using Specialized.Theory.Individuals;
using Specialized.Theory.Lattice;

namespace Specialized.Theory;

/// <summary>
/// The theory that a run sets beside its measurements. It is worked out once for all N, and never fails a run.
/// </summary>
internal sealed class Forecast
{
    /// <summary>Keeps the slowest part, the lattice's Δv, to a fraction of a second.</summary>
    private const double Effort = 0.25;

    private readonly Lazy<(TravellingWave? Wave, string? Failure)> _continuum;
    private readonly Lazy<(LatticeWave? Wave, string? Failure)> _lattice;

    private readonly Lazy<(IndividualWave? Wave, string? Failure)> _individuals;
    private readonly Lazy<(WaveEdge Edge, string Remark)?> _abrupt;
    private readonly SweepPoint _wave;

    private Forecast(SweepPoint point)
    {
        static Lazy<(T? Wave, string? Failure)> If<T>(bool applies, Func<T> solve)
            where T : class => new(() => applies ? Attempt(solve) : default);

        _wave = point;
        _continuum = If(!point.IsIndividualBased, () => new TravellingWave(point.Growth, point.Migration));
        _lattice = If(!point.IsIndividualBased, () =>
            new LatticeWave(new LatticeFront(point.Growth, point.Migration, Effort), () => Continuum)
        );
        _individuals = If(point.IsIndividualBased, () => new IndividualWave(point, Effort));
        _abrupt = new(() => point.IsIndividualBased ? null : AbruptFront(point));
    }

    public TravellingWave? Continuum => _continuum.Value.Wave;

    public LatticeWave? Lattice => _lattice.Value.Wave;

    /// <summary>The only theory of the individual-based life cycle, which the other two do not serve.</summary>
    public IndividualWave? Individuals => _individuals.Value.Wave;

    /// <summary>The forecast for a point: <paramref name="last"/>, if that is of the same wave.</summary>
    public static Forecast For(SweepPoint point, Forecast? last) =>
        last is not null && last._wave.HasWaveOf(point) ? last : new(point);

    /// <summary>With the predicted rates.</summary>
    public Expectation Of(SweepPoint point) =>
        WaveOf(point) with
        {
            Predicted = Individuals?.Predict(point.Capacity) ?? Predict(point.Capacity, point.Front),
        };

    /// <summary>A run simulates the lattice, so the lattice's class and exponent count wherever it has them.</summary>
    public Expectation WaveOf(SweepPoint point)
    {
        string[] failures =
        [
            .. new[] { _continuum.Value.Failure, _lattice.Value.Failure, _individuals.Value.Failure }.OfType<string>(),
        ];
        Expectation Along(WaveEdge edge, params IEnumerable<string> remarks) =>
            new(edge.Class, edge.Exponent(point.Front), edge.VelocityRatio, edge.ExactVelocity, null, [.. remarks]);

        if (Individuals is { } individuals)
        {
            return Along(individuals.Edge, individuals.Remarks(point.Capacity));
        }

        if (Lattice is { } lattice)
        {
            return Along(lattice.Edge, failures);
        }

        if (Continuum is null && _abrupt.Value is { } abrupt)
        {
            return Along(abrupt.Edge, abrupt.Edge.Irregularity?.Doubt ?? abrupt.Remark);
        }

        if (Continuum is not { } wave)
        {
            return new(null, null, null, null, null, failures);
        }

        double exponent = LeadingEdge.Exponent(wave.Class, wave.K, wave.Q, point.Front);
        double? ratio = wave.FisherVelocity > 0 ? wave.Velocity / wave.FisherVelocity : null;
        return new(wave.Class, exponent, ratio, null, null, failures);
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

    /// <summary>
    /// The <see cref="FiniteTheory.Typical"/> tuned front of a fluctuating point, on the lattice if it can be had
    /// there. Null if there is none.
    /// </summary>
    public (TunedFront Front, bool IsLattice)? Tuned(SweepPoint point, int lineages)
    {
        if (point.Front == FrontRule.Deterministic)
        {
            return null;
        }

        if (
            Lattice is { } lattice
            && Attempt(() => lattice.Finite.Typical(point.Capacity, lineages)).Wave is { } onLattice
        )
        {
            return (onLattice, true);
        }

        return Continuum is { } wave && Attempt(() => wave.Finite.Typical(point.Capacity, lineages)).Wave is { } front
            ? (front, false)
            : null;
    }

    /// <summary>
    /// D_f and Λ of a fluctuating front at finite N, to plan with. Null if they cannot be had or trusted.
    /// </summary>
    /// <param name="capacity">N.</param>
    /// <param name="needsLattice">
    /// Whether the continuum, which is solved much sooner, is no guide to this front.
    /// </param>
    public RateValues? Plan(long capacity, bool needsLattice)
    {
        if (needsLattice)
        {
            return Lattice is { Q: > 0 } lattice ? lattice.Finite.Plan(capacity) : null;
        }

        return Continuum is { Q: > 0 } wave ? wave.Finite.Plan(capacity) : null;
    }

    public ContinuumGap Gap(TravellingWave wave, FrontRule front) =>
        new(wave, Lattice, new ContinuumScales(wave.Profile.Survey, _wave.Migration), front);

    /// <summary>
    /// The best that there is: the first prediction that can be trusted, or else the first that has values.
    /// </summary>
    private Prediction? Predict(long capacity, FrontRule front)
    {
        List<Prediction> tried = [];
        foreach (Prediction prediction in Predictions(capacity, front))
        {
            if (prediction is { DiversityLoss: not null, IsScaling: false, Doubts: [] })
            {
                return prediction;
            }

            tried.Add(prediction);
        }

        Prediction? best = tried.Find(prediction => prediction.DiversityLoss is not null) ?? tried.LastOrDefault();
        bool isFallback = tried is [{ Method: PredictionMethod.FiniteN }, ..];
        return best is not null && isFallback
            ? new(best) { Omissions = [.. tried[0].Omissions.Union(best.Omissions)] }
            : best;
    }

    /// <summary>From the best on. Each is worked out only if those before it do not serve.</summary>
    private IEnumerable<Prediction> Predictions(long capacity, FrontRule front)
    {
        bool fluctuates = front == FrontRule.Fluctuating;
        if (Lattice is { } lattice)
        {
            if (fluctuates)
            {
                yield return lattice.PredictFinite(capacity);
            }

            yield return lattice.Predict(capacity, front);
            if (lattice.Irregularity is not null)
            {
                // The continuum knows nothing of that, and cannot stand in.
                yield break;
            }
        }

        if (Continuum is { } wave)
        {
            if (fluctuates)
            {
                yield return StandIn(wave, wave.PredictFinite(capacity), front);
            }

            yield return StandIn(wave, wave.Predict(capacity, front), front);
        }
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
        return new Prediction(continuum)
        {
            IsScaling = continuum.IsScaling || isRough,
            Accuracy = isRough || continuum.Accuracy is null ? null : FiniteTheory.UsualAccuracy,
            Doubts = gap.IsUnknown
                ?
                [
                    .. continuum.Doubts,
                    LargeCapacity.RateDoubt(
                        $"They are the continuum's. {gap.Description}",
                        "the class and the predicted Δv, D_f and Λ"
                    ),
                ]
                : continuum.Doubts,
        };
    }

    /// <summary>The lattice's speed of a front that has no exponential edge, and so neither of the theories.</summary>
    private static (WaveEdge Edge, string Remark)? AbruptFront(SweepPoint point) =>
        Attempt(() => SpeedOnlyWave.Of(point)).Wave is { IsAbrupt: true } wave
        && Attempt(() => wave.OnLattice(Effort)).Wave is { } edge
            ? (edge, wave.Remark(edge))
            : null;

    private static (T? Wave, string? Failure) Attempt<T>(Func<T?> solve)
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
