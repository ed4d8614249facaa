using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Lanes;

/// <summary>
/// 512 bits of float or double. The runtime's own interface over vector widths is not public, hence one adapter each.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes512<T>(Vector512<T> lanes) : ILanes<Lanes512<T>>
    where T : unmanaged
{
    private readonly Vector512<T> _lanes = lanes;

    public static int Count => Vector512<T>.Count;

    public Vector512<T> Vector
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
    public static Lanes512<T> Create(double value) =>
        typeof(T) == typeof(float)
            ? new(Vector512.Create((float)value).As<float, T>())
            : new(Vector512.Create(value).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes512<T> FromBits(uint bits32, ulong bits64) =>
        typeof(T) == typeof(float)
            ? new(Vector512.Create(bits32).As<uint, T>())
            : new(Vector512.Create(bits64).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator /(Lanes512<T> left, Lanes512<T> right) => new(left._lanes / right._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator &(Lanes512<T> left, Lanes512<T> right) => new(left._lanes & right._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator |(Lanes512<T> left, Lanes512<T> right) => new(left._lanes | right._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator ^(Lanes512<T> left, Lanes512<T> right) => new(left._lanes ^ right._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator -(Lanes512<T> value) => new(-value._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator ~(Lanes512<T> value) => new(~value._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> Less(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.LessThan(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> LessOrEqual(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.LessThanOrEqual(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> Equal(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.Equals(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Min(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> Max(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Max(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> MinNative(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.MinNative(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> MaxNative(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.MaxNative(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> Select(Lanes512<T> mask, Lanes512<T> whenTrue, Lanes512<T> whenFalse) =>
        new(Vector512.ConditionalSelect(mask._lanes, whenTrue._lanes, whenFalse._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> Sqrt(Lanes512<T> value) => new(Vector512.Sqrt(value._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> Abs(Lanes512<T> value) => new(Vector512.Abs(value._lanes));

    [MethodImpl(Inline)]
    public static Lanes512<T> Fma(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) =>
        typeof(T) == typeof(float)
            ? new(
                Vector512
                    .FusedMultiplyAdd(left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle())
                    .As<float, T>()
            )
            : new(
                Vector512
                    .FusedMultiplyAdd(left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble())
                    .As<double, T>()
            );

    [MethodImpl(Inline)]
    public static Lanes512<T> NegatedFma(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) =>
        typeof(T) == typeof(float)
            ? new(
                Vector512
                    .FusedMultiplyAdd(-left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle())
                    .As<float, T>()
            )
            : new(
                Vector512
                    .FusedMultiplyAdd(-left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble())
                    .As<double, T>()
            );

    [MethodImpl(Inline)]
    public static bool AnyLess(Lanes512<T> left, Lanes512<T> right) => Vector512.LessThanAny(left._lanes, right._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> SelectLess(
        Lanes512<T> left,
        Lanes512<T> right,
        Lanes512<T> whenTrue,
        Lanes512<T> whenFalse
    ) =>
        new(
            Vector512.ConditionalSelect(
                Vector512.LessThan(left._lanes, right._lanes),
                whenTrue._lanes,
                whenFalse._lanes
            )
        );

    [MethodImpl(Inline)]
    public static Lanes512<T> AndOr(Lanes512<T> value, Lanes512<T> kept, Lanes512<T> set) =>
        new((value._lanes & kept._lanes) | set._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> Xor(Lanes512<T> first, Lanes512<T> second, Lanes512<T> third) =>
        new(first._lanes ^ second._lanes ^ third._lanes);

    [MethodImpl(Inline)]
    public static Lanes512<T> Floor(Lanes512<T> value) =>
        typeof(T) == typeof(float)
            ? new(Vector512.Floor(value._lanes.AsSingle()).As<float, T>())
            : new(Vector512.Floor(value._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes512<T> Round(Lanes512<T> value) =>
        typeof(T) == typeof(float)
            ? new(Vector512.Round(value._lanes.AsSingle()).As<float, T>())
            : new(Vector512.Round(value._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes512<T> FromInteger(Lanes512<T> value) =>
        new(Vector512.ConvertToSingle(value._lanes.AsInt32()).As<float, T>());

    [MethodImpl(Inline)]
    public static Lanes512<T> AddBits(Lanes512<T> left, Lanes512<T> right) =>
        typeof(T) == typeof(float)
            ? new((left._lanes.AsUInt32() + right._lanes.AsUInt32()).As<uint, T>())
            : new((left._lanes.AsUInt64() + right._lanes.AsUInt64()).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes512<T> SubtractBits(Lanes512<T> left, Lanes512<T> right) =>
        typeof(T) == typeof(float)
            ? new((left._lanes.AsUInt32() - right._lanes.AsUInt32()).As<uint, T>())
            : new((left._lanes.AsUInt64() - right._lanes.AsUInt64()).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes512<T> ShiftLeft(Lanes512<T> value, int bits) => new(value._lanes << bits);

    [MethodImpl(Inline)]
    public static Lanes512<T> ShiftRight(Lanes512<T> value, int bits) => new(value._lanes >>> bits);

    [MethodImpl(Inline)]
    public static uint Signs(Lanes512<T> value) => (uint)value._lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes512<T> Compress(Lanes512<T> value, Lanes512<T> mask, uint signs)
    {
        if (!Avx512F.IsSupported)
        {
            return LanePacking.Compress<Lanes512<T>, T>(value, signs);
        }

        return typeof(T) == typeof(float)
            ? new(
                Avx512F.Compress(Vector512<float>.Zero, mask._lanes.AsSingle(), value._lanes.AsSingle()).As<float, T>()
            )
            : new(
                Avx512F
                    .Compress(Vector512<double>.Zero, mask._lanes.AsDouble(), value._lanes.AsDouble())
                    .As<double, T>()
            );
    }

    [MethodImpl(Inline)]
    public static Lanes512<T> Expand(Lanes512<T> value, Lanes512<T> mask, uint signs)
    {
        if (!Avx512F.IsSupported)
        {
            return LanePacking.Expand<Lanes512<T>, T>(value, signs);
        }

        return typeof(T) == typeof(float)
            ? new(Avx512F.Expand(Vector512<float>.Zero, mask._lanes.AsSingle(), value._lanes.AsSingle()).As<float, T>())
            : new(
                Avx512F.Expand(Vector512<double>.Zero, mask._lanes.AsDouble(), value._lanes.AsDouble()).As<double, T>()
            );
    }

    [MethodImpl(Inline)]
    public static Lanes512<T> Load(void* buffer, nint index) => new(Vector512.Load((T*)buffer + index));

    [MethodImpl(Inline)]
    public static void Store(Lanes512<T> value, void* buffer, nint index) => value._lanes.Store((T*)buffer + index);

    [MethodImpl(Inline)]
    public static Lanes512<T> Broadcast(void* buffer, nint index) => new(Vector512.Create(((T*)buffer)[index]));

    [MethodImpl(Inline)]
    public static Lanes512<T> RotateLeft(Lanes512<T> value, [ConstantExpected] byte bits) =>
        Avx512F.IsSupported
            ? new(Avx512F.RotateLeft(value._lanes.AsUInt64(), bits).As<ulong, T>())
            : new((value._lanes << bits) | (value._lanes >>> (64 - bits)));
}
