using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Lanes;

/// <summary>
/// a·b + c with one rounding, for x86 processors that have no such instruction. The runtime would call the C library
/// for each lane, which gives the same bits many times more slowly.
/// </summary>
/// <remarks>
/// Rounding twice can differ from rounding once, where the first result lands on a tie of the second. That cannot
/// happen if the first is rounded "to odd": an inexact sum takes whichever neighbour has its last bit set.
/// </remarks>
internal static class SoftwareFma
{
    /// <summary>2²⁷ + 1, which splits a double into two halves whose products are exact.</summary>
    private const double Splitter = 134_217_729;

    // Within these, no product of halves overflows or loses bits to underflow.
    private const double LargestOperand = 1e150;
    private const double SmallestProduct = 1e-250;

    /// <summary>By the processor's own instruction, if it has one.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Fused(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Sse2.IsSupported && !Fma.IsSupported && Vector<double>.Count == Vector128<double>.Count
            ? Of(a.AsVector128(), b.AsVector128(), c.AsVector128()).AsVector()
            : Vector.FusedMultiplyAdd(a, b, c);

    /// <summary>
    /// For float or double. The kernels test for the instruction themselves: one more call in their loops would use up
    /// the JIT compiler's budget for inlining, and slow the processors that have it.
    /// </summary>
    [MethodImpl(Inline)]
    public static Vector128<T> Of<T>(Vector128<T> a, Vector128<T> b, Vector128<T> c) =>
        typeof(T) == typeof(float)
            ? Of(a.AsSingle(), b.AsSingle(), c.AsSingle()).As<float, T>()
            : Of(a.AsDouble(), b.AsDouble(), c.AsDouble()).As<double, T>();

    /// <summary>The product of two floats is exact as a double.</summary>
    [MethodImpl(Pass)]
    public static Vector128<float> Of(Vector128<float> a, Vector128<float> b, Vector128<float> c) =>
        Vector128.Narrow(
            SumToOdd(Vector128.WidenLower(a) * Vector128.WidenLower(b), Vector128.WidenLower(c)),
            SumToOdd(Vector128.WidenUpper(a) * Vector128.WidenUpper(b), Vector128.WidenUpper(c))
        );

    /// <summary>The product and the sum are each kept as a rounded value and its exact error.</summary>
    [MethodImpl(Pass)]
    public static Vector128<double> Of(Vector128<double> a, Vector128<double> b, Vector128<double> c)
    {
        Vector128<double> zero = Vector128<double>.Zero;
        Vector128<double> product = a * b;
        Vector128<double> size = Vector128.Abs(a) + Vector128.Abs(b) + Vector128.Abs(c);
        Vector128<double> underflows =
            Vector128.LessThan(Vector128.Abs(product), Vector128.Create(SmallestProduct))
            & ~(Vector128.Equals(a, zero) | Vector128.Equals(b, zero));
        if (
            !Vector128.LessThanAll(size, Vector128.Create(LargestOperand))
            || underflows.ExtractMostSignificantBits() != 0
        )
        {
            return Vector128.FusedMultiplyAdd(a, b, c);
        }

        Vector128<double> aHigh = UpperHalf(a);
        Vector128<double> bHigh = UpperHalf(b);
        Vector128<double> aLow = a - aHigh;
        Vector128<double> bLow = b - bHigh;
        Vector128<double> productError = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;

        Vector128<double> sum = product + c;
        Vector128<double> rest = SumToOdd(ErrorOfSum(product, c, sum), productError);

        // Adding +0 would change the sign of -0.
        return Vector128.ConditionalSelect(Vector128.Equals(rest, zero), sum, sum + rest);
    }

    [MethodImpl(Inline)]
    private static Vector128<double> UpperHalf(Vector128<double> value)
    {
        Vector128<double> scaled = value * Splitter;
        return scaled - (scaled - value);
    }

    /// <summary>x + y − sum, exactly.</summary>
    [MethodImpl(Inline)]
    private static Vector128<double> ErrorOfSum(Vector128<double> x, Vector128<double> y, Vector128<double> sum)
    {
        Vector128<double> partOfY = sum - x;
        return (x - (sum - partOfY)) + (y - partOfY);
    }

    [MethodImpl(Inline)]
    private static Vector128<double> SumToOdd(Vector128<double> x, Vector128<double> y)
    {
        Vector128<double> sum = x + y;
        Vector128<double> error = ErrorOfSum(x, y, sum);

        // Each is 1 or 0. The error of an infinite sum is NaN, so that sum stays as it is.
        Vector128<ulong> inexact =
            Vector128.GreaterThan(Vector128.Abs(error), Vector128<double>.Zero).AsUInt64() >>> 63;
        Vector128<ulong> roundedOutwards = ((sum ^ error).AsUInt64() >>> 63) & inexact;
        return ((sum.AsUInt64() - roundedOutwards) | inexact).AsDouble();
    }
}
