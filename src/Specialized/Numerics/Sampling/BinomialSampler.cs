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

    private readonly SmallDraws<V, T> _small = new(mostDraws);

    /// <summary>Makes the large draws and sets the small ones aside.</summary>
    [MethodImpl(Pass)]
    public void Begin(in Draws<T> row)
    {
        Draws<T> draws = row;
        SmallDraws<V, T>.Queue queue = _small.Waiting;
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

            // The quantile less the mean, by Cornish and Fisher: σw + (q − p)(w² − 1)/6.
            V offset = V.Fma(sigma, w, skew * V.Fma(w2, V.Create(1.0 / 6), V.Create(-1.0 / 6)));

            // Rounding to nearest stands for the floor of the quantile plus ½. Its ties go to even, so it has no bias.
            if (V.Signs(V.Less(variance, V.Create(WideVariance))) == 0)
            {
                V.Store(V.Load(draws.Whole, i) + V.Round(offset + V.Load(draws.Remainder, i)), draws.Counts, i);
                continue;
            }

            offset = V.Select(
                V.Less(variance, V.Create(WideVariance)),
                WithHigherOrders(offset, w, w2, pq, skew, sigma),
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
                    V.Select(small, V.Create(SmallDraws<V, T>.Pending), certain),
                    count
                );
            }

            V.Store(count, draws.Counts, i);
        }

        _small.Waiting = queue;
    }

    public void Finish() => _small.Resolve();

    /// <summary>
    /// Adds the next two terms of the quantile, with those that the lattice of whole counts brings: w·[(14pq − 2) − (1
    /// + 2pq)·w²]/72σ and (q − p)(2 + pq)(3w⁴ + 7w² − 16)/1620σ².
    /// </summary>
    [MethodImpl(Inline)]
    private static V WithHigherOrders(V offset, V w, V w2, V pq, V skew, V sigma)
    {
        V inverse = V.Create(1) / sigma;
        V cubic = V.Fma(pq, V.Create(-2.0 / 72), V.Create(-1.0 / 72));
        V linear = V.Fma(pq, V.Create(14.0 / 72), V.Create(-2.0 / 72));
        V first = w * V.Fma(cubic, w2, linear);
        V quartic = V.Fma(V.Fma(w2, V.Create(3.0 / 1620), V.Create(7.0 / 1620)), w2, V.Create(-16.0 / 1620));
        V second = skew * (pq + V.Create(2)) * quartic;
        return V.Fma(V.Fma(second, inverse, first), inverse, offset);
    }
}
