using Specialized.Models;
using Specialized.Simulation;
using Specialized.Theory;

namespace Specialized.Protocols.Planning;

/// <summary>
/// The speed, window and waiting times that a point is planned with. They start from the continuum's rough scales. A
/// coarse front takes the lattice's instead, and a front that noise or the floor rule may slow takes its speed from a
/// <see cref="Pilot"/>.
/// </summary>
internal sealed class Pace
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
    private const double ManyBirths = 300;

    /// <summary>
    /// A pilot's speed that is within this factor of the expected one changes nothing, since the lags have that margin.
    /// </summary>
    private const double SameSpeed = 1.25;

    /// <summary>
    /// The floor rule leaves a thinner bulk than the start has, until the window has moved its length and a bit more.
    /// </summary>
    private const double FlushLengths = 1.3;

    private readonly Habitat _habitat;

    public Pace(Habitat habitat, Forecast forecast)
    {
        _habitat = habitat;
        GrowthSurvey survey = habitat.Survey;
        LeavesContinuum = habitat.Scales.IsCoarse || survey.ContinuumObjection is not null;
        LatticeWave? lattice = LeavesContinuum ? forecast.Lattice : null;
        Scales = lattice?.Scales ?? habitat.Scales;

        // The floor rule takes from each patch, and noise from each decay length.
        double width =
            habitat.Point.Front == FrontRule.Deterministic
                ? 1
                : Math.Sqrt(survey.EdgeDiffusion(habitat.Point.Migration) / survey.MaxRate);
        double births = habitat.Capacity * survey.BulkDensity * Math.Min(survey.MaxRate * width, Scales.Velocity);
        bool isGrainy = births < ManyBirths;
        NeedsShortLags = isGrainy || LeavesContinuum;
        if ((isGrainy || (LeavesContinuum && lattice is null)) && Pilot.Velocity(habitat, Scales) is double velocity)
        {
            bool isAsExpected = Math.Abs(Math.Log(velocity / Scales.Velocity)) < Math.Log(SameSpeed);
            Scales = isAsExpected ? Scales : Scales.Measured(Text.Rounded(velocity, 2));
        }
    }

    public FrontScales Scales { get; }

    /// <summary>Whether the continuum is no guide to this front.</summary>
    public bool LeavesContinuum { get; }

    /// <summary>Whether diversity may be lost within τ, or the wobble be strong.</summary>
    public bool NeedsShortLags { get; }

    /// <summary>The window's length behind the front.</summary>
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

    /// <summary>Rounded, so that machines whose last digits differ still agree.</summary>
    public FrontFacts Facts()
    {
        const double RoundingNoise = 1e-9;
        return new FrontFacts(
            Behind,
            Text.Rounded(Scales.Velocity, 4),
            Text.Rounded(Scales.K, 4),
            Math.Abs(Scales.Q) < RoundingNoise * Scales.K ? 0 : Text.Rounded(Scales.Q, 4),
            Text.Rounded(_habitat.Survey.MaxRate, 4),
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

    /// <summary>
    /// How long the position remembers the noise of a bulk that is not full. That of the whole window can be many times
    /// the wandering in a lag, so it gets two recovery times. Strong noise also tears holes, which last until the
    /// window has passed.
    /// </summary>
    private double BulkTime()
    {
        const double TearingNoise = 0.1;
        const double HoleLife = 1.0 / 8;
        double noise = _habitat.Bulk.Noise;
        if (noise == 0)
        {
            return 0;
        }

        double passage = Behind / Scales.Velocity;
        double recovery = Math.Min(2 / _habitat.Survey.BulkRecovery, passage / 2);
        return noise > TearingNoise ? Math.Max(recovery, HoleLife * passage) : recovery;
    }
}
