using System.ComponentModel;
using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.CompilerServices;

/// <summary>
/// For generated code only: elementary functions within a few ulp, with the special cases of <see cref="Math"/>.
/// They use only exactly rounded operations, so every width gives the same bits.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class LaneMath
{
    private const double Ln2 = 0.6931471805599453;
    private const double Log2E = 1.4426950408889634;

    // Adding one of these rounds to a whole number, and leaves that number in the sum's lowest bits.
    private const double Rounder32 = 1.5 * (1L << 23);
    private const double Rounder64 = 1.5 * (1L << 52);

    /// <summary>The mask that holds a condition in every lane.</summary>
    [MethodImpl(Inline)]
    public static V Mask<V>(bool condition)
        where V : struct, ILanes<V> => V.Equal(V.Create(condition ? 0 : 1), default);

    /// <summary>
    /// The count n from the product ρ·N: the nearest whole number, if only rounding kept it from that.
    /// </summary>
    public static double Count(double product) => Count(new ScalarLane<double>(product)).Value;

    /// <inheritdoc cref="Count(double)"/>
    [MethodImpl(Inline)]
    public static V Count<V>(V product)
        where V : struct, ILanes<V>
    {
        // Twice what the rounding of n/N, of N and of their product can add up to.
        V whole = V.Round(product);
        V tolerance = whole * V.Create(V.IsSingle ? 3.6e-7 : 6.7e-16);
        return V.Select(V.LessOrEqual(V.Abs(product - whole), tolerance), whole, product);
    }

    /// <summary>eˣ.</summary>
    [MethodImpl(Inline)]
    public static V Exp<V>(V x)
        where V : struct, ILanes<V>
    {
        // Lanes that vanish compute e⁰ instead, since underflow is slow on many processors. NaN passes both tests.
        V vanishes = V.Less(x, V.Create(V.IsSingle ? -104 : -746));
        V highest = V.Create(V.IsSingle ? 89 : 710);
        x = V.Select(vanishes, default, V.Select(V.Less(highest, x), highest, x));

        // eˣ = eʳ·2ⁿ. 2ⁿ comes as two factors, each with its exponent bias, so that overflow and denormals come out
        // right.
        V rounder = V.Create(V.IsSingle ? Rounder32 + 254 : Rounder64 + 2046);
        V whole = V.Fma(x, V.Create(Log2E), rounder);
        V n = whole - rounder;
        V half = V.Fma(n, V.Create(0.5), V.Create(V.IsSingle ? Rounder32 + 127 : Rounder64 + 1023));
        V r = Reduce(x, n);
        int mantissa = V.IsSingle ? 23 : 52;
        V result =
            V.Fma(ExpSeries(r), r, V.Create(1))
            * V.ShiftLeft(half, mantissa)
            * V.ShiftLeft(V.SubtractBits(whole, half), mantissa);
        return V.Select(vanishes, default, result);
    }

    /// <summary>The same bits with fewer operations, for −87 &lt; x ≤ 0, where nothing can underflow.</summary>
    [MethodImpl(Inline)]
    internal static V ExpOfModerate<V>(V x)
        where V : struct, ILanes<V>
    {
        V rounder = V.Create(V.IsSingle ? Rounder32 + 254 : Rounder64 + 2046);
        V whole = V.Fma(x, V.Create(Log2E), rounder);
        V n = whole - rounder;
        V r = Reduce(x, n);
        V exponent = n + V.Create(V.IsSingle ? Rounder32 + 127 : Rounder64 + 1023);
        V power = V.IsSingle ? V.ShiftLeft(exponent, 23) : V.ShiftLeft(exponent, 52);
        return V.Fma(ExpSeries(r), r, V.Create(1)) * power;
    }

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(Inline)]
    public static V Log<V>(V x)
        where V : struct, ILanes<V> => LogOfMagnitude(x) | V.Less(x, default);

    /// <summary>The hyperbolic tangent.</summary>
    [MethodImpl(Inline)]
    public static V Tanh<V>(V x)
        where V : struct, ILanes<V>
    {
        // tanh |x| = m/(m + 2) with m = e^(2|x|) − 1, which is found without cancellation. From |x| = 20 on it rounds
        // to 1.
        V size = V.Abs(x);
        V twice = size + size;
        V highest = V.Create(40);
        twice = V.Select(V.Less(highest, twice), highest, twice);
        V rounder = V.Create(V.IsSingle ? Rounder32 + 127 : Rounder64 + 1023);
        V whole = V.Fma(twice, V.Create(Log2E), rounder);
        V r = Reduce(twice, whole - rounder);
        V scale = V.ShiftLeft(whole, V.IsSingle ? 23 : 52);
        V m = V.Fma(ExpSeries(r), r * scale, scale - V.Create(1));
        return (m / (m + V.Create(2))) | (x ^ size);
    }

    /// <summary>xʸ, with a relative error of a few ulp times max(1, |y ln x|).</summary>
    [MethodImpl(Inline)]
    public static V Pow<V>(V x, V y)
        where V : struct, ILanes<V>
    {
        V size = V.Abs(x);
        V log = LogOfMagnitude(size);
        V result = Exp(V.Select(V.Equal(y, default) | V.Equal(log, default), default, y * log));
        V whole = V.Equal(V.Floor(y), y);
        V half = y * V.Create(0.5);
        V sign = (x ^ size) & whole & V.Less(V.Floor(half), half);
        return result
            | sign
            | V.Select(whole, default, V.Less(x, default) & V.Less(V.Create(double.NegativeInfinity), x));
    }

    /// <summary>
    /// xʸ for an exponent that is the same in every lane and every pass, so its branches are predicted. They change no
    /// bit.
    /// </summary>
    [MethodImpl(Inline)]
    public static V Pow<V>(V x, in LaneExponent y)
        where V : struct, ILanes<V>
    {
        V one = V.Create(1);
        if (y.Factors >= 0)
        {
            V product = y.Factors > 0 ? x : one;
            for (int factor = y.Factors; factor > 1; factor--)
            {
                product *= x;
            }

            return product;
        }

        // A density needs none of the special cases, which would more than double the chain of dependent operations.
        V tame = V.MinNative(V.MaxNative(x, y.Smallest.In<V>()), y.Largest.In<V>());
        if (V.Signs(~(V.Equal(x, tame) | V.Equal(x, default)) | x) != 0)
        {
            return PowOfAnyBase(x, y);
        }

        V power = y.Value.In<V>() * LogOfNormal(tame, default);
        V rounder = V.Create(V.IsSingle ? Rounder32 + 127 : Rounder64 + 1023);
        V whole = V.Fma(power, V.Create(Log2E), rounder);
        V r = Reduce(power, whole - rounder);
        return V.Select(
            V.Equal(x, default),
            y.AtZero.In<V>(),
            V.Fma(ExpSeries(r), r, one) * V.ShiftLeft(whole, V.IsSingle ? 23 : 52)
        );
    }

    [MethodImpl(Pass)]
    private static V PowOfAnyBase<V>(V x, in LaneExponent y)
        where V : struct, ILanes<V>
    {
        V result = Exp(y.Value.In<V>() * LogOfMagnitude(V.Abs(x)));
        V undefined = V.Less(x, default) & V.Less(V.Create(y.UndefinedAbove), x);
        return V.Select(V.Equal(x, V.Create(1)), V.Create(1), result | (x & V.Create(y.Sign)) | undefined);
    }

    /// <summary>x − n·ln 2. The second step makes up for the rounding of ln 2.</summary>
    [MethodImpl(Inline)]
    private static V Reduce<V>(V x, V n)
        where V : struct, ILanes<V> =>
        V.Fma(n, V.Create(V.IsSingle ? 1.904654299957768e-09 : -2.3190468138462996e-17), V.Fma(n, V.Create(-Ln2), x));

    /// <summary>ln x, but unspecified for x &lt; 0.</summary>
    [MethodImpl(Inline)]
    private static V LogOfMagnitude<V>(V x)
        where V : struct, ILanes<V>
    {
        // Denormals are lifted by 2⁵⁴ first.
        V denormal = V.Less(x, V.FromBits(1U << 23, 1UL << 52));
        V result = LogOfNormal(V.Select(denormal, x * V.Create(1L << 54), x), denormal & V.Create(54));
        return V.Select(
            V.Equal(x, default),
            V.Create(double.NegativeInfinity),
            V.Select(V.Less(x, V.Create(double.PositiveInfinity)), result, x)
        );
    }

    /// <summary>ln(x/2^lift), for a positive x that is neither denormal nor infinite.</summary>
    [MethodImpl(Inline)]
    private static V LogOfNormal<V>(V x, V lift)
        where V : struct, ILanes<V>
    {
        const uint RootHalf32 = 0x3F35_04F3;
        const ulong RootHalf64 = 0x3FE6_A09E_667F_3BCD;

        // x = m·2ᵉ with √½ ≤ m < √2.
        V bits = V.AddBits(x, V.FromBits(0x3F80_0000 - RootHalf32, 0x3FF0_0000_0000_0000 - RootHalf64));
        V biased = V.ShiftRight(bits, V.IsSingle ? 23 : 52) | V.Create(V.IsSingle ? Rounder32 : Rounder64);
        V e = biased - (V.Create(V.IsSingle ? Rounder32 + 127 : Rounder64 + 1023) + lift);
        V m = V.AddBits(bits & V.FromBits((1U << 23) - 1, (1UL << 52) - 1), V.FromBits(RootHalf32, RootHalf64));

        // ln m = 2·artanh s with s = f/(m + 1). Writing 2s as f − s·f keeps the leading term exact.
        V one = V.Create(1);
        V f = m - one;
        V s = f / (m + one);
        V z = s * s;
        return V.Fma(e, V.Create(Ln2), V.Fma(s, (z * LogSeries(z)) - f, f));
    }
}
