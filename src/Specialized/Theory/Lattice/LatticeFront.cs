using Specialized.LifeCycles;
using Specialized.Models;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The front of the paper's life cycle without noise: its window, its budget, and the speed of its orbit.
/// </summary>
internal sealed class LatticeFront
{
    /// <summary>Relative to the speed.</summary>
    private const double Accuracy = 2e-11;

    /// <summary>Far from the root, this share of the mismatch is accuracy enough.</summary>
    private const double RoughAccuracy = 1e-3;

    /// <summary>Below this share of the continuum's speed the front is pinned.</summary>
    private const double PinnedShare = 1e-6;

    /// <summary>The patch-steps that full effort allows: a few seconds.</summary>
    private const double MostWork = 2e9;

    /// <summary>What a step costs beyond its patches, in patches.</summary>
    private const int StepOverhead = 40;

    private const double MostPatches = 1e5;

    /// <summary>No front covers a patch in each generation, so the first guess at its speed stays below that.</summary>
    private const double FastestGuess = 0.9;

    /// <summary>The window ends where r and d are this close to their values at zero.</summary>
    private const double Linearity = 1e-9;

    // An average covers this many patches' passage and this many steps at least, to take out the wobble.
    private const double LeastAdvance = 40;
    private const double LeastSteps = 400;

    private readonly Orbit _orbit;
    private double _budget;

    /// <param name="growth">The model.</param>
    /// <param name="migration">m.</param>
    /// <param name="effort">Scales every budget. At 1, each takes a few seconds at most.</param>
    public LatticeFront(GrowthFunction growth, double migration, double effort)
    {
        Limits.RequireMigration(migration);
        Survey = new GrowthSurvey(growth);
        LifeCycle = new WrightFisher(Survey.Growth, Survey, migration);
        Scales = new ContinuumScales(Survey, migration);
        if (growth.Dispersal(0) == 0)
        {
            throw new ConvergenceException(
                "The lattice theory is left out: nobody leaves a patch that is all but empty."
            );
        }

        double logOffspring = MathNet.Numerics.SpecialFunctions.Log1p(WrightFisher.Gain(1, Survey.Rates[0]));
        Dispersion = new Dispersion(LifeCycle.Stencil.AtFactor(Survey.Growth.Dispersal(0)), logOffspring);
        if (Dispersion.IsLocked)
        {
            throw new ConvergenceException(
                "The lattice theory is left out: growth is so fast that the front takes a patch in every generation."
            );
        }

        Migration = migration;
        Effort = effort;
        _budget = MostWork * effort;

        // BackLength ends where a thousandth is missing, so this ends at about 3e-8. A sharp front gets a few patches
        // more.
        Behind = 2.5 * Scales.BackLength + 8;
        double decay = Math.Min(Scales.K, Dispersion.Decay(Math.Min(Scales.Velocity, FastestGuess)));
        Ahead = Math.Max(CoreLength(decay), 0) + LeadingEdge.LinearDepth(Survey, Linearity) / decay + 2;
        if (Behind + Ahead > MostPatches)
        {
            throw DecaySearch.TooSlow();
        }

        _orbit = StartOrbit(Behind, Ahead, decay);

        // The leading edge relaxes like diffusion in a box of the window's length, above the front's own binding.
        double binding = Math.Pow(Scales.K - Scales.Q, 2) / 4;
        double box = Math.Pow(Math.PI / (Ahead + Scales.BackLength / 4), 2);
        double gap = Math.Min(Survey.EdgeDiffusion(migration) * (binding + box), Scales.BulkGap);
        Stretch = Math.Max(2 / gap, Math.Max(LeastAdvance / Scales.Velocity, LeastSteps));
    }

    public GrowthSurvey Survey { get; }

    public WrightFisher LifeCycle { get; }

    public ContinuumScales Scales { get; }

    public Dispersion Dispersion { get; }

    public double Migration { get; }

    public double Effort { get; }

    /// <summary>Patches from the front's middle back to the bulk.</summary>
    public double Behind { get; }

    /// <summary>The same, or as far back as all but e⁻¹² of the ancestors live.</summary>
    public double BehindAncestors => Math.Max(Behind, 12 * Scales.AncestryLength);

    /// <summary>Patches from the front's middle to where growth no longer depends on density.</summary>
    public double Ahead { get; }

    /// <summary>Steps to average over: two relaxation times, and many patches' passage.</summary>
    public double Stretch { get; }

    /// <summary>The same for the adjoint modes, which also wait for the ancestors behind the front to mix.</summary>
    public double AdjointStretch => Math.Max(Stretch, Scales.AncestryLength / Scales.Velocity);

    public Orbit StartOrbit(double behind, double ahead, double decay) =>
        new(LifeCycle, Survey.BulkDensity, behind, ahead, decay);

    /// <summary>
    /// How much longer the front's fore part is than a pure e^{−kx}, which falls to a thousandth in 7/k.
    /// </summary>
    public double CoreLength(double k) => Scales.ForeLength - 7 / k;

    /// <summary>Positive if the front is faster than an edge that decays at the rate k.</summary>
    public double Mismatch(double k)
    {
        double tail = Dispersion.Velocity(k);
        double stepCost = _orbit.Length + StepOverhead;
        _orbit.Decay = k;
        double Step()
        {
            _budget -= stepCost;
            return _orbit.Step();
        }

        double Tolerance(double v) => Accuracy * Scales.Velocity + RoughAccuracy * Math.Abs(v - tail);
        double velocity = PhaseAverage.Converged(Step, Stretch, _budget / stepCost, Tolerance)
            ?? throw DecaySearch.TooSlow();
        if (!(velocity > PinnedShare * Scales.Velocity))
        {
            throw new ConvergenceException(
                "The lattice theory is left out: without noise this front is pinned to the lattice."
            );
        }

        return velocity - tail;
    }

    /// <summary>
    /// Whether a pushed front is locked or chaotic in a way that weak noise can change. That needs a map in which a
    /// fuller patch can end up emptier: otherwise fronts keep their order, and the speed is the same from any start.
    /// </summary>
    public Irregularity? IrregularityOf(double velocity, double k)
    {
        const int SettlingStretches = 6;
        Func<double> Nudged(double share)
        {
            Orbit orbit = StartOrbit(Behind, Ahead, k);
            orbit.Advance((int)(SettlingStretches * Stretch));
            double pending = orbit.Raise(share);
            return () =>
            {
                (double raised, pending) = (pending, 0);
                return raised + orbit.Step();
            };
        }

        bool keepsOrder = GrowthSurvey.Densities.All(rho => Migration * Survey.Growth.EmigrantSlope(rho) <= 1);
        return keepsOrder ? null : Irregularity.Of(velocity, hasConverged: true, Stretch, Nudged);
    }

    /// <summary>The decay rate of the pushed front, or null if the front is pulled.</summary>
    public double? PushedDecay() => DecaySearch.Pushed(Dispersion, Mismatch, _orbit.Decay, Accuracy * Scales.Velocity);
}
