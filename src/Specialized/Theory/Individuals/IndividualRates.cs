using Specialized.LifeCycles.Individuals;
using Specialized.Theory.Lattice;

namespace Specialized.Theory.Individuals;

/// <summary>
/// N·D_f and N·Λ of a fully-pushed front, with the noise of its own births and moves: the paper's Eq. 5 for this life
/// cycle. Two modes are run backward along the orbit. The adjoint a is how far an added adult moves the front for good,
/// and u is its share of the future population.
/// </summary>
internal sealed class IndividualRates
{
    // Of six stretches of the settled orbit, the first two are averaged, three let the modes settle
    // backward, and the last gives them their start.

    private const int Stretches = 6;

    /// <summary>The two averages must agree this well.</summary>
    private const double Accuracy = 2e-4;

    /// <summary>The densities that may be kept for the backward run: 100 MB.</summary>
    private const double MostKept = 1.2e7;

    /// <summary>A step back costs about as much as this many forward, the settling included.</summary>
    private const int BackwardCost = 6;

    /// <summary>About this many moments of a stretch go into the noise budget.</summary>
    private const int BudgetMoments = 61;

    /// <summary>A shift of the front that has shrunk or grown by more than this factor was not kept.</summary>
    private const double KeptShift = 100;

    private readonly IndividualFront _front;
    private readonly IndividualBased _cycle;
    private readonly double _bulk;

    // Beyond the window ρ falls by the first ratio from patch to patch, and both modes rise by the second.
    private readonly double _densityRatio;
    private readonly double _modeRatio;

    /// <exception cref="ConvergenceException">They do not converge.</exception>
    public IndividualRates(IndividualFront front, WaveEdge edge)
    {
        _front = front;
        _cycle = front.Cycle;
        _bulk = _cycle.Survey.RequireBulk();
        _densityRatio = front.RatioAhead(edge.K);
        _modeRatio = edge.Q > 0 ? Math.Exp(edge.Q.Value) : 0;
        double cells = Stretches * (front.Behind + front.Ahead);
        for (
            int steps = (int)front.Stretch;
            steps * cells < Math.Min(MostKept, front.Budget / (BackwardCost * front.StepCost));
            steps *= 2
        )
        {
            Budget = new NoiseBudget(-Math.Log(_densityRatio), Math.Log(_modeRatio));
            Ancestors = new AncestorHistogram(front.Behind, front.Ahead, _bulk);
            (Averages first, Averages second) = Run(front.StartOrbit(front.Behind, front.Ahead, edge.K), steps);
            if (
                Math.Abs(first.Diffusion / second.Diffusion - 1) < Accuracy
                && Math.Abs(first.Loss / second.Loss - 1) < Accuracy
            )
            {
                FrontDiffusion = first.Diffusion;
                DiversityLoss = first.Loss;
                return;
            }

            if (!(Math.Abs(Math.Log(first.Diffusion / second.Diffusion)) < Math.Log(KeptShift)))
            {
                break;
            }
        }

        throw new ConvergenceException(
            "The 1/N values of Δv, D_f and Λ are left out: they do not converge, as happens if the front is "
                + "very wide, chaotic, "
                + "or locked to the lattice."
        );
    }

    public double FrontDiffusion { get; }

    public double DiversityLoss { get; }

    public NoiseBudget Budget { get; }

    public AncestorHistogram Ancestors { get; }

    private (Averages First, Averages Second) Run(BirthOrbit orbit, int steps)
    {
        for (int t = 0; t < IndividualFront.SettlingStretches * steps; t++)
        {
            orbit.Step();
        }

        State Record()
        {
            var state = new State([.. orbit.Density], orbit.Place, Moved: 0);
            orbit.Step();
            return state with { Moved = orbit.Moved };
        }

        State[] states = [.. Enumerable.Range(0, Stretches * steps).Select(_ => Record())];
        var modes = new Modes(_cycle, orbit.Density.Length, _modeRatio);

        // A smooth mean of X over many steps has no wobble, so its gradient is the adjoint with the right norm.
        double weights = Enumerable.Range(0, steps).Sum(t => PhaseAverage.Weight(t, steps));
        for (int t = states.Length - 1; t >= 2 * steps; t--)
        {
            modes.StepBack(states[t]);
            if (t >= states.Length - steps)
            {
                double weight = PhaseAverage.Weight(t % steps, steps) / weights;
                _front.Place.AddGradient(states[t].Density, _bulk, weight, modes.Adjoint);
                _front.Place.AddGradient(states[t].Density, _bulk, weight, modes.Influence);
            }
        }

        Averages second = Average(states[steps..(2 * steps)], modes, isKept: false);
        return (Average(states[..steps], modes, isKept: true), second);
    }

