using Specialized.LifeCycles.Individuals;

namespace Specialized.Theory.Individuals;

/// <summary>
/// A front that overshoots can alternate between two shapes, or be chaotic. Its place between two patches then no
/// longer tells its next advance, so this part of its motion cannot be taken out as a wobble.
/// </summary>
internal static class Pulsation
{
    private const int Steps = 2000;

    /// <summary>Over more than this share of a patch, the advance is not linear in the place.</summary>
    private const double WidestGap = 0.005;

    /// <summary>The variance of the advance at a given place. It is all but 0 for a front with one shape.</summary>
    /// <param name="orbit">A front that has settled.</param>
    public static double Variance(BirthOrbit orbit)
    {
        Move Next() => new(orbit.Place - Math.Floor(orbit.Place), orbit.Step());
        Move[] moves = [.. Enumerable.Range(0, Steps).Select(_ => Next()).OrderBy(move => move.From)];
        List<double> misses = [];
        for (int i = 1; i < Steps - 1; i++)
        {
            Move before = moves[i - 1];
            Move after = moves[i + 1];
            double gap = after.From - before.From;
            if (gap is > 0 and < WidestGap)
            {
                double share = (moves[i].From - before.From) / gap;
                misses.Add(moves[i].Advance - double.Lerp(before.Advance, after.Advance, share));
            }
        }

        // The miss from the mean of two neighbours has 3/2 of the variance.
        return misses.DefaultIfEmpty().Average(miss => miss * miss) / 1.5;
    }

    private readonly record struct Move(double From, double Advance);
}
