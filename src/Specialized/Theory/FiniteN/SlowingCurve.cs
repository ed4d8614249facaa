using Specialized.Numerics.Solvers;

namespace Specialized.Theory.FiniteN;

/// <summary>
/// G(M) = v_d − v: how much slower the tuned front of size M is than the front without noise. Fronts are solved at even
/// steps in ln M, each from its neighbours and only when it is needed. So they serve every N, and do not depend on the
/// order of the questions.
/// </summary>
internal sealed class SlowingCurve
{
    /// <summary>In ln M. A cubic through the nearest four is good to about 1e-4.</summary>
    private const double Step = 1.25;

    private const int InterpolatedSteps = 4;

    /// <summary>Below this share of the speed, G loses its digits, and has long reached its form for large M.</summary>
    private const double LeastSlowing = 1e-6;

    /// <summary>
    /// No front is solved that has lost more than this share of its speed. Slower ones go on as a power of M.
    /// </summary>
    private const double MostSlowing = 0.5;

    private readonly Lock _gate = new();
    private readonly FrontEquations _equations;
    private readonly FrontSolver _solver;
    private readonly Dictionary<int, Rung> _rungs = [];
    private readonly double _firstLogSize;
    private readonly double _fullSpeed;

    // The steps that have been solved.
    private int _lowest;
    private int _highest;

    public SlowingCurve(FrontEquations equations, FrontGrid grid)
    {
        _equations = equations;
        _solver = new FrontSolver(equations);
        _firstLogSize = grid.Tuned.LogSize;

        // The grid's own speed, so that its error cancels in G.
        _fullSpeed = grid.Plain?.Velocity ?? equations.Edge.Velocity;
        _rungs[0] = RungOf(grid.Tuned);
        _highest = 1;
        _rungs[1] = RungOf(_solver.Solve(grid.Tuned, ChanceKind.Tuned, _firstLogSize + Step, isClose: true));
    }

    /// <summary>
    /// M·G rises by a factor e^{(2 − k/q)·step} less in each step. Beyond k = 3q the next term, in 1/M, takes over.
    /// </summary>
    private double RiseRatio => Math.Exp((2 - 1 / Math.Max(_equations.Edge.Q / _equations.Edge.K, 1.0 / 3)) * Step);

    /// <summary>G.</summary>
    public double Slowing(double logSize) => Math.Exp(Interpolate(logSize, LogSlowing));

    /// <summary>The mean growth rate of the ancestors, less what the tuning removes.</summary>
    public double AncestralGrowth(double logSize) => Interpolate(logSize, step => _rungs[Climb(step)].AncestralGrowth);

    /// <summary>The limit of M·G, for a wave with k > 2q.</summary>
    public double LimitTimesSize()
    {
        lock (_gate)
        {
            int top = Climb(int.MaxValue);
            return TimesSize(top) + (TimesSize(top) - TimesSize(top - 1)) * RiseRatio / (1 - RiseRatio);
        }
    }

    /// <summary>The tuned front of a size, with the speed of the wave without noise less its G.</summary>
    /// <exception cref="ConvergenceException">It is too small, or was not found.</exception>
    public GridFront Front(double logSize)
    {
        lock (_gate)
        {
            int step = Climb((int)Math.Round((logSize - _firstLogSize) / Step));
            GridFront front = _rungs[step].Front;
            double reached = _firstLogSize + step * Step;
            if (logSize < reached - Step)
            {
                throw new ConvergenceException(
                    "At this N, noise takes most of the front's speed, so there is no tuned front to predict from."
                );
            }

            // Beyond the last step only the far tip still changes.
            GridFront earlier = _rungs[step > _lowest ? step - 1 : step + 1].Front;
            double stride = step > _lowest ? Step : -Step;
            while (Math.Abs(logSize - reached) > 0)
            {
                double next = Math.Min(logSize, reached + Step);
                GridFront guess = front.Onward(earlier, (next - reached) / stride);
                earlier = front;
                front = _solver.Solve(guess, ChanceKind.Tuned, next, isClose: true);
                stride = next - reached;
                reached = next;
            }

            return front with
            {
                Velocity = _equations.Edge.Velocity - Slowing(logSize),
            };
        }
    }

    private double Interpolate(double logSize, Func<int, double> value)
    {
        GridRule rule = GridRule.Interpolation((logSize - _firstLogSize) / Step, InterpolatedSteps);
        double sum = 0;
        lock (_gate)
        {
            for (int i = 0; i < rule.Weights.Length; i++)
            {
                sum += rule.Weights[i] * value(rule.First + i);
            }
        }

        return sum;
    }

    private double LogSlowing(int step)
    {
        int solved = Climb(step);
        if (step == solved)
        {
            return _rungs[step].LogSlowing;
        }

        if (step < solved)
        {
            double speed = _rungs[solved].Front.Velocity;
            double ratio = speed / _rungs[solved + 1].Front.Velocity;
            return Math.Log(_fullSpeed - speed * Math.Pow(ratio, solved - step));
        }

        // G = g/M + A·M^(1 − k/q). As a geometric series, that also holds at k = 2q, where it gives ln M/M.
        double rise = TimesSize(solved) - TimesSize(solved - 1);
        double product = TimesSize(solved);
        for (int i = solved; i < step; i++)
        {
            rise *= RiseRatio;
            product += rise;
        }

        return Math.Log(product) - (_firstLogSize + step * Step);
    }

    /// <summary>M·G of a step that has been solved.</summary>
    private double TimesSize(int step) => Math.Exp(_rungs[step].LogSlowing + _firstLogSize + step * Step);

    /// <summary>Solves the fronts on the way to a step.</summary>
    /// <returns>That step, or the last one before it that is worth solving.</returns>
    private int Climb(int step)
    {
        while (step > _highest && _rungs[_highest].LogSlowing > Math.Log(LeastSlowing * _fullSpeed))
        {
            Add(_highest + 1, direction: 1);
            _highest++;
        }

        while (step < _lowest && _rungs[_lowest].LogSlowing < Math.Log(MostSlowing * _fullSpeed))
        {
            Add(_lowest - 1, direction: -1);
            _lowest--;
        }

        return Math.Clamp(step, _lowest, _highest);
    }

    private void Add(int step, int direction)
    {
        Rung last = _rungs[step - direction];
        GridFront guess = last.Front.Onward(_rungs[step - 2 * direction].Front, stride: 1);
        Rung rung = RungOf(_solver.Solve(guess, ChanceKind.Tuned, _firstLogSize + step * Step, isClose: true));

        // G must fall with M. If it does not, the grid's errors have overtaken it.
        _rungs[step] = direction * (last.LogSlowing - rung.LogSlowing) > 0 ? rung : throw FrontSolver.Failure();
    }

    private Rung RungOf(GridFront front)
    {
        double[] growth = FrontStep.Evaluate(_equations, ChanceKind.Tuned, front).Growth;
        double mean = front.Ancestors().Zip(growth, (share, rate) => share * rate).Sum();
        return front.Velocity < _fullSpeed
            ? new(front, Math.Log(_fullSpeed - front.Velocity), mean)
            : throw FrontSolver.Failure();
    }

    private sealed record Rung(GridFront Front, double LogSlowing, double AncestralGrowth);
}
