using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// The binomial's quantile less its mean, as a series in 1/σ at the normal quantile w. Poisson is the case p = 0, and
/// the negative binomial that of a negative p. The skew is q − p.
/// </summary>
internal static class CornishFisher
{
    /// <summary>σw + (q − p)(w² − 1)/6.</summary>
    [MethodImpl(Inline)]
    public static V Leading<V>(V w, V w2, V skew, V sigma)
        where V : struct, ILanes<V> => V.Fma(sigma, w, skew * V.Fma(w2, V.Create(1.0 / 6), V.Create(-1.0 / 6)));

    /// <summary>The leading terms, and the higher ones too where the binomial is not wide.</summary>
    [MethodImpl(Inline)]
    public static V AtAnyWidth<V>(V w, V pq, V skew, V variance)
        where V : struct, ILanes<V>
    {
        V w2 = w * w;
        V sigma = V.Sqrt(variance);
        V leading = Leading(w, w2, skew, sigma);
        return V.SelectLess(
            variance,
            V.Create(BinomialSampler.WideVariance),
            WithHigherOrders(leading, w, w2, pq, skew, sigma),
            leading
        );
    }

    /// <summary>
    /// Adds the next two terms of the quantile, with those that the lattice of whole counts brings: w·[(14pq − 2) − (1
    /// + 2pq)·w²]/72σ and (q − p)(2 + pq)(3w⁴ + 7w² − 16)/1620σ².
    /// </summary>
    [MethodImpl(Inline)]
    public static V WithHigherOrders<V>(V offset, V w, V w2, V pq, V skew, V sigma)
        where V : struct, ILanes<V>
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
