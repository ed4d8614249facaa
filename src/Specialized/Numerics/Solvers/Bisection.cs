namespace Specialized.Numerics.Solvers;

/// <summary>
/// For conditions that are only true or false, where a root finder has no smooth function to work on.
/// </summary>
internal static class Bisection
{
    /// <summary>Narrows the bracket from where <paramref name="holds"/> is true to where it is false.</summary>
    public static (double Inside, double Outside) Boundary(
        double inside,
        double outside,
        Func<double, bool> holds,
        int steps = 64
    )
    {
        for (int step = 0; step < steps; step++)
        {
            double middle = (inside + outside) / 2;
            if (holds(middle))
            {
                inside = middle;
            }
            else
            {
                outside = middle;
            }
        }

        return (inside, outside);
    }
}
