using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>A law of births. Its size is the mean μ, and its shape the excess c in the variance μ·(1 + c).</summary>
internal interface IBirthLaw : ISummedLaw
{
    /// <summary>False if c is always 0.</summary>
    static abstract bool HasExcess { get; }
}

internal readonly struct PoissonLaw : IBirthLaw
{
    public static bool HasExcess => false;

    /// <summary>A mean below 16 is summed.</summary>
    public static bool IsShort => true;

    /// <summary>P(k + 1) = P(k)·μ/(k + 1).</summary>
    [MethodImpl(Inline)]
    public static V Start<V>(V size, V shape, out V scale, out V ratio)
        where V : struct, ILanes<V>
    {
        scale = size;
        ratio = V.Create(0);
        return -size;
    }

    [MethodImpl(Inline)]
    public static V Goal<V>(V uniform, V shape)
        where V : struct, ILanes<V> => uniform;

    [MethodImpl(Inline)]
    public static V Count<V>(V terms, V size, V shape)
        where V : struct, ILanes<V> => V.MinNative(terms, SmallDraws.Farthest(size, variance: size));
}

/// <summary>The offspring of n adults, each with the mean w and the shape k, have μ = n·w and c = w/k.</summary>
internal readonly struct NegativeBinomialLaw : IBirthLaw
{
    public static bool HasExcess => true;

    public static bool IsShort => false;

    /// <summary>P(0) = (1 + c)^(−μ/c), and P(k + 1) = P(k)·(μ + c·k)/((1 + c)·(k + 1)).</summary>
    [MethodImpl(Inline)]
    public static V Start<V>(V size, V shape, out V scale, out V ratio)
        where V : struct, ILanes<V>
    {
        // All three take c from the rounded 1 + c. Then they belong to one distribution, which sums to 1.
        V one = V.Create(1);
        V widening = one + shape;
        V excess = widening - one;
        scale = (size - excess) / widening;
        ratio = excess / widening;
        return -size * V.Select(V.Equal(excess, V.Create(0)), one, LaneMath.Log(widening) / excess);
    }

    [MethodImpl(Inline)]
    public static V Goal<V>(V uniform, V shape)
        where V : struct, ILanes<V> => uniform;

    /// <summary>The tail falls by e in every c counts, and the uniforms end at e⁻¹⁷ or e⁻³⁷.</summary>
    [MethodImpl(Inline)]
    public static V Count<V>(V terms, V size, V shape)
        where V : struct, ILanes<V>
    {
        V withTail = V.Fma(shape, V.Create(V.IsSingle ? 17 : 37), size);
        return V.MinNative(terms, SmallDraws.Farthest(withTail, V.Fma(size, shape, size)));
    }
}
