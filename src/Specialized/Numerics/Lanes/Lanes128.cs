using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;
using FmaInstructions = System.Runtime.Intrinsics.X86.Fma;

namespace Specialized.Numerics.Lanes;

/// <summary>
/// 128 bits of float or double. The runtime's own interface over vector widths is not public, hence one adapter each.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>>
    where T : unmanaged
{
    private readonly Vector128<T> _lanes = lanes;

    public static int Count => Vector128<T>.Count;

    public Vector128<T> Vector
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
    public static Lanes128<T> Create(double value) =>
        typeof(T) == typeof(float)
            ? new(Vector128.Create((float)value).As<float, T>())
            : new(Vector128.Create(value).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes128<T> FromBits(uint bits32, ulong bits64) =>
        typeof(T) == typeof(float)
            ? new(Vector128.Create(bits32).As<uint, T>())
            : new(Vector128.Create(bits64).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator /(Lanes128<T> left, Lanes128<T> right) => new(left._lanes / right._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator &(Lanes128<T> left, Lanes128<T> right) => new(left._lanes & right._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) => new(left._lanes | right._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator ^(Lanes128<T> left, Lanes128<T> right) => new(left._lanes ^ right._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator -(Lanes128<T> value) => new(-value._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator ~(Lanes128<T> value) => new(~value._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> Less(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.LessThan(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> LessOrEqual(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.LessThanOrEqual(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> Equal(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.Equals(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Min(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Max(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> MinNative(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.MinNative(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> MaxNative(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.MaxNative(left._lanes, right._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> Select(Lanes128<T> mask, Lanes128<T> whenTrue, Lanes128<T> whenFalse) =>
        new(Vector128.ConditionalSelect(mask._lanes, whenTrue._lanes, whenFalse._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> Sqrt(Lanes128<T> value) => new(Vector128.Sqrt(value._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> Abs(Lanes128<T> value) => new(Vector128.Abs(value._lanes));

    [MethodImpl(Inline)]
    public static Lanes128<T> Fma(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend) =>
        Sse2.IsSupported && !FmaInstructions.IsSupported ? new(SoftwareFma.Of(left._lanes, right._lanes, addend._lanes))
        : typeof(T) == typeof(float)
            ? new(
                Vector128
                    .FusedMultiplyAdd(left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle())
                    .As<float, T>()
            )
        : new(
            Vector128
                .FusedMultiplyAdd(left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble())
                .As<double, T>()
        );

    [MethodImpl(Inline)]
    public static Lanes128<T> NegatedFma(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend) =>
        Sse2.IsSupported && !FmaInstructions.IsSupported
            ? new(SoftwareFma.Of(-left._lanes, right._lanes, addend._lanes))
        : typeof(T) == typeof(float)
            ? new(
                Vector128
                    .FusedMultiplyAdd(-left._lanes.AsSingle(), right._lanes.AsSingle(), addend._lanes.AsSingle())
                    .As<float, T>()
            )
        : new(
            Vector128
                .FusedMultiplyAdd(-left._lanes.AsDouble(), right._lanes.AsDouble(), addend._lanes.AsDouble())
                .As<double, T>()
        );

    [MethodImpl(Inline)]
    public static bool AnyLess(Lanes128<T> left, Lanes128<T> right) => Vector128.LessThanAny(left._lanes, right._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> SelectLess(
        Lanes128<T> left,
        Lanes128<T> right,
        Lanes128<T> whenTrue,
        Lanes128<T> whenFalse
    ) =>
        new(
            Vector128.ConditionalSelect(
                Vector128.LessThan(left._lanes, right._lanes),
                whenTrue._lanes,
                whenFalse._lanes
            )
        );

    [MethodImpl(Inline)]
    public static Lanes128<T> AndOr(Lanes128<T> value, Lanes128<T> kept, Lanes128<T> set) =>
        new((value._lanes & kept._lanes) | set._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> Xor(Lanes128<T> first, Lanes128<T> second, Lanes128<T> third) =>
        new(first._lanes ^ second._lanes ^ third._lanes);

    [MethodImpl(Inline)]
    public static Lanes128<T> Floor(Lanes128<T> value) =>
        typeof(T) == typeof(float)
            ? new(Vector128.Floor(value._lanes.AsSingle()).As<float, T>())
            : new(Vector128.Floor(value._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes128<T> Round(Lanes128<T> value) =>
        typeof(T) == typeof(float)
            ? new(Vector128.Round(value._lanes.AsSingle()).As<float, T>())
            : new(Vector128.Round(value._lanes.AsDouble()).As<double, T>());

    [MethodImpl(Inline)]
    public static Lanes128<T> FromInteger(Lanes128<T> value) =>
        new(Vector128.ConvertToSingle(value._lanes.AsInt32()).As<float, T>());

    [MethodImpl(Inline)]
    public static Lanes128<T> AddBits(Lanes128<T> left, Lanes128<T> right) =>
        typeof(T) == typeof(float)
            ? new((left._lanes.AsUInt32() + right._lanes.AsUInt32()).As<uint, T>())
            : new((left._lanes.AsUInt64() + right._lanes.AsUInt64()).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes128<T> SubtractBits(Lanes128<T> left, Lanes128<T> right) =>
        typeof(T) == typeof(float)
            ? new((left._lanes.AsUInt32() - right._lanes.AsUInt32()).As<uint, T>())
            : new((left._lanes.AsUInt64() - right._lanes.AsUInt64()).As<ulong, T>());

    [MethodImpl(Inline)]
    public static Lanes128<T> ShiftLeft(Lanes128<T> value, int bits) => new(value._lanes << bits);

    [MethodImpl(Inline)]
    public static Lanes128<T> ShiftRight(Lanes128<T> value, int bits) => new(value._lanes >>> bits);

    [MethodImpl(Inline)]
    public static uint Signs(Lanes128<T> value) => value._lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes128<T> Compress(Lanes128<T> value, Lanes128<T> mask, uint signs) =>
        new(Vector128.ShuffleNative(value._lanes.AsByte(), LanePacking.Compress128<T>(signs)).As<byte, T>());

    [MethodImpl(Inline)]
    public static Lanes128<T> Expand(Lanes128<T> value, Lanes128<T> mask, uint signs) =>
        new(
            Vector128.ShuffleNative(value._lanes.AsByte(), LanePacking.Expand128<T>(signs)).As<byte, T>() & mask._lanes
        );

    [MethodImpl(Inline)]
    public static Lanes128<T> Load(void* buffer, nint index) => new(Vector128.Load((T*)buffer + index));

    [MethodImpl(Inline)]
    public static void Store(Lanes128<T> value, void* buffer, nint index) => value._lanes.Store((T*)buffer + index);

    [MethodImpl(Inline)]
    public static Lanes128<T> Broadcast(void* buffer, nint index) => new(Vector128.Create(((T*)buffer)[index]));

    [MethodImpl(Inline)]
    public static Lanes128<T> RotateLeft(Lanes128<T> value, [ConstantExpected] byte bits) =>
        Avx512F.VL.IsSupported
            ? new(Avx512F.VL.RotateLeft(value._lanes.AsUInt64(), bits).As<ulong, T>())
            : new((value._lanes << bits) | (value._lanes >>> (64 - bits)));
}
