namespace Specialized.Theory.FiniteN;

/// <summary>
/// The first fronts of a wave, on a grid that is fine enough: a tuned one with mild noise and, if the wave is pushed,
/// the one without noise.
/// </summary>
internal sealed class FrontGrid
{
    /// <summary>
    /// The first spacing, in the shortest length of the front. It is halved until the grid passes its checks.
    /// </summary>
    private const double FirstSpacing = 0.6;

    private const int MostHalvings = 3;

    /// <summary>
    /// The defect over the largest growth rate, and the relative error of the speed, that a grid should have.
    /// </summary>
    private const double WantedError = 5e-5;

    /// <summary>What it must have. A kink in r lets the errors fall only as the square of the spacing.</summary>
    private const double LargestError = 5e-4;

    /// <summary>
    /// The adjoint mode gives only the terms b, and does not have to cancel in G. So its defect counts for less.
    /// </summary>
    private const double AdjointWeight = 0.1;

    /// <summary>The first tuned front has z = ρ times this share of the largest growth rate, at its middle.</summary>
    private const double MildNoise = 0.02;

    // A guess reaches this many decay lengths behind and ahead.
    private const double GuessBehind = 12;
    private const double GuessAhead = 24;

    private FrontGrid(FrontEquations equations, double spacing)
    {
        var solver = new FrontSolver(equations);
        GridFront Solved(ChanceKind kind)
        {
            GridFront guess = Guess(equations, spacing, kind);
            return solver.Solve(guess, kind, guess.LogSize, isClose: false);
        }

        Tuned = Solved(ChanceKind.Tuned);
        Error = Math.Abs(Tuned.Defect) / equations.Survey.MaxRate;
        if (!equations.Edge.IsPulled)
        {
            Plain = Solved(ChanceKind.Influence);
            Error = Math.Max(Error, Math.Abs(Plain.Velocity / equations.Edge.Velocity - 1));
            Body = equations.Edge.Q > 0 ? new FrontBody(equations, Plain) : null;
            Error = Math.Max(Error, AdjointWeight * Math.Abs(Body?.Defect ?? 0) / equations.Survey.MaxRate);
        }
    }

    public GridFront Tuned { get; }

    /// <summary>
    /// The front without noise, with u as its second field. Null if it is pulled, since u then has no norm.
    /// </summary>
    public GridFront? Plain { get; }

    /// <summary>Null unless the wave is pushed, and r(0) > 0.</summary>
    public FrontBody? Body { get; }

    private double Error { get; }

    /// <exception cref="ConvergenceException">No grid that can be afforded is fine enough.</exception>
    public static FrontGrid Of(FrontEquations equations)
    {
        FrontGrid? best = null;
        double spacing = equations.Spacing(FirstSpacing / equations.Steepness);
        for (int halving = 0; halving <= MostHalvings && !(best?.Error <= WantedError); halving++)
        {
            try
            {
                var grid = new FrontGrid(equations, spacing);
                best = best?.Error < grid.Error ? best : grid;
            }
            catch (ConvergenceException) when (halving == 0 || best is not null)
            {
                // A grid may fail because it is too coarse, or too costly. Another one then has to serve.
            }

            spacing = equations.Spacing(spacing / 2);
        }

        return best?.Error <= LargestError ? best : throw FrontSolver.Failure();
    }

    /// <summary>
    /// A logistic profile, with z ∝ ρ·e^{(k + q)ζ}. In a tuned front z levels off, and ρ falls faster from there on.
    /// </summary>
    private static GridFront Guess(FrontEquations equations, double spacing, ChanceKind kind)
    {
        (double velocity, double k, double q, _) = equations.Edge;
        double rate = equations.Survey.MaxRate;
        int behind = (int)Math.Ceiling(GuessBehind / (k * spacing));
        int length = behind + (int)Math.Ceiling(GuessAhead / (k * spacing));
        double[] density = new double[length];
        double[] chance = new double[length];
        for (int i = 0; i < length; i++)
        {
            double zeta = (i - behind) * spacing;
            double share = 1 / (1 + Math.Exp(k * zeta));
            double linear = MildNoise * rate * share * Math.Exp((k + q) * zeta);
            double levelling =
                kind == ChanceKind.Tuned ? Math.Log(1 + linear / (2 * Math.Max(equations.Edge.Growth, rate / 4))) : 0;
            density[i] = Math.Log(equations.Survey.BulkDensity * share) - levelling;
            chance[i] = Math.Log(linear) - levelling;
        }

        density[behind] = Math.Log(equations.Survey.BulkDensity / 2);
        return new(density, chance, behind, spacing, velocity, Defect: 0)
        {
            SlopeNodes = equations.SlopeNodes(spacing),
        };
    }
}
