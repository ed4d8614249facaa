using Specialized.Models;
using Specialized.Simulation;
using Specialized.Theory;

namespace Specialized.Protocols.Planning;

/// <summary>
/// The paper's life cycle starts from the continuum's rough scales. A coarse front takes the lattice's instead.
/// </summary>
internal sealed class WrightFisherPace : Pace
{
    /// <summary>A short window ends where the vacancies have fallen by e to this power at least.</summary>
    private const double LeastDecayLengths = 7;

    /// <summary>Up to this N, that is far below the noise.</summary>
    private const double NoisyCapacity = 1e4;

    /// <summary>It also holds all but e to minus this power of the ancestors.</summary>
    private const double AncestryLengths = 10;

    /// <summary>A front may fall back by half of the window, which is then more than its noise ever takes it.</summary>
    private const double FewestBehind = 20;

    private readonly WrightFisherHabitat _habitat;

    public WrightFisherPace(WrightFisherHabitat habitat, Forecast forecast)
        : base(habitat, habitat.Survey.MaxRate)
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
        if (isGrainy || (LeavesContinuum && lattice is null))
        {
            TakePilotsSpeed();
        }
    }

    /// <summary>
    /// A bulk that is not full has noise of its own, a sharp front may fall back by many patches, and a grainy one is
    /// ragged. They keep the usual window.
    /// </summary>
    public override int ShortestBehind
    {
        get
        {
            bool isSmooth = _habitat.Survey.FullStaysFull && _habitat.Bulk.Noise == 0 && !NeedsShortLags;
            if (!isSmooth || !_habitat.Window.MayWiden)
            {
                return Behind;
            }

            // The vacancies that leave with a dropped patch must be below the front's noise, which falls as 1/√N in a
            // fully-pushed wave. BackLength is seven of their decay lengths.
            double exponent = Scales.IsTipDriven ? Scales.K / Scales.Q - 1 : 1;
            double decayLengths =
                LeastDecayLengths + exponent * Math.Max(Math.Log(_habitat.Capacity / NoisyCapacity), 0) / 2;
            double back = Scales.BackLength * decayLengths / LeastDecayLengths;
            double needed = Math.Max(Math.Max(back, AncestryLengths * Scales.AncestryLength), FewestBehind);
            return (int)Math.Min(Math.Ceiling(Text.Rounded(needed, 3)), Behind);
        }
    }

    /// <summary>A dispersal factor scales the migration rate, which the fits otherwise go by.</summary>
    public override FrontFacts Facts()
    {
        GrowthFunction growth = _habitat.Point.Growth;
        double leaving = Text.Rounded(_habitat.Point.Migration * growth.Dispersal(_habitat.Survey.BulkDensity), 4);
        return growth.CompiledDispersal is null
            ? base.Facts()
            : base.Facts() with
            {
                Diffusion = leaving / 2,
                ParityRate = 4 * (1 - leaving),
            };
    }

    /// <summary>
    /// How long the position remembers the noise of a bulk that is not full. That of the whole window can be many times
    /// the wandering in a lag, so it gets two recovery times. Strong noise also tears holes, which last until the
    /// window has passed.
    /// </summary>
    protected override double BulkTime()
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
