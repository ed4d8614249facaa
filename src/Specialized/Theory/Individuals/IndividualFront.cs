using Specialized.LifeCycles;
using Specialized.LifeCycles.Individuals;
using Specialized.Theory.Lattice;

namespace Specialized.Theory.Individuals;

/// <summary>The individual-based front without noise: its window, its budget, and the speed of its orbit.</summary>
internal sealed class IndividualFront
{
    // Relative to the speed. A front whose speed does not converge to the first is given to the second.
    private const double Accuracy = 2e-11;
    private const double FallbackAccuracy = 1e-4;

    /// <summary>Far from the root, this share of the mismatch is accuracy enough.</summary>
    private const double RoughAccuracy = 1e-3;

    /// <summary>Below this share of its rough speed the front is pinned.</summary>
    private const double PinnedShare = 1e-6;

    /// <summary>The operations that full effort allows: a few seconds.</summary>
    private const double MostWork = 2e9;

    /// <summary>What a patch's fecundity and its share of X cost, in those.</summary>
    private const int PatchCost = 12;

    /// <summary>The window ends where w and d are this close to their values at zero.</summary>
    private const double Linearity = 1e-9;

    // That is between these depths −ln ρ.
    private const int Shallowest = 18;
    private const int Deepest = 600;

    /// <summary>All but e⁻¹² of the ancestors live within this many ancestry lengths D/v of the front.</summary>
    private const double AncestryLengths = 14;

    // An average covers this many relaxation times, patches' passage and steps at least, to take out the wobble.
    private const double LeastRelaxations = 3;
    private const double LeastAdvance = 40;
    private const double LeastSteps = 200;

    /// <summary>An orbit has settled after this many stretches.</summary>
    public const int SettlingStretches = 6;

    private readonly Lazy<RoughFront> _rough;
    private BirthOrbit? _orbit;
    private double _accuracy = Accuracy;
    private double _budget;

    /// <exception cref="BadInputException">The model has no single populated state.</exception>
    public IndividualFront(IndividualBased cycle, double effort)
    {
        Cycle = cycle;
        Budget = MostWork * effort;
        _budget = Budget;
        cycle.Survey.RequireBulk();
        Place = FrontPlace.Of(cycle);
        EdgeFecundity = cycle.SmoothFecundity(0);
        if (!(EdgeFecundity >= 0 && cycle.Leaving(0) is >= 0 and <= 1 + BirthSurvey.Slack))
        {
            throw new ConvergenceException(
                "The theory is left out: the fecundity or the chance of leaving has no value in an empty patch. "
                    + "If it has a limit there, give that: rho == 0 ? LIMIT : FORMULA."
            );
        }

        Dispersion = new Dispersion(cycle.Moves.Leaving(cycle.Leaving(0)), Math.Log(EdgeFecundity));
        _rough = new(() => new RoughFront(cycle, cycle.SmoothFecundity, LinearDensity()));
    }

    public IndividualBased Cycle { get; }

    public FrontPlace Place { get; }

    public Dispersion Dispersion { get; }

    /// <summary>w(0).</summary>
    public double EdgeFecundity { get; }

    /// <summary>
    /// Whether nobody leaves a patch that is all but empty. The edge then consists of those whom the crowd has sent,
    /// and has the shape of the kernel's tail.
    /// </summary>
    public bool IsSessileWhenSparse => Cycle.Leaving(0) == 0;

    public bool IsFastestWhenSparse => Cycle.Survey.MostFecundity <= EdgeFecundity * (1 + Linearity);

    /// <summary>
    /// Whether the linear map is an upper bound. Its speed is then the front's, whatever the bulk does.
    /// </summary>
    public bool IsPulledByBound => IsFastestWhenSparse && Cycle.Growth.CompiledDispersal is null;

    /// <summary>The operations that one task may take.</summary>
    public double Budget { get; }

    public double RelaxationTime => _rough.Value.RelaxationTime;

