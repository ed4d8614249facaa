using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// Bin(n, p), summed from its rarer side. The size is n, and the shape the smaller probability, negated if it is q.
/// </summary>
internal readonly struct BinomialLaw : ISummedLaw
{
    /// <summary>With p ≤ ½ and npq &lt; 16 the mean is under 32.</summary>
    public static bool IsShort => true;

    /// <summary>P(k + 1) = P(k)·odds·(n − k)/(k + 1).</summary>
    [MethodImpl(Inline)]
    public static V Start<V>(V size, V shape, out V scale, out V ratio)
        where V : struct, ILanes<V>
    {
        // ln qⁿ = −2n·atanh(p/(2 − p)) keeps its digits however small p is.
        V p = V.Abs(shape);
        V z = p / (V.Create(2) - p);
        V odds = p / (V.Create(1) - p);
        scale = V.Fma(size, odds, odds);
        ratio = -odds;
        return size * V.Create(-2) * z * AtanhRatio(z * z);
    }

    [MethodImpl(Inline)]
    public static V Goal<V>(V uniform, V shape)
        where V : struct, ILanes<V> => V.SelectLess(shape, V.Create(0), V.Create(1) - uniform, uniform);

    [MethodImpl(Inline)]
    public static V Count<V>(V terms, V size, V shape)
        where V : struct, ILanes<V>
    {
        V mean = size * V.Abs(shape);
        V count = V.MinNative(terms, V.MinNative(size, SmallDraws.Farthest(mean, variance: mean)));
        return V.SelectLess(shape, V.Create(0), size - count, count);
    }

    /// <summary>atanh(z)/z for z² ≤ 1/9, by its Taylor series.</summary>
    [MethodImpl(Inline)]
    private static V AtanhRatio<V>(V z2)
        where V : struct, ILanes<V>
    {
        V sum = V.Create(1.0 / 13);
        if (!V.IsSingle)
        {
            V tail = V.Fma(
                V.Fma(V.Fma(V.Create(1.0 / 29), z2, V.Create(1.0 / 27)), z2, V.Create(1.0 / 25)),
                z2,
                V.Create(1.0 / 23)
            );
            tail = V.Fma(
                V.Fma(V.Fma(V.Fma(tail, z2, V.Create(1.0 / 21)), z2, V.Create(1.0 / 19)), z2, V.Create(1.0 / 17)),
                z2,
                V.Create(1.0 / 15)
            );
            sum = V.Fma(tail, z2, sum);
        }

        sum = V.Fma(V.Fma(V.Fma(sum, z2, V.Create(1.0 / 11)), z2, V.Create(1.0 / 9)), z2, V.Create(1.0 / 7));
        return V.Fma(V.Fma(V.Fma(sum, z2, V.Create(1.0 / 5)), z2, V.Create(1.0 / 3)), z2, V.Create(1));
    }
}
