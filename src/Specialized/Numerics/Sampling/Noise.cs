using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>Turns units, random numbers on [1, 2), into uniforms u and normal quantiles Φ⁻¹(u).</summary>
internal static unsafe class Noise
{
    /// <summary>The midpoint of the unit's cell, so never 0 or 1, and symmetric about ½.</summary>
    [MethodImpl(Inline)]
    public static V Uniform<V>(V unit)
        where V : struct, ILanes<V> => unit - V.FromBits(0x3F7FFFFF, 0x3FEFFFFF_FFFFFFFF);

    /// <summary>
    /// Φ⁻¹(u) = (u − ½)·P(L) with L = −log₂ 4u(1 − u). Both polynomials are minimax fits, P weighted by the normal
    /// density. Together they are within 2e-6 in u. The quantile ends at ±5.3, where float32 uniforms do.
    /// </summary>
    [MethodImpl(Pass)]
    public static void NormalQuantiles<V>(void* units, void* normals, nint length)
        where V : struct, ILanes<V>
    {
        // Two short loops keep more vectors in flight than one long one.
        for (nint i = 0; i < length; i += V.Count)
        {
            V u = Uniform(V.Load(units, i));
            V tails = V.Fma(-u, u, u);
            if (!V.IsSingle)
            {
                tails = V.MaxNative(tails, V.Create(1.0 / (1 << 24)));
            }

            // The exponent's bits, set into the fraction of a large power of two, read as a number.
            V exponent = V.ShiftRight(tails, V.IsSingle ? 23 : 52) | V.FromBits(0x4B000000, 0x43300000_00000000);
            V whole = V.Create(V.IsSingle ? (1 << 23) + 125.0 : (1L << 52) + 1021.0) - exponent;
            V m = (tails & V.FromBits(0x007FFFFF, 0x000FFFFF_FFFFFFFF)) | V.Create(1);
            V log = V.Fma(m, V.Create(-0.04487351028134559), V.Create(0.4165629411542106));
            log = V.Fma(log, m, V.Create(-1.6311465755830916));
            log = V.Fma(log, m, V.Create(3.5507897693279946));
            log = V.Fma(log, m, V.Create(-5.091708577493796));
            V.Store(V.Fma(log, m, whole + V.Create(2.8003634143271308)), normals, i);
        }

        for (nint i = 0; i < length; i += V.Count)
        {
            V l = V.Load(normals, i);
            V p = V.Fma(l, V.Create(-9.115240561581289e-10), V.Create(7.204396826906791e-08));
            p = V.Fma(p, l, V.Create(-2.1660638093936914e-06));
            p = V.Fma(p, l, V.Create(2.819280112807181e-05));
            p = V.Fma(p, l, V.Create(-5.907558765287756e-05));
            p = V.Fma(p, l, V.Create(-0.002368832372708385));
            p = V.Fma(p, l, V.Create(0.016010161719878777));
            p = V.Fma(p, l, V.Create(0.4546594474754118));
            p = V.Fma(p, l, V.Create(2.5066619454436356));
            V.Store(p * (Uniform(V.Load(units, i)) - V.Create(0.5)), normals, i);
        }
    }
}