    /// <summary>Patches from the front back to where neither X nor the ancestors reach.</summary>
    public double Behind
    {
        get
        {
            double diffusion = Cycle.Survey.MostLeaving * Cycle.Moves.Variance / 2;
            double velocity = _rough.Value.Velocity;
            return Math.Max(FrontPlace.Room(Cycle), AncestryLengths * diffusion / velocity) + 4 * velocity + 8;
        }
    }

    /// <summary>Patches from the front to beyond where growth no longer depends on density.</summary>
    public double Ahead => _rough.Value.TipLength + 2 * _rough.Value.Velocity + 2;

    /// <summary>Steps to average over.</summary>
    public double Stretch =>
        Math.Max(LeastRelaxations * RelaxationTime, Math.Max(LeastAdvance / _rough.Value.Velocity, LeastSteps));

    /// <summary>What a step costs for each patch.</summary>
    public double StepCost => PatchCost + Cycle.Moves.Cost;

    /// <summary>
    /// A front from a step. Unless sparse populations grow, what lies beyond the window does not matter.
    /// </summary>
    public BirthOrbit StartOrbit(double behind, double ahead, double? k) =>
        new(Cycle, Cycle.SmoothFecundity, Place, behind, ahead) { Ratio = RatioAhead(k) };

    /// <summary>A front that has forgotten its start.</summary>
    public BirthOrbit Settled(double? k)
    {
        BirthOrbit orbit = StartOrbit(Behind, Ahead, k);
        for (int step = 0; step < SettlingStretches * Stretch; step++)
        {
            orbit.Step();
        }

        return orbit;
    }

    public double RatioAhead(double? k) => EdgeFecundity > 1 && k is double decay ? Math.Exp(-decay) : 0;

    /// <exception cref="BadInputException">The front does not advance.</exception>
    /// <exception cref="ConvergenceException">Its speed does not converge.</exception>
    public WaveEdge Solve()
    {
        double linear = Dispersion.LinearSpeed;
        if (Dispersion.IsLocked)
        {
            return new(null, linear, linear, null, null);
        }

        if (IsPulledByBound)
        {
            return Pulled();
        }

        try
        {
            return Search();
        }
        catch (ConvergenceException) when (_orbit is not null)
        {
            _accuracy = FallbackAccuracy;
            _budget = Budget;
            return Search() with { IsApproximate = true };
        }
    }

    /// <summary>Whether a pushed front is locked or chaotic. A pulled one has its edge's speed in any case.</summary>
    public Irregularity? IrregularityOf(WaveEdge edge)
    {
        Func<double> Nudged(double share)
        {
            BirthOrbit orbit = Settled(edge.K);
            for (int x = 0; x < orbit.Density.Length; x++)
            {
                orbit.Density[x] *= 1 + share;
            }

            return orbit.Step;
        }

        if (edge.Class is not (WaveClass.SemiPushed or WaveClass.FullyPushed))
        {
            return null;
        }

        // A front that is too wide for the trial hardly feels the lattice.
        double work = 2 * (SettlingStretches + Irregularity.Stretches) * Stretch * (Behind + Ahead) * StepCost;
        return work <= MostWork ? Irregularity.Of(edge.Velocity, !edge.IsApproximate, Stretch, Nudged) : null;
    }

    /// <summary>Positive if the front is faster than an edge that decays at the rate k.</summary>
    public double Mismatch(double k)
    {
        double tail = Dispersion.Velocity(k);
        return Speed(k, v => RoughAccuracy * Math.Abs(v - tail)) - tail;
    }

    private WaveEdge Pulled() =>
        new(
            WaveClass.Pulled,
            Dispersion.LinearSpeed,
            Dispersion.LinearSpeed,
            Dispersion.SlowestDecay,
            Dispersion.SlowestDecay
        );

