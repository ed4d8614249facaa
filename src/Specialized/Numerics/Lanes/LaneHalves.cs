using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Lanes;

/// <summary>
/// A vector of float32 has the lanes of two vectors of float64 of the same width. A scalar has only the lower one.
/// </summary>
/// <typeparam name="F">Lanes of float32.</typeparam>
/// <typeparam name="D">Lanes of float64.</typeparam>
internal static class LaneHalves<F, D>
    where F : struct, ILanes<F>
    where D : struct, ILanes<D>
{
    public static bool HasUpper
    {
        [MethodImpl(Inline)]
        get => typeof(F) != typeof(ScalarLane<float>);
    }

    [MethodImpl(Inline)]
    public static F Narrow(D lower, D upper)
    {
        if (typeof(F) == typeof(Lanes512<float>))
        {
            return Unsafe.BitCast<Lanes512<float>, F>(
                new(
                    Vector512.Narrow(
                        Unsafe.BitCast<D, Lanes512<double>>(lower).Vector,
                        Unsafe.BitCast<D, Lanes512<double>>(upper).Vector
                    )
                )
            );
        }

        if (typeof(F) == typeof(Lanes256<float>))
        {
            return Unsafe.BitCast<Lanes256<float>, F>(
                new(
                    Vector256.Narrow(
                        Unsafe.BitCast<D, Lanes256<double>>(lower).Vector,
                        Unsafe.BitCast<D, Lanes256<double>>(upper).Vector
                    )
                )
            );
        }

        if (typeof(F) == typeof(Lanes128<float>))
        {
            return Unsafe.BitCast<Lanes128<float>, F>(
                new(
                    Vector128.Narrow(
                        Unsafe.BitCast<D, Lanes128<double>>(lower).Vector,
                        Unsafe.BitCast<D, Lanes128<double>>(upper).Vector
                    )
                )
            );
        }

        return Unsafe.BitCast<ScalarLane<float>, F>(new((float)Unsafe.BitCast<D, ScalarLane<double>>(lower).Value));
    }

    [MethodImpl(Inline)]
    public static D Lower(F value)
    {
        if (typeof(F) == typeof(Lanes512<float>))
        {
            return Unsafe.BitCast<Lanes512<double>, D>(
                new(Vector512.WidenLower(Unsafe.BitCast<F, Lanes512<float>>(value).Vector))
            );
        }

        if (typeof(F) == typeof(Lanes256<float>))
        {
            return Unsafe.BitCast<Lanes256<double>, D>(
                new(Vector256.WidenLower(Unsafe.BitCast<F, Lanes256<float>>(value).Vector))
            );
        }

        if (typeof(F) == typeof(Lanes128<float>))
        {
            return Unsafe.BitCast<Lanes128<double>, D>(
                new(Vector128.WidenLower(Unsafe.BitCast<F, Lanes128<float>>(value).Vector))
            );
        }

        return Unsafe.BitCast<ScalarLane<double>, D>(new(Unsafe.BitCast<F, ScalarLane<float>>(value).Value));
    }

    [MethodImpl(Inline)]
    public static D Upper(F value)
    {
        if (typeof(F) == typeof(Lanes512<float>))
        {
            return Unsafe.BitCast<Lanes512<double>, D>(
                new(Vector512.WidenUpper(Unsafe.BitCast<F, Lanes512<float>>(value).Vector))
            );
        }

        if (typeof(F) == typeof(Lanes256<float>))
        {
            return Unsafe.BitCast<Lanes256<double>, D>(
                new(Vector256.WidenUpper(Unsafe.BitCast<F, Lanes256<float>>(value).Vector))
            );
        }

        if (typeof(F) == typeof(Lanes128<float>))
        {
            return Unsafe.BitCast<Lanes128<double>, D>(
                new(Vector128.WidenUpper(Unsafe.BitCast<F, Lanes128<float>>(value).Vector))
            );
        }

        return default;
    }
}
