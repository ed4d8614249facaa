using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>Where the methods of a binomial sampler meet.</summary>
internal static class BinomialSampler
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
}

/// <summary>The sampler that works in the precision of its counts.</summary>
internal readonly unsafe struct BinomialSampler<V, T>(int mostDraws, NoiseFormat format)
    : IBinomialSampler<BinomialSampler<V, T>, V, T>
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly SmallDraws<V, T, BinomialLaw> _small = new(mostDraws, SmallDraws.TabledTerms, format);

    public static int WordBytes => sizeof(T);

    public static BinomialSampler<V, T> Create(int mostDraws, NoiseFormat format) => new(mostDraws, format);

    [MethodImpl(Inline)]
    public static void NormalQuantiles(NoiseFormat format, void* words, void* normals, nint length) =>
        Noise.NormalQuantiles<V>(format, words, normals, length);

    [MethodImpl(Pass)]
    public void Begin<TRow>(in TRow row, void* words, void* normals)
        where TRow : struct, IDrawRow<V, T>
    {
        // A copy, so that its pointers stay in registers.
        TRow draws = row;
        SmallDraws<V, T, BinomialLaw> waiting = _small;
        for (nint i = DrawWidePairs(ref draws, normals); i < draws.Length; i += V.Count)
        {
            draws.Read(i, out V n, out V p, out V q, out V whole, out V remainder);
            V pq = p * q;
            V variance = n * pq;

            if (!V.AnyLess(variance, V.Create(BinomialSampler.WideVariance)))
            {
                V.Store(WideCount(V.Load(normals, i), q - p, V.Sqrt(variance), whole, remainder), draws.Counts, i);
                continue;
            }

            V count = default;
            V isSmall = V.Less(variance, V.Create(BinomialSampler.AsymptoticVariance));
            int small = BitOperations.PopCount(V.Signs(isSmall));
            if (small < V.Count)
            {
                V offset = CornishFisher.AtAnyWidth(V.Load(normals, i), pq, q - p, variance);
                count = V.MinNative(n, V.MaxNative(V.Create(0), whole + V.Round(offset + remainder)));
            }

            if (small > 0)
            {
                // Without variance the count is 0 or n. Other small draws wait, marked, for their exact sums.
                V waits = isSmall & V.Less(V.Create(0), variance);
                V isFlipped = V.Less(q, p);
                V shape = V.AndOr(isFlipped, V.Create(-0.0), V.MinNative(p, q));
                waiting.Waiting.Add(waits, n, shape, V.Load(words, i), draws.Counts + i);
                count = V.Select(isSmall, V.Select(waits, V.Create(SmallDraws.Pending), isFlipped & n), count);
            }

            V.Store(count, draws.Counts, i);
        }
    }

    [MethodImpl(Inline)]
    public void Finish() => _small.Resolve();

    /// <summary>Rounding to nearest stands for the floor of the quantile plus ½. Ties go to even.</summary>
    [MethodImpl(Inline)]
    private static V WideCount(V w, V skew, V sigma, V whole, V remainder) =>
        whole + V.Round(CornishFisher.Leading(w, w * w, skew, sigma) + remainder);

    /// <summary>
    /// A row of genotypes starts with many wide draws. They go two vectors at a time, since each has to wait for its
    /// square root.
    /// </summary>
    /// <returns>Where it stopped.</returns>
    [MethodImpl(Inline)]
    private static nint DrawWidePairs<TRow>(ref TRow draws, void* normals)
        where TRow : struct, IDrawRow<V, T>
    {
        nint i = 0;
        for (; i + V.Count < draws.Length; i += 2 * V.Count)
        {
            nint j = i + V.Count;
            TRow unread = draws;
            draws.Read(i, out V n0, out V p0, out V q0, out V whole0, out V remainder0);
            draws.Read(j, out V n1, out V p1, out V q1, out V whole1, out V remainder1);
            V variance0 = n0 * (p0 * q0);
            V variance1 = n1 * (p1 * q1);

            // A NaN may hide its neighbour from this test, but it ends the replicate in any case.
            if (V.AnyLess(V.MinNative(variance0, variance1), V.Create(BinomialSampler.WideVariance)))
            {
                draws = unread;
                break;
            }

            V sigma0 = V.Sqrt(variance0);
            V sigma1 = V.Sqrt(variance1);
            V.Store(WideCount(V.Load(normals, i), q0 - p0, sigma0, whole0, remainder0), draws.Counts, i);
            V.Store(WideCount(V.Load(normals, j), q1 - p1, sigma1, whole1, remainder1), draws.Counts, j);
        }

        return i;
    }
}
