using Specialized.LifeCycles.Individuals;
using Specialized.Models;

namespace Specialized.Theory.Individuals;

/// <summary>
/// The theory of the individual-based life cycle. It is that of the lattice alone, since at these rates a continuum is
/// no guide.
/// </summary>
internal sealed class IndividualWave
{
    /// <summary>The N at which the model is scanned. The map without noise has none of its own.</summary>
    private const double ScannedCapacity = 1e9;

    /// <summary>The accuracy of the 1/N values themselves.</summary>
    private const double BestAccuracy = 1e-3;

    /// <summary>
    /// With Allee thresholds of 35 to 100 individuals, simulated rates were off by up to this share of the
    /// <see cref="Grain"/>.
    /// </summary>
    private const double ErrorPerGrain = 0.3;

    /// <summary>
    /// Where few leave, a patch that has a few individuals keeps its luck for longer than the front's relaxation time.
    /// Simulated rates were off by up to this many times the share that this time gives.
    /// </summary>
    private const double NoiseMemory = 3;

    /// <summary>With more than this share of the noise beyond them, they are no guide at all.</summary>
    private const double MostNonlinearShare = 0.5;

    /// <summary>A pulled front that N slows below this share of its speed is far from its limit.</summary>
    private const double LeastSpeedShare = 0.85;

    private readonly SweepPoint _point;
    private readonly IndividualFront _front;
    private readonly Lazy<IndividualRates> _rates;
    private readonly Lazy<double> _shift;
    private readonly Lazy<string?> _tailDoubt;

    /// <param name="point">The wave. Its N does not matter, unless the model has it as a parameter.</param>
    /// <param name="effort">Scales every budget. At 1, each takes a few seconds at most.</param>
    /// <exception cref="BadInputException">The model has no front.</exception>
    /// <exception cref="ConvergenceException">Its speed did not converge.</exception>
    public IndividualWave(SweepPoint point, double effort)
    {
        _point = point;
        _front = new IndividualFront(CycleOf(point), effort);
        WaveEdge edge = _front.Solve();
        Edge = edge with { Irregularity = _front.IrregularityOf(edge) };
        _rates = new(() => new IndividualRates(_front, Edge));
        _shift = new(() => IndividualShift.Compute(_front, Edge));
        _tailDoubt = new(() => KernelTail.Doubt(point, Edge.Velocity, effort));
    }

    public WaveEdge Edge { get; }

    public double BulkDensity => _front.Cycle.Survey.RequireBulk();

    public AlleeEffect AlleeEffect =>
        _front.EdgeFecundity switch
        {
            < 1 => AlleeEffect.Strong,
            _ when _front.IsFastestWhenSparse => AlleeEffect.None,
            _ => AlleeEffect.Weak,
        };

    /// <summary>The life cycle of a wave, whatever its N.</summary>
    /// <exception cref="BadInputException">The model does not fit it, or has no limit for large N.</exception>
    public static IndividualBased CycleOf(SweepPoint point) =>
        DensityFloor.GrowsWithoutLimit(point.Growth)
            ? throw DensityFloor.NoLimit(point.Growth)
            : new(
                point.Growth,
                point.Migration,
                point.Offspring,
                point.DispersalKernel,
                ScannedCapacity,
                individual: 1.0 / point.Capacity
            );

    /// <summary>What a reader of its speed and class should know, where that puts no number in doubt.</summary>
    public IEnumerable<string> Remarks(long capacity)
    {
        if (Edge.Class is null && !Slips(capacity))
        {
            yield return "Without noise the front is locked: it makes the longest move in every generation. It is in "
                + "none of the three classes, hardly wanders, and loses diversity as its foremost patch does.";
        }

        if (Edge is { IsApproximate: true, Irregularity: null })
        {
            yield return WaveEdge.ApproximateNote;
        }

        if (!_front.Cycle.Survey.IsSteady)
        {
            yield return "The bulk does not settle at its density, but cycles or is chaotic.";
        }

        if (_front.Cycle.Survey.HigherState() is double higher)
        {
            yield return Text.Invariant(
                $"The model has two stable populated states, at densities {BulkDensity:G6} and {higher:G6}. The "
                    + $"theory is that of the front into the lower one. `specialized spread` shows what a release does."
            );
        }
    }

    /// <summary>Whether the front is locked at its longest move without noise, and not at this N.</summary>
    public bool Slips(long capacity)
    {
        try
        {
            return Edge.Class is null && !ForemostPatch.Lasts(CycleAt(capacity));
        }
        catch (BadInputException)
        {
            // A model that cannot be simulated at this N has its own message.
            return false;
        }
    }

