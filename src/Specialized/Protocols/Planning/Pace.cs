using Specialized.Models;
using Specialized.Simulation;
using Specialized.Simulation.Individuals;
using Specialized.Theory;

namespace Specialized.Protocols.Planning;

/// <summary>
/// The speed, window and waiting times that a point is planned with. A front that noise or the floor rule may slow
/// takes its speed from a <see cref="Pilot"/>.
/// </summary>
internal abstract class Pace
{
    // τ in relaxation times, for a bias of a few tenths of a percent. The time of a front that its tip drives is that
    // of its largest excursions, and most of it relaxes faster.
    private const double BulkDrivenLag = 4;
    private const double TipDrivenLag = 2.5;

    /// <summary>No relaxation is taken to be faster than this, in generations.</summary>
    private const double ShortestRelaxation = 5;

    /// <summary>
    /// With more births than this in the front in each generation, discreteness slows it by less than a fifth.
    /// </summary>
    protected const double ManyBirths = 300;

    /// <summary>
    /// A pilot's speed that is within this factor of the expected one changes nothing, since the lags have that margin.
    /// </summary>
    private const double SameSpeed = 1.25;

    /// <summary>
    /// The floor rule leaves a thinner bulk than the start has, until the window has moved its length and a bit more.
    /// </summary>
    private const double FlushLengths = 1.3;

    private readonly Habitat _habitat;

    protected Pace(Habitat habitat, double maxRate)
    {
        _habitat = habitat;
        Scales = habitat.Scales;
        MaxRate = maxRate;
    }

    public FrontScales Scales { get; protected set; }

    /// <summary>The largest growth rate.</summary>
    public double MaxRate { get; }

    /// <summary>A guess at D_f for the cost of a run, where no theory has one.</summary>
    public virtual double? RoughDiffusion => null;

    /// <summary>Whether the continuum is no guide to this front.</summary>
    public bool LeavesContinuum { get; protected init; }

    /// <summary>Whether diversity may be lost within τ, or the wobble be strong.</summary>
    public bool NeedsShortLags { get; protected init; }

    /// <summary>
    /// The least length behind the front at which the wall changes neither its motion nor its ancestry. A protocol that
    /// looks only at the front needs no more.
    /// </summary>
    public virtual int ShortestBehind => Behind;

    /// <summary>The window's usual length behind the front.</summary>
    public int Behind =>
        _habitat.Window.MayWiden
            ? (int)
                Math.Clamp(
                    Math.Ceiling(WindowSize.AncestryRoom(_habitat.Point, Scales)),
                    _habitat.Window.Behind,
                    WindowSize.MostPlanned
                )
            : _habitat.Window.Behind;

    private double LagsPerRelaxation => Scales.IsTipDriven ? TipDrivenLag : BulkDrivenLag;

    /// <summary>
    /// The shape of a front that noise has slowed relaxes no faster than its lineages mix, so that counts for one
    /// genotype too.
    /// </summary>
    private double MixingTime =>
        _habitat.Point.Genotypes == 2 || (Scales.IsMeasured && Scales.Q > 0) ? Scales.MixingTime(_habitat.Capacity) : 0;

    /// <summary>The time until a start from a step is forgotten.</summary>
    public double SettlingTime
    {
        get
        {
            double flush =
                _habitat.Point.Front == FrontRule.Deterministic ? FlushLengths * Behind / Scales.Velocity : 0;
            double slowed = Scales.IsMeasured ? LagsPerRelaxation * MixingTime : 0;
            double[] times = [Scales.SettlingTime(_habitat.Capacity), flush, slowed, LagsPerRelaxation * BulkTime()];
            return times.Max();
        }
    }

    public static Pace Of(Habitat habitat, Forecast forecast) =>
        habitat is IndividualHabitat individuals
            ? new IndividualPace(individuals)
            : new WrightFisherPace((WrightFisherHabitat)habitat, forecast);

    /// <summary>Rounded, so that machines whose last digits differ still agree.</summary>
    public virtual FrontFacts Facts()
    {
        const double RoundingNoise = 1e-9;
        return new FrontFacts(
            Behind,
            Text.Rounded(Scales.Velocity, 4),
            Text.Rounded(Scales.K, 4),
            Math.Abs(Scales.Q) < RoundingNoise * Scales.K ? 0 : Text.Rounded(Scales.Q, 4),
            Text.Rounded(MaxRate, 4),
            Text.Rounded(SettlingTime, 4)
        )
        {
            MixingLag = Text.Rounded(LagsPerRelaxation * MixingTime, 2),
            IsPaced = true,
        };
    }

    /// <summary>
    /// τ, from the slowest of the front's shape, any isolated mode of it, the bulk's own noise and the mixing of
    /// lineages.
    /// </summary>
    public long Lag(TravellingWave? wave, double factor)
    {
        double mode = wave?.Relaxation().DiscreteRates is [_, double slowest, ..] ? 1 / slowest : 0;

        // Behind a sharp front the genotypes show the edge's relaxation with a delay, so the two times partly add.
        double shape = Scales.RelaxationTime(_habitat.Capacity) + (Scales.IsCoarse ? MixingTime / 2 : 0);
        double[] times = [shape, mode, BulkTime(), MixingTime, ShortestRelaxation];
        return (long)Math.Max(factor * Text.Rounded(LagsPerRelaxation * times.Max(), 2), 1);
    }

    /// <summary>How long the position remembers the noise of the bulk.</summary>
    protected abstract double BulkTime();

    /// <summary>For a front that noise or the floor rule may slow.</summary>
    protected void TakePilotsSpeed()
    {
        if (
            Pilot.Velocity(_habitat, Scales) is double velocity
            && !(Math.Abs(Math.Log(velocity / Scales.Velocity)) < Math.Log(SameSpeed))
        )
        {
            Scales = Scales.Measured(Text.Rounded(velocity, 2));
        }
    }
}
