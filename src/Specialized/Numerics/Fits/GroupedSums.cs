using System.Numerics;
using MathNet.Numerics.Statistics;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;

namespace Specialized.Numerics.Fits;

/// <summary>
/// Sums over replicates, kept apart in at most 128 groups so that they can be resampled. Memory then does not grow
/// with the number of replicates. Replicates must be added in order, which fixes the rounding.
/// </summary>
internal sealed class GroupedSums(int length)
{
    private const int MostGroups = 128;
    private const int Resamples = 400;

    /// <summary>The share of the resamples on which a statistic has to be finite.</summary>
    private const double LeastFinite = 0.9;

    // Each row ends with its number of replicates.
    private readonly List<double[]> _groups = [];

    public int Replicates { get; private set; }

    /// <summary>The row to which the next replicate adds its terms.</summary>
    public Span<double> NextReplicate()
    {
        if (_groups.Count < MostGroups)
        {
            _groups.Add(new double[length + 1]);
        }

        double[] group = _groups[Replicates++ % MostGroups];
        group[length]++;
        return group.AsSpan(0, length);
    }

    /// <summary>The sums over all replicates, followed by their number.</summary>
    public double[] Totals() => Sum([.. _groups.Select(_ => 1)], new double[length + 1]);

    /// <summary>
    /// Evaluates statistics on the totals, and again on bootstrap resamples for their standard errors. A statistic
    /// that is not finite, on the totals or on more than a tenth of the resamples, gives null.
    /// </summary>
    public Estimate?[] Bootstrap(StreamKey key, Func<double[], double[]> statistics)
    {
        double[] values = statistics(Totals());
        double[] sums = new double[length + 1];
        var random = new RandomStream(key.With("bootstrap"));
        var resampled = new List<double[]>();
        int groups = _groups.Count;
        int[] picks = new int[groups];
        while (groups > 1 && resampled.Count < Resamples)
        {
            Array.Clear(picks);
            for (int pick = 0; pick < groups; pick++)
            {
                picks[(int)(random.NextUniform() * groups)]++;
            }

            resampled.Add(statistics(Sum(picks, sums)));
        }

        Estimate? WithError(double value, int index)
        {
            double[] finite = [.. resampled.Select(row => row[index]).Where(double.IsFinite)];
            if (!double.IsFinite(value) || finite.Length < LeastFinite * resampled.Count)
            {
                return null;
            }

            // Resamples of g groups scatter by √((g − 1)/g) of the standard error.
            return new Estimate(
                value,
                groups > 1 ? finite.StandardDeviation() * Math.Sqrt(groups / (groups - 1.0)) : null
            );
        }

        return [.. values.Select(WithError)];
    }

    [System.Runtime.CompilerServices.MethodImpl(Jit.Pass)]
    private double[] Sum(int[] weights, double[] sums)
    {
        Array.Clear(sums);
        for (int g = 0; g < weights.Length; g++)
        {
            double weight = weights[g];
            double[] group = _groups[g];
            int i = weight == 0 ? sums.Length : 0;
            for (; i + Vector<double>.Count <= sums.Length; i += Vector<double>.Count)
            {
                (new Vector<double>(sums, i) + weight * new Vector<double>(group, i)).CopyTo(sums, i);
            }

            for (; i < sums.Length; i++)
            {
                sums[i] += weight * group[i];
            }
        }

        return sums;
    }
}
