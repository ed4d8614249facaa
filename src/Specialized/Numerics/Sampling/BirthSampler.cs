using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>Where the methods of a <see cref="BirthSampler{V, T, TLaw}"/> meet.</summary>
internal static class BirthSampler
{
    /// <summary>
    /// Probabilities are summed below the mean 16 + 20c. From there on the Cornish-Fisher quantile is within 1.7e-5 for
    /// Poisson draws, and within 9e-6 as c grows and they tend to a gamma distribution of shape 20.
    /// </summary>
    public const double AsymptoticMean = 16;

    /// <inheritdoc cref="AsymptoticMean"/>
    public const double AsymptoticShape = 20;

    /// <summary>
    /// The terms in 1/σ and 1/σ² are dropped from the mean 1280 + 12000c on, where they move the distribution function
    /// by under 1e-5.
    /// </summary>
    public const double WideMean = 1280;

    /// <inheritdoc cref="WideMean"/>
    public const double WideShape = 12_000;

    /// <summary>
    /// The largest mean whose probabilities float32 can sum: each term adds a rounding error to the next.
    /// </summary>
    public const double LongestSingleSum = 100;

    /// <summary>The largest c for which it can, since the tail is that many terms long.</summary>
    public const double LargestSingleExcess = 12;

    /// <summary>The mean below which probabilities are summed, at the excess c.</summary>
    public static double SummedBelow(double excess) => AsymptoticMean + AsymptoticShape * excess;

    /// <summary>No uniform reaches this count in a draw that is summed.</summary>
    public static double MostTerms(double excess) => SmallDraws.TabledTerms + 140 * excess;
}

/// <summary>
/// Poisson or negative-binomial draws by inversion, one uniform each, within 2e-5 of the exact distribution function.
/// </summary>
/// <param name="mostDraws">The longest row.</param>
/// <param name="mostExcess">The largest c.</param>
/// <param name="format">That of the random words.</param>
internal sealed unsafe class BirthSampler<V, T, TLaw>(int mostDraws, double mostExcess, NoiseFormat format)
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
    where TLaw : struct, IBirthLaw
{
    private readonly SmallDraws<V, T, TLaw> _small = new(mostDraws, (nint)BirthSampler.MostTerms(mostExcess), format);

    /// <param name="means">μ.</param>
    /// <param name="excesses">c, in the variance μ·(1 + c). Poisson draws do not read it.</param>
    /// <param name="words">A random word for each draw.</param>
    /// <param name="normals">Their normal quantiles.</param>
    /// <param name="counts">Gets the draws. It may be the row of the means.</param>
    /// <param name="length">A multiple of the number of lanes.</param>
    [MethodImpl(Pass)]
    public void Draw(T* means, T* excesses, T* words, T* normals, T* counts, nint length)
    {
        SmallDraws<V, T, TLaw>.Queue queue = _small.Waiting;
        for (nint i = 0; i < length; i += V.Count)
        {
            V mean = V.Load(means, i);
            V excess = TLaw.HasExcess ? V.Load(excesses, i) : V.Create(0);
            V count = Asymptotic(mean, excess, V.Load(normals, i));
            V isSummed = IsBelow(mean, excess, BirthSampler.AsymptoticMean, BirthSampler.AsymptoticShape);
            if (V.Signs(isSummed) != 0)
            {
                // Without a mean the count is 0. Other small draws wait, marked, for their exact sums.
                V waits = isSummed & V.Less(V.Create(0), mean);
                queue.Add(waits, mean, excess, V.Load(words, i), counts + i);
                count = V.Select(isSummed, waits & V.Create(SmallDraws.Pending), count);
            }

            V.Store(count, counts, i);
        }

        _small.Waiting = queue;
        _small.Resolve();
    }

    [MethodImpl(Inline)]
    private static V IsBelow(V mean, V excess, double least, double perExcess) =>
        V.Less(mean, TLaw.HasExcess ? V.Fma(excess, V.Create(perExcess), V.Create(least)) : V.Create(least));

    /// <summary>The binomial's quantile, with p = −c and q = 1 + c.</summary>
    [MethodImpl(Inline)]
    private static V Asymptotic(V mean, V excess, V w)
    {
        V sigma = V.Sqrt(TLaw.HasExcess ? V.Fma(mean, excess, mean) : mean);
        V skew = TLaw.HasExcess ? V.Fma(excess, V.Create(2), V.Create(1)) : V.Create(1);
        V w2 = w * w;
        V offset = CornishFisher.Leading(w, w2, skew, sigma);
        V isNarrow = IsBelow(mean, excess, BirthSampler.WideMean, BirthSampler.WideShape);
        if (V.Signs(isNarrow) != 0)
        {
            V pq = TLaw.HasExcess ? -V.Fma(excess, excess, excess) : V.Create(0);
            offset = V.Select(isNarrow, CornishFisher.WithHigherOrders(offset, w, w2, pq, skew, sigma), offset);
        }

        // The whole part is added last, so that a large mean does not cost the offset its digits.
        V whole = V.Floor(mean);
        V count = whole + V.Round(offset + (mean - whole));
        return V.Less(V.Create(0), count) & count;
    }
}
