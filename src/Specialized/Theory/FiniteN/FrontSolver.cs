namespace Specialized.Theory.FiniteN;

/// <summary>
/// Relaxes a guess to the steady front of a given size, on a grid that is long enough. The steps in time grow until
/// they are Newton's (pseudo-transient continuation).
/// </summary>
internal sealed class FrontSolver(FrontEquations equations)
{
    /// <summary>A front is steady when no logarithm changes by more.</summary>
    private const double Accuracy = 1e-9;

    /// <summary>Below this, changes that no longer shrink are rounding errors.</summary>
    private const double Rounding = 2e-8;

    /// <summary>
    /// A step that changes a logarithm by more is not trusted, and is tried again over a shorter time.
    /// </summary>
    private const double LargestChange = 3;

    /// <summary>A linearization is used again for as long as each change is below this share of the last.</summary>
    private const double FastShrinking = 0.25;

    // A step's duration, in units of the fastest growth: the first, its change, and from where on it counts as
    // infinite.
    private const double FirstDuration = 1;
    private const double DurationFactor = 4;
    private const double NewtonsDuration = 1e5;

    private const int MostLinearizations = 60;

    // The ancestors' and the mergers' distributions are to fall by e⁻¹⁷ towards the grid's ends, and must by e⁻¹².
    private const double WantedFall = 17;
    private const double LeastFall = 12;

    // The grid reaches these densities at least: where a tuned front is linear, and beyond the last individual at N =
    // 1e12.
    private const double TunedDepth = 20;
    private const double PlainDepth = 32;

    private const int MostExtensions = 12;

    /// <summary>
    /// The limit on nodes times the square of an equation's reach. At it, a linearization takes about 0.1 s.
    /// </summary>
    private const double MostWork = 4e6;

    /// <param name="guess">A front that is pinned at its middle.</param>
    /// <param name="kind">What its second field is.</param>
    /// <param name="logSize">ln M. Without tuning it only scales the second field.</param>
    /// <param name="isClose">Whether the guess is close enough to start with Newton's steps.</param>
    /// <exception cref="ConvergenceException">No steady front was found.</exception>
    public GridFront Solve(GridFront guess, ChanceKind kind, double logSize, bool isClose)
    {
        GridFront front = isClose ? Lengthened(guess, kind, WantedFall) : guess;
        for (int extension = 0; extension < MostExtensions; extension++)
        {
            front = Relax(front, kind, logSize, isClose || extension > 0);
            if (Lengthened(front, kind, LeastFall).Length == front.Length)
            {
                return front;
            }

            front = Lengthened(front, kind, WantedFall);
        }

        throw Failure();
    }

    public static ConvergenceException Failure() =>
        new("The tuned front did not converge, as happens if it is very sharp, or if r or d has a jump or a kink.");

    private GridFront Relax(GridFront front, ChanceKind kind, double logSize, bool isClose)
    {
        if (front.Length * Math.Pow(equations.Reach(front.Spacing), 2) > MostWork)
        {
            throw Failure();
        }

        double duration = isClose ? NewtonsDuration : FirstDuration;
        for (int count = 0; count < MostLinearizations; count++)
        {
            bool isNewtons = duration >= NewtonsDuration;
            var step = new FrontStep(
                equations,
                kind,
                front,
                isNewtons ? double.PositiveInfinity : duration / equations.Survey.MaxRate
            );
            (GridFront next, double change) = step.Take(front, logSize);
            if (!(change < LargestChange && next.Velocity > 0))
            {
                duration /= DurationFactor * DurationFactor;
                continue;
            }

            front = next;
            duration = Math.Min(duration * (change < 1 ? DurationFactor : 1), NewtonsDuration);
            if (isNewtons && Polish(step, ref front, logSize, change))
            {
                return front;
            }
        }

        throw Failure();
    }

    /// <summary>Repeats a step while it converges fast.</summary>
    /// <returns>Whether the front is steady.</returns>
    private static bool Polish(FrontStep step, ref GridFront front, double logSize, double last)
    {
        while (last > Accuracy)
        {
            (GridFront next, double change) = step.Take(front, logSize);
            if (!(change < FastShrinking * last))
            {
                return change < Rounding;
            }

            front = next;
            last = change;
        }

        return true;
    }

    /// <summary>The front on a grid that reaches to where its distributions have fallen by e to a power.</summary>
    private GridFront Lengthened(GridFront front, ChanceKind kind, double fall)
    {
        int Needed(double[] log, double level, Index end, Index inner)
        {
            // An end that does not fall yet, or hardly, is lengthened by this many decay lengths at a time.
            const double MostLengths = 20;
            double most = MostLengths / (equations.Edge.K * front.Spacing);
            double decay = (log[inner] - log[end]) / front.SlopeNodes;
            double nodes = decay > 0 ? (log[end] - level) / decay : most;
            return log[end] <= level ? 0 : (int)Math.Ceiling(Math.Min(nodes, Math.Max(most, front.Length / 4.0)));
        }

        int Ahead(double[] log, double level) => Needed(log, level, ^1, ^(1 + front.SlopeNodes));
        double[] ancestors = front.LogAncestors();
        int behind = Needed(ancestors, ancestors.Max() - fall, 0, front.SlopeNodes);
        if (kind != ChanceKind.Tuned)
        {
            // Beyond its grid this front is summed in closed form.
            return front.Extended(behind, Ahead(front.LogDensity, -PlainDepth + LeastFall - fall));
        }

        double[] mergers = [.. ancestors.Zip(front.LogChance, (ancestor, chance) => ancestor + chance)];
        int[] ahead =
        [
            Ahead(ancestors, ancestors.Max() - fall),
            Ahead(mergers, mergers.Max() - fall),
            Ahead(front.LogDensity, -TunedDepth),
        ];
        return front.Extended(behind, ahead.Max());
    }
}
