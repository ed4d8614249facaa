using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// Binomial draws by inversion, one uniform each, within 2e-5 of the exact distribution function. Call
/// <see cref="Begin"/> for any number of rows, then <see cref="Finish"/>: only then are all counts in place.
/// </summary>
internal sealed unsafe class BinomialSampler<V, T>(int mostDraws)
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>
    /// From this variance on, the Cornish-Fisher quantile to order 1/σ² is within 1.7e-5. Below it, probabilities are
    /// summed.
    /// </summary>
    public const double AsymptoticVariance = 16;

    /// <summary>
    /// From this variance on, the terms in 1/σ and 1/σ² move the distribution function by under 1e-5.
    /// </summary>
    public const double WideVariance = 1280;

    private readonly SmallDraws<V, T, BinomialLaw> _small = new(mostDraws, SmallDraws.TabledTerms);

    /// <summary>Makes the large draws and sets the small ones aside.</summary>
    [MethodImpl(Pass)]
    public void Begin(in Draws<T> row)
    {
        Draws<T> draws = row;
        SmallDraws<V, T, BinomialLaw>.Queue queue = _small.Waiting;
        for (nint i = 0; i < draws.Length; i += V.Count)
        {
            V n = V.Load(draws.Trials, i);
            V p = V.Load(draws.P, i);
            V q = V.Load(draws.Q, i);
            V w = V.Load(draws.Normals, i);
            V pq = p * q;
            V variance = n * pq;
            V sigma = V.Sqrt(variance);
            V skew = q - p;
            V w2 = w * w;

            V offset = CornishFisher.Leading(w, w2, skew, sigma);

            // Rounding to nearest stands for the floor of the quantile plus ½. Its ties go to even, so it has no bias.
            if (V.Signs(V.Less(variance, V.Create(WideVariance))) == 0)
            {
                V.Store(V.Load(draws.Whole, i) + V.Round(offset + V.Load(draws.Remainder, i)), draws.Counts, i);
                continue;
            }

            offset = V.Select(
                V.Less(variance, V.Create(WideVariance)),
                CornishFisher.WithHigherOrders(offset, w, w2, pq, skew, sigma),
                offset
            );
            V count = V.Load(draws.Whole, i) + V.Round(offset + V.Load(draws.Remainder, i));
            count = V.MinNative(n, V.MaxNative(V.Create(0), count));

            if (V.Signs(V.Less(variance, V.Create(AsymptoticVariance))) != 0)
            {
                // Without variance the count is 0 or n. Other small draws wait, marked, for their exact sums.
                V small = V.Less(variance, V.Create(AsymptoticVariance)) & V.Less(V.Create(0), variance);
                queue.Add(small, n, V.Select(V.Less(q, p), -q, p), V.Load(draws.Units, i), draws.Counts + i);
                V certain = V.Less(q, p) & n;
                count = V.Select(
                    V.Less(variance, V.Create(AsymptoticVariance)),
                    V.Select(small, V.Create(SmallDraws.Pending), certain),
                    count
                );
            }

            V.Store(count, draws.Counts, i);
        }

        _small.Waiting = queue;
    }

    public void Finish() => _small.Resolve();
}
