namespace Specialized.Estimation;

/// <summary>The fit of ln H = −Λt + const, over the samples First to Last inclusive.</summary>
internal readonly record struct DecayFit(double Rate, int First, int Last)
{
    public const int ShortestSpan = 1000;

    /// <summary>
    /// The paper's rule: end where too few replicates are still polymorphic, and start where R² is largest. The start
    /// is also kept after <paramref name="settled"/> and in the first half of what remains. H is a smooth average over
    /// the window, so a short stretch of it can have a large R² with a slope that is mostly noise.
    /// </summary>
    /// <returns>A rate of NaN if no stretch is long enough.</returns>
    public static DecayFit Of(double[] times, ReadOnlySpan<double> heterozygosity, ReadOnlySpan<double> polymorphic, double fewest, double settled)
    {
        int to = LastWithEnough(polymorphic, fewest);
        double latest = Math.Min(times[to] - ShortestSpan, (settled + times[to]) / 2), best = double.NegativeInfinity;
        var fit = new DecayFit(double.NaN, 0, to);
        RunningLine line = default;
        for (int i = to; i >= 0 && (times[i] >= settled || double.IsNaN(fit.Rate)); i--)
        {
            line.Add(times[i], Math.Log(heterozygosity[i] / heterozygosity[to]));
            if (times[i] < latest && to - i >= 2 && line.RSquared > best)
            {
                (best, fit) = (line.RSquared, new DecayFit(-line.Slope, i, to));
            }
        }

        return fit;
    }

    /// <summary>Over all that lies between <paramref name="settled"/> and the same end.</summary>
    /// <returns>A rate of NaN if that is fewer than three samples.</returns>
    public static DecayFit From(double settled, double[] times, ReadOnlySpan<double> heterozygosity, ReadOnlySpan<double> polymorphic, double fewest)
    {
        int last = LastWithEnough(polymorphic, fewest);
        int first = last + 1;
        RunningLine line = default;
        while (first > 0 && times[first - 1] >= settled)
        {
            first--;
            line.Add(times[first], Math.Log(heterozygosity[first] / heterozygosity[last]));
        }

        return last - first >= 2 ? new DecayFit(-line.Slope, first, last) : new DecayFit(double.NaN, last, last);
    }

    private static int LastWithEnough(ReadOnlySpan<double> polymorphic, double fewest)
    {
        int last = polymorphic.Length - 1;
        while (last > 0 && polymorphic[last] < fewest)
        {
            last--;
        }

        return last;
    }
}
