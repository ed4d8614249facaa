using Specialized.Numerics.Fits;

namespace Specialized.Protocols.Ensemble;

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
    public static DecayFit Of(
        double[] times,
        ReadOnlySpan<double> heterozygosity,
        ReadOnlySpan<double> polymorphic,
        double fewest,
        double settled
    )
    {
        int to = times.Length - 1;
        while (to > 0 && polymorphic[to] < fewest)
        {
            to--;
        }

        double latest = Math.Min(times[to] - ShortestSpan, (settled + times[to]) / 2);
        double best = double.NegativeInfinity;
        var fit = new DecayFit(double.NaN, 0, to);
        RunningLine line = default;
        for (int i = to; i >= 0 && (times[i] >= settled || double.IsNaN(fit.Rate)); i--)
        {
            line.Add(times[i], Math.Log(heterozygosity[i] / heterozygosity[to]));
            if (times[i] < latest && to - i >= 2 && line.RSquared > best)
            {
                best = line.RSquared;
                fit = new DecayFit(-line.Slope, i, to);
            }
        }

        return fit;
    }

    /// <summary>
    /// The H that is lost after <paramref name="settled"/>, over the integral of H since then. Unlike a line through ln
    /// H, this gives little weight to the late samples, at which few replicates have any.
    /// </summary>
    /// <returns>A rate of NaN if fewer than three samples have any.</returns>
    public static DecayFit From(double settled, double[] times, ReadOnlySpan<double> heterozygosity)
    {
        int first = Array.FindIndex(times, time => time >= settled);
        int last = heterozygosity.LastIndexOfAnyExcept(0.0);
        if (first < 0 || last - first < 2)
        {
            return new DecayFit(double.NaN, 0, Math.Max(last, 0));
        }

        double integral = 0;
        for (int i = first + 1; i < times.Length; i++)
        {
            integral += (heterozygosity[i - 1] + heterozygosity[i]) / 2 * (times[i] - times[i - 1]);
        }

        // For an exponential that is sampled at intervals Δ, the trapezoids give (2/Δ)·tanh(ΛΔ/2).
        double halfInterval = (times[^1] - times[first]) / (times.Length - 1 - first) / 2;
        double rate = Math.Atanh((heterozygosity[first] - heterozygosity[^1]) / integral * halfInterval) / halfInterval;
        return new DecayFit(rate, first, last);
    }
}