    private WaveEdge Search()
    {
        double? fisher = EdgeFecundity >= 1 && !IsSessileWhenSparse ? Dispersion.LinearSpeed : null;
        double tolerance = _accuracy * _rough.Value.Velocity;
        double? kernelDecay = Cycle.Kernel.GeometricRatio is double ratio ? -Math.Log(ratio) : null;
        double velocity = Speed(IsSessileWhenSparse ? kernelDecay : Dispersion.SlowestDecay, v =>
            Dispersion.SlowestDecay is null ? 0 : RoughAccuracy * Math.Abs(v - Dispersion.LinearSpeed)
        );
        if (Dispersion.SlowestDecay is null && !(velocity > PinnedShare * _rough.Value.Velocity))
        {
            throw Text.BadInput($"Without noise the front of {Cycle.Growth} does not advance.");
        }

        if (Cycle.Kernel.IsBounded && velocity >= Cycle.Kernel.Reach(0) - 5 * tolerance)
        {
            return new(null, Cycle.Kernel.Reach(0), fisher, null, null);
        }

        if (IsSessileWhenSparse)
        {
            // An individual of the edge multiplies where it is until the front arrives, so v·q = ln w(0).
            double? q = EdgeFecundity > 0 ? Dispersion.LogOffspring / velocity : null;
            WaveClass found =
                kernelDecay is double k && q is double other
                    ? LeadingEdge.PushedClass(k, other)
                    : WaveClass.FullyPushed;
            return new(found, velocity, fisher, kernelDecay, q);
        }

        if (EdgeFecundity > 1)
        {
            return DecaySearch.Pushed(Dispersion, Mismatch, guess: 0, tolerance) is double pushed
                ? Pushed(pushed, Dispersion.Velocity(pushed), fisher)
                : Pulled();
        }

        bool isExponential = EdgeFecundity > 0 && Dispersion.Velocity(Dispersion.Steepest) > velocity;
        return isExponential
            ? Pushed(Dispersion.Decay(velocity), velocity, fisher)
            : new(WaveClass.FullyPushed, velocity, fisher, null, null);
    }

    private WaveEdge Pushed(double k, double velocity, double? fisher)
    {
        // Where w(0) is all but 0, the other root lies beyond any decay rate.
        bool hasOther = EdgeFecundity >= 1 || Dispersion.Velocity(-Dispersion.Steepest) < velocity;
        double? q = hasOther ? Dispersion.OtherDecay(k) : null;
        return new(
            q is double other ? LeadingEdge.PushedClass(k, other) : WaveClass.FullyPushed,
            velocity,
            fisher,
            k,
            q
        );
    }

    private double Speed(double? k, Func<double, double> slack)
    {
        BirthOrbit orbit = _orbit ??= StartOrbit(Behind, Ahead, k);
        orbit.Ratio = RatioAhead(k);
        double cost = orbit.Density.Length * StepCost;
        double Step()
        {
            _budget -= cost;
            return orbit.Step();
        }

        return PhaseAverage.Converged(Step, Stretch, _budget / cost, v => _accuracy * _rough.Value.Velocity + slack(v))
            ?? throw DecaySearch.TooSlow();
    }

    /// <summary>The density below which the map is linear.</summary>
    private double LinearDensity()
    {
        double Density(int depth) => Cycle.Survey.RequireBulk() * Math.Exp(-depth);

        // Where nobody leaves, the edge ends within a few patches, so the window can afford to hold all of it.
        double leavingScale = IsSessileWhenSparse ? Linearity * Cycle.Survey.MostLeaving : Cycle.Leaving(0);
        bool IsLinear(double rho) =>
            Math.Abs(Cycle.SmoothFecundity(rho) - EdgeFecundity) <= Linearity * (Cycle.Survey.MostFecundity - 1)
            && Math.Abs(Cycle.Leaving(rho) - Cycle.Leaving(0)) <= Linearity * leavingScale;

        int depth = Deepest;
        while (depth > Shallowest && IsLinear(Density(depth - 1)))
        {
            depth--;
        }

        return depth < Deepest
            ? Density(depth)
            : throw new ConvergenceException(
                "The theory is left out: the fecundity still changes at the lowest densities that can be computed."
            );
    }
}
