using MathNet.Numerics.RootFinding;

namespace Specialized.Numerics.Solvers;

internal static class Roots
{
    private const int MostIterations = 200;

    /// <summary>The root in a bracket, to an absolute accuracy. The function may jump or be flat there.</summary>
    public static double Find(Func<double, double> function, double from, double to, double accuracy, string what)
    {
        // MathNet's Brent also wants |f| below the accuracy, which a jump never gives. So the bracket is tracked here.
        var seen = new Dictionary<double, double>();
        (double Positive, double Negative) bracket = (double.NaN, double.NaN);
        double Tracked(double x)
        {
            if (Math.Abs(bracket.Positive - bracket.Negative) <= accuracy)
            {
                return 0;
            }

            if (!seen.TryGetValue(x, out double value))
            {
                value = function(x);
                seen[x] = value;
            }

            bracket.Positive = value >= 0 ? x : bracket.Positive;
            bracket.Negative = value <= 0 ? x : bracket.Negative;
            return value;
        }

        bool found = Brent.TryFindRoot(
            Tracked,
            Math.Min(from, to),
            Math.Max(from, to),
            accuracy / 4,
            MostIterations,
            out double root
        );
        if (Math.Abs(bracket.Positive - bracket.Negative) <= accuracy)
        {
            return (bracket.Positive + bracket.Negative) / 2;
        }

        return found ? root : throw new ConvergenceException($"The search for {what} did not converge.");
    }

    /// <summary>
    /// Where a function peaks: the best of the sorted <paramref name="grid"/>, refined by the sign of its slope.
    /// </summary>
    public static double Peak(IReadOnlyList<double> grid, Func<double, double> function, Func<double, double> slope)
    {
        int best = Enumerable.Range(0, grid.Count).MaxBy(i => function(grid[i]));
        return best == 0 || best == grid.Count - 1
            ? grid[best]
            : Bisection.Boundary(grid[best - 1], grid[best + 1], x => slope(x) > 0).Inside;
    }
}
