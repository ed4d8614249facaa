using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>Turns random words into uniforms u and normal quantiles Φ⁻¹(u).</summary>
internal static unsafe class Noise
{
    /// <summary>The words and the normals need room for this many more than their length.</summary>
    public const int Overrun = 48;

    /// <summary>2⁻³², which takes an integer word to u − ½.</summary>
    private const double PerInteger = 1.0 / (1L << 32);

    // The coefficients of P(L), from the constant term on.
    private const double P0 = 2.5066619454436356;
    private const double P1 = 0.4546594474754118;
    private const double P2 = 0.016010161719878777;
    private const double P3 = -0.002368832372708385;
    private const double P4 = -5.907558765287756e-05;
    private const double P5 = 2.819280112807181e-05;
    private const double P6 = -2.1660638093936914e-06;
    private const double P7 = 7.204396826906791e-08;
    private const double P8 = -9.115240561581289e-10;

    // Those of −log₂ m on [1, 2).
    private const double Log0 = 2.8003634143271308;
    private const double Log1 = -5.091708577493796;
    private const double Log2 = 3.5507897693279946;
    private const double Log3 = -1.6311465755830916;
    private const double Log4 = 0.4165629411542106;
    private const double Log5 = -0.04487351028134559;

    /// <summary>The midpoint of the unit's cell, so never 0 or 1, and symmetric about ½.</summary>
    [MethodImpl(Inline)]
    public static V Uniform<V>(V unit)
        where V : struct, ILanes<V> => unit - V.FromBits(0x3F7FFFFF, 0x3FEFFFFF_FFFFFFFF);

    /// <summary>The unit whose cell holds an integer word's uniform.</summary>
    [MethodImpl(Inline)]
    public static V UnitOfInteger<V>(V word)
        where V : struct, ILanes<V> => V.ShiftRight(word, 9) ^ V.Create(1.5);

    /// <summary>
    /// Φ⁻¹(u) = (u − ½)·P(L) with L = −log₂ 4u(1 − u). Both polynomials are minimax fits, P weighted by the normal
    /// density. Together they are within 2e-6 in u. The quantile ends at ±5.3, where float32 uniforms do.
    /// </summary>
    [MethodImpl(Inline)]
    public static void NormalQuantiles<V>(NoiseFormat format, void* words, void* normals, nint length)
        where V : struct, ILanes<V>
    {
        if (format == NoiseFormat.Integer)
        {
            OfIntegers<V>(words, normals, length);
        }
        else
        {
            OfUnits<V>(words, normals, length);
        }
    }

    [MethodImpl(Pass)]
    private static void OfUnits<V>(void* units, void* normals, nint length)
        where V : struct, ILanes<V>
    {
        // Two short loops keep more vectors in flight than one long one.
        for (nint i = 0; i < length; i += V.Count)
        {
            V u = Uniform(V.Load(units, i));
            V tails = V.NegatedFma(u, u, u);
            if (!V.IsSingle)
            {
                tails = V.MaxNative(tails, V.Create(1.0 / (1 << 24)));
            }

            // The exponent's bits, set into the fraction of a large power of two, read as a number.
            V bits = V.IsSingle ? V.ShiftRight(tails, 23) : V.ShiftRight(tails, 52);
            V exponent = bits | V.FromBits(0x4B000000, 0x43300000_00000000);
            V whole = V.Create(V.IsSingle ? (1 << 23) + 125.0 : (1L << 52) + 1021.0) - exponent;
            V m = V.AndOr(tails, V.FromBits(0x007FFFFF, 0x000FFFFF_FFFFFFFF), V.Create(1));
            V log = V.Fma(V.Fma(m, V.Create(Log5), V.Create(Log4)), m, V.Create(Log3));
            log = V.Fma(V.Fma(log, m, V.Create(Log2)), m, V.Create(Log1));
            V.Store(V.Fma(log, m, whole + V.Create(Log0)), normals, i);
        }

        for (nint i = 0; i < length; i += V.Count)
        {
            V l = V.Load(normals, i);
            V p = V.Fma(V.Fma(l, V.Create(P8), V.Create(P7)), l, V.Create(P6));
            p = V.Fma(V.Fma(V.Fma(p, l, V.Create(P5)), l, V.Create(P4)), l, V.Create(P3));
            p = V.Fma(V.Fma(V.Fma(p, l, V.Create(P2)), l, V.Create(P1)), l, V.Create(P0));
            V.Store(p * (Uniform(V.Load(units, i)) - V.Create(0.5)), normals, i);
        }
    }

    /// <summary>It runs on to a whole number of fours, hence the <see cref="Overrun"/>.</summary>
    [MethodImpl(Pass)]
    private static void OfIntegers<V>(void* words, void* normals, nint length)
        where V : struct, ILanes<V>
    {
        for (nint i = 0; i < length; i += FourLanes<V>.Count)
        {
            // The word waits in the row of normals, since sixteen registers have no room for it.
            FourLanes<V> word = FourLanes<V>.Load(words, i).FromIntegers();
            word.Store(normals, i);

            // For the word 2³¹·s this is −2⁶²·(1 − s²), lifted so that L ends at 22.
            FourLanes<V> tails = word.Fma(word, -((1L << 62) + (1L << 40)));

            // With the mantissa m, its bits read 2²³·(exponent + m − 1 − 256), and the exponent is 127 + 62 at L = 0.
            FourLanes<V> whole = tails.FromIntegers().Fma(-1.0 / (1 << 23), 127 + 62 - 1 - 256 + Log0);

            // Every such exponent has its highest bit set. That bit alone leaves 2m.
            FourLanes<V> twice = tails.And(0x407FFFFF);
            FourLanes<V> log = twice.Fma(Log5 / 32, Log4 / 16).Fma(twice, Log3 / 8).Fma(twice, Log2 / 4);
            FourLanes<V> l = log.Fma(twice, (Log1 + 1) / 2).Fma(twice, whole);
            FourLanes<V> p = l.Fma(P8 * PerInteger, P7 * PerInteger).Fma(l, P6 * PerInteger).Fma(l, P5 * PerInteger);
            p = p.Fma(l, P4 * PerInteger).Fma(l, P3 * PerInteger).Fma(l, P2 * PerInteger);
            p = p.Fma(l, P1 * PerInteger).Fma(l, P0 * PerInteger);
            p.Times(FourLanes<V>.Load(normals, i)).Store(normals, i);
        }
    }
}
