namespace Specialized.Estimation;

/// <summary>The fit of ln H = −Λt + const, over the samples From to To inclusive.</summary>
internal readonly record struct DecayFit(double Rate, int From, int To)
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
        int to = times.Length - 1;
        while (to > 0 && polymorphic[to] < fewest)
        {
            to--;
        }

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
}
