using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Lanes;

/// <summary>
/// 256 bits of float or double. The runtime's own interface over vector widths is not public, hence one adapter each.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes256<T>(Vector256<T> lanes) : ILanes<Lanes256<T>>
    where T : unmanaged
{
    private readonly Vector256<T> _lanes = lanes;

    public static int Count => Vector256<T>.Count;

    public Vector256<T> Vector
    {
        [MethodImpl(Inline)]
        get => _lanes;
    }

    public static bool IsSingle
    {
        [MethodImpl(Inline)]
        get => typeof(T) == typeof(float);
    }

    [MethodImpl(Inline)]
    public static Lanes256<T> Create(double value) =>
        typeof(T) == typeof(float)
            ? new(Vector256.Create((float)value).As<float, T>())
            : new(Vector256.Create(value).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes256<T> FromBits(uint bits32, ulong bits64) =>
        typeof(T) == typeof(float)
            ? new(Vector256.Create(bits32).As<uint, T>())
            : new(Vector256.Create(bits64).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator /(Lanes256<T> left, Lanes256<T> right) => new(left._lanes / right._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator &(Lanes256<T> left, Lanes256<T> right) => new(left._lanes & right._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator |(Lanes256<T> left, Lanes256<T> right) => new(left._lanes | right._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator ^(Lanes256<T> left, Lanes256<T> right) => new(left._lanes ^ right._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator -(Lanes256<T> value) => new(-value._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator ~(Lanes256<T> value) => new(~value._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> Less(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.LessThan(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> LessOrEqual(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.LessThanOrEqual(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> Equal(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.Equals(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Min(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Max(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> MinNative(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.MinNative(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> MaxNative(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.MaxNative(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> Select(Lanes256<T> mask, Lanes256<T> whenTrue, Lanes256<T> whenFalse) =>
        new(Vector256.ConditionalSelect(mask._lanes, whenTrue._lanes, whenFalse._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> Sqrt(Lanes256<T> value) => new(Vector256.Sqrt(value._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> Abs(Lanes256<T> value) => new(Vector256.Abs(value._lanes));

    [MethodImpl(Inline)]
    public static Lanes256<T> Fma(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) =>
        typeof(T) == typeof(float)
            ? new(
                Vector256
                    .FusedMultiplyAdd(left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle())
                    .As<float, T>()
            )
            : new(
                Vector256
                    .FusedMultiplyAdd(left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble())
                    .As<double, T>()
            );

    [MethodImpl(Inline)]
    public static Lanes256<T> NegatedFma(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) =>
        typeof(T) == typeof(float)
            ? new(
                Vector256
                    .FusedMultiplyAdd(-left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle())
                    .As<float, T>()
            )
            : new(
                Vector256
                    .FusedMultiplyAdd(-left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble())
                    .As<double, T>()
            );

    [MethodImpl(Inline)]
    public static bool AnyLess(Lanes256<T> left, Lanes256<T> right) =>
        Vector256.LessThan(left._lanes, right._lanes).ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    public static Lanes256<T> SelectLess(
        Lanes256<T> left,
        Lanes256<T> right,
        Lanes256<T> whenTrue,
        Lanes256<T> whenFalse
    ) =>
        new(
            Vector256.ConditionalSelect(
                Vector256.LessThan(left._lanes, right._lanes),
                whenTrue._lanes,
                whenFalse._lanes
            )
        );

    [MethodImpl(Inline)]
    public static Lanes256<T> AndOr(Lanes256<T> value, Lanes256<T> kept, Lanes256<T> set) =>
        new((value._lanes & kept._lanes) | set._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> Xor(Lanes256<T> first, Lanes256<T> second, Lanes256<T> third) =>
        new(first._lanes ^ second._lanes ^ third._lanes);

    [MethodImpl(Inline)]
    public static Lanes256<T> Floor(Lanes256<T> value) =>
        typeof(T) == typeof(float)
            ? new(Vector256.Floor(value._lanes.AsSingle()).As<float, T>())
            : new(Vector256.Floor(value._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes256<T> Round(Lanes256<T> value) =>
        typeof(T) == typeof(float)
            ? new(Vector256.Round(value._lanes.AsSingle()).As<float, T>())
            : new(Vector256.Round(value._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes256<T> FromInteger(Lanes256<T> value) =>
        new(Vector256.ConvertToSingle(value._lanes.AsInt32()).As<float, T>());

    [MethodImpl(Inline)]
    public static Lanes256<T> AddBits(Lanes256<T> left, Lanes256<T> right) =>
        typeof(T) == typeof(float)
            ? new((left._lanes.AsUInt32() + right._lanes.AsUInt32()).As<uint, T>())
            : new((left._lanes.AsUInt64() + right._lanes.AsUInt64()).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes256<T> SubtractBits(Lanes256<T> left, Lanes256<T> right) =>
        typeof(T) == typeof(float)
            ? new((left._lanes.AsUInt32() - right._lanes.AsUInt32()).As<uint, T>())
            : new((left._lanes.AsUInt64() - right._lanes.AsUInt64()).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes256<T> ShiftLeft(Lanes256<T> value, int bits) => new(value._lanes << bits);

    [MethodImpl(Inline)]
    public static Lanes256<T> ShiftRight(Lanes256<T> value, int bits) => new(value._lanes >>> bits);

    [MethodImpl(Inline)]
    public static uint Signs(Lanes256<T> value) => value._lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes256<T> Compress(Lanes256<T> value, Lanes256<T> mask, uint signs) =>
        new(Vector256.ShuffleNative(value._lanes.AsInt32(), LanePacking.Compress256<T>(signs)).As<int, T>());

    [MethodImpl(Inline)]
    public static Lanes256<T> Expand(Lanes256<T> value, Lanes256<T> mask, uint signs) =>
        new(
            Vector256.ShuffleNative(value._lanes.AsInt32(), LanePacking.Expand256<T>(signs)).As<int, T>() & mask._lanes
        );

    [MethodImpl(Inline)]
    public static Lanes256<T> Load(void* buffer, nint index) => new(Vector256.Load((T*)buffer + index));

    [MethodImpl(Inline)]
    public static void Store(Lanes256<T> value, void* buffer, nint index) => value._lanes.Store((T*)buffer + index);

    [MethodImpl(Inline)]
    public static Lanes256<T> Broadcast(void* buffer, nint index) => new(Vector256.Create(((T*)buffer)[index]));

    [MethodImpl(Inline)]
    public static Lanes256<T> RotateLeft(Lanes256<T> value, [ConstantExpected] byte bits) =>
        Avx512F.VL.IsSupported
            ? new(Avx512F.VL.RotateLeft(value._lanes.AsUInt64(), bits).As<ulong, T>())
            : new((value._lanes << bits) | (value._lanes >>> (64 - bits)));
}