    private Averages Average(State[] states, Modes modes, bool isKept)
    {
        var diffusion = new PhaseAverage(states.Length);
        var loss = new PhaseAverage(states.Length);
        for (int t = states.Length - 1; t >= 0; t--)
        {
            double[] density = states[t].Density;
            modes.StepBack(states[t]);
            double[] ancestors = [.. density.Zip(modes.Influence, (rho, u) => rho * u)];
            double population = Sum(ancestors, modes: 1);

            // Two lineages meet in a parent, who has w²·(1 + 1/k) ordered pairs of offspring.
            double[] mergers =
            [
                .. ancestors.Zip(modes.Influence, (share, u) => _cycle.Sharing * share * u / (population * population)),
            ];
            diffusion.Add(Sum(modes.Wandering, modes: 2) / 2);
            loss.Add(Sum(mergers, modes: 2));
            if (isKept)
            {
                Ancestors.Add(states[t].Place, density, ancestors.Select(share => share / population), mergers);
            }

            if (isKept && t % (states.Length / BudgetMoments) == 0)
            {
                Budget.Add(density, modes.Influence.Select(u => u / population), modes.Wandering);
            }
        }

        return new(diffusion.Mean, loss.Mean);
    }

    /// <summary>A sum over the window and beyond it, of terms that are ρ times so many modes.</summary>
    private double Sum(double[] terms, int modes)
    {
        double ratio = _densityRatio * Math.Pow(_modeRatio, modes);
        return terms.Sum() + terms[^1] * ratio / (1 - ratio);
    }

    /// <summary>The adults before a step, their X, and how far the window moved after it.</summary>
    private sealed record State(double[] Density, double Place, int Moved);

    private readonly record struct Averages(double Diffusion, double Loss);

    private sealed class Modes(IndividualBased cycle, int length, double ratio)
    {
        private readonly IndividualStep _step = new(cycle, length);
        private readonly double[] _moved = new double[length];
        private readonly double[] _squares = new double[length];
        private readonly double[] _movedSquares = new double[length];

        public double[] Adjoint { get; } = new double[length];

        public double[] Influence { get; } = new double[length];

        /// <summary>N times the variance that each patch's births and moves added to X in that step.</summary>
        public double[] Wandering { get; } = new double[length];

        public void StepBack(State state)
        {
            _step.Take(state.Density);
            Unshift(Adjoint, state.Moved);
            for (int x = 0; x < length; x++)
            {
                _squares[x] = Adjoint[x] * Adjoint[x];
            }

            cycle.Moves.Apply(Adjoint, _moved, ratio);
            cycle.Moves.Apply(_squares, _movedSquares, ratio * ratio);
            for (int x = 0; x < length; x++)
            {
                double gain = _moved[x] - Adjoint[x];
                double ofBirth = Adjoint[x] + _step.Spread[x] * gain;

                // The variance of a over where one offspring ends up.
                double leaving = _step.Leaving[x];
                double ofMove = leaving * (_movedSquares[x] - _moved[x] * _moved[x] + (1 - leaving) * gain * gain);
                Wandering[x] = _step.BirthVariance(x) * ofBirth * ofBirth + _step.Births[x] * ofMove;
                Adjoint[x] = _step.Slope[x] * ofBirth;
            }

            Unshift(Influence, state.Moved);
            cycle.Moves.Apply(Influence, _moved, ratio);
            for (int x = 0; x < length; x++)
            {
                Influence[x] = _step.Fecundity[x] * (Influence[x] + _step.Leaving[x] * (_moved[x] - Influence[x]));
            }
        }

        /// <summary>The patches that the window dropped have no future.</summary>
        private static void Unshift(double[] mode, int moved)
        {
            Array.Copy(mode, 0, mode, moved, mode.Length - moved);
            Array.Clear(mode, 0, moved);
        }
    }
}