    /// <summary>S(ζ) and C(ζ), or null unless the 1/N values can be had.</summary>
    public AncestorHistogram? Ancestors()
    {
        try
        {
            return HasRates ? _rates.Value.Ancestors : null;
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    /// <summary>Λ, if it can be had and is no more than roughly wrong. It takes no time for Δv.</summary>
    public double? LossToPlanWith(long capacity) =>
        Ancestors() is not null && NonlinearShare(capacity) <= MostNonlinearShare
            ? _rates.Value.DiversityLoss / capacity
            : null;

    /// <summary>Why a population of this size does not show its class, if it does not.</summary>
    public string[] Smallness(long capacity) => Edge.Class is WaveClass known ? Smallness(capacity, known) : [];

    /// <summary>The 1/N values where they hold, and otherwise why they do not.</summary>
    public Prediction Predict(long capacity)
    {
        Prediction rates = PredictRates(capacity);
        string?[] ofSpeed = [Slips(capacity) ? SlipDoubt() : null, Edge.Irregularity?.Doubt, _tailDoubt.Value];
        return new(rates) { Doubts = [.. ofSpeed.OfType<string>(), .. rates.Doubts] };
    }

    private bool HasRates =>
        Edge is { Class: WaveClass.FullyPushed, Irregularity: null }
        && (Edge is not { K: double k, Q: double q } || LeadingEdge.HasFiniteRates(k, q));

    private IndividualBased CycleAt(long capacity) =>
        new(_point.Growth, _point.Migration, _point.Offspring, _point.DispersalKernel, capacity);

    private string SlipDoubt() =>
        Text.Invariant($"Distrust the predicted v = {Edge.Velocity}: N is too small for the lock. ")
        + "Without noise the front makes the longest move in every generation, but so few individuals make it that "
        + "chance often wipes them out. The real front is slower, and wanders. `specialized run` measures it.";

    private Prediction PredictRates(long capacity)
    {
        if (Edge is not { Class: WaveClass known, Irregularity: null })
        {
            return new Prediction();
        }

        string[] smallness = Smallness(capacity, known);
        if (!HasRates)
        {
            string omission =
                "Δv, D_f and Λ are not predicted: in this life cycle only a fully-pushed wave has a theory of them.";
            return new() { Omissions = [omission, .. smallness] };
        }

        try
        {
            return Rates(capacity, smallness);
        }
        catch (ConvergenceException exception)
        {
            return new() { Omissions = [exception.Message, .. smallness] };
        }
    }

    /// <summary>Large families make noise as a smaller population would.</summary>
    private double NonlinearShare(long capacity) =>
        _rates.Value.Budget.NonlinearShare(capacity / _front.Cycle.Sharing, NoiseMemory * _front.RelaxationTime);

    private Prediction Rates(long capacity, string[] smallness)
    {
        IndividualRates rates = _rates.Value;
        double nonlinear = NonlinearShare(capacity);
        if (nonlinear > MostNonlinearShare)
        {
            string omission =
                "The 1/N values of Δv, D_f and Λ are left out: most of the noise comes from patches with too "
                + "few individuals for them.";
            string[] reason = smallness.Length > 0 ? smallness : [DoesNotShow(WaveClass.FullyPushed)];
            return new() { Omissions = [omission, .. reason] };
        }

        double? shift = null;
        string[] omissions = [];
        try
        {
            shift = _shift.Value;
        }
        catch (ConvergenceException exception)
        {
            omissions = [exception.Message];
        }

        (double ofRate, double ofDispersal) = Grain(capacity);
        double blur = DispersalBlur.Share(_front.Cycle, rates.FrontDiffusion / capacity);
        string[] reasons =
        [
            .. smallness.Select(reason => LargeCapacity.RateDoubt(reason)),
            .. LargeCapacity.GrainDoubt(ofRate, ofDispersal),
            .. LargeCapacity.NonlinearDoubt(nonlinear),
            .. DispersalBlur.Doubt(blur),
        ];
        string[] doubts = [.. reasons.Take(1)];
        double accuracy = Math.Max(Math.Max(nonlinear, blur), ErrorPerGrain * Math.Max(ofRate, ofDispersal));
        return new Prediction
        {
            Method = PredictionMethod.LargeN,
            IsLattice = true,
            IsScaling = doubts.Length > 0,
            Accuracy = doubts.Length == 0 ? Text.Rounded(Math.Max(accuracy, BestAccuracy), 2) : null,
            VelocityShift = shift / capacity,
            FrontDiffusion = rates.FrontDiffusion / capacity,
            MigrationDiffusion = 0,
            DiversityLoss = rates.DiversityLoss / capacity,
            Omissions = omissions,
            Doubts = doubts,
        };
    }

    /// <summary>
    /// How much r and d change within a few individuals. A threshold of that size stops every sparse population in the
    /// map, while a real one passes it by luck.
    /// </summary>
    private (double OfRate, double OfDispersal) Grain(long capacity)
    {
        IndividualBased cycle = _front.Cycle;
        double Of(Func<double, double> function) =>
            LargeCapacity.Grain(function, cycle.Survey.Densities, capacity / cycle.Sharing);

        // Where a population shrinks, it does not matter how fast.
        return (Of(rho => Math.Log(Math.Max(cycle.SmoothFecundity(rho), 1))), Of(cycle.Leaving));
    }

    private static string DoesNotShow(WaveClass known) =>
        $"N is too small for the class to show. The wave is {Text.Kebab(known)} in a very large population, but in "
        + "this one a few individuals at the tip drive it, as they do a less pushed one.";

    /// <summary>
    /// Compares the class with what the front is in effect, when nobody multiplies beyond its last individual.
    /// </summary>
    private string[] Smallness(long capacity, WaveClass known)
    {
        IndividualScales scales;
        try
        {
            scales = new(CycleAt(capacity));
        }
        catch (BadInputException exception)
        {
            return [$"At this N the class cannot show. {exception.Message}"];
        }

        return known switch
        {
            WaveClass.Pulled when scales.Velocity < LeastSpeedShare * Edge.Velocity =>
            [
                "The predicted v is that of a very large population. At this N the front is far slower, as pulled "
                    + "ones are, so a measured v well below v_F is to be expected.",
            ],
            WaveClass.SemiPushed when !scales.IsPushed => [DoesNotShow(known)],
            WaveClass.FullyPushed when scales.IsTipDriven => [DoesNotShow(known)],
            _ => [],
        };
    }
}
