using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Lanes;

/// <summary>One float or double, for processors without vector units.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct ScalarLane<T>(T lane) : ILanes<ScalarLane<T>>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly T _lane = lane;

    public static int Count => 1;

    public static bool IsSingle
    {
        [MethodImpl(Inline)]
        get => typeof(T) == typeof(float);
    }

    public T Value => _lane;

    private ulong Bits
    {
        [MethodImpl(Inline)]
        get => typeof(T) == typeof(float) ? Unsafe.BitCast<T, uint>(_lane) : Unsafe.BitCast<T, ulong>(_lane);
    }

    [MethodImpl(Inline)]
    public static ScalarLane<T> Create(double value) =>
        new(typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)value) : Unsafe.BitCast<double, T>(value));

    [MethodImpl(Inline)]
    public static ScalarLane<T> FromBits(uint bits32, ulong bits64) => Of(typeof(T) == typeof(float) ? bits32 : bits64);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator +(ScalarLane<T> left, ScalarLane<T> right) => new(left._lane + right._lane);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator -(ScalarLane<T> left, ScalarLane<T> right) => new(left._lane - right._lane);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator *(ScalarLane<T> left, ScalarLane<T> right) => new(left._lane * right._lane);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator /(ScalarLane<T> left, ScalarLane<T> right) => new(left._lane / right._lane);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator &(ScalarLane<T> left, ScalarLane<T> right) => Of(left.Bits & right.Bits);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator |(ScalarLane<T> left, ScalarLane<T> right) => Of(left.Bits | right.Bits);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator ^(ScalarLane<T> left, ScalarLane<T> right) => Of(left.Bits ^ right.Bits);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator -(ScalarLane<T> value) => new(-value._lane);

    [MethodImpl(Inline)]
    public static ScalarLane<T> operator ~(ScalarLane<T> value) => Of(~value.Bits);

    [MethodImpl(Inline)]
    public static ScalarLane<T> Less(ScalarLane<T> left, ScalarLane<T> right) => Mask(left._lane < right._lane);

    [MethodImpl(Inline)]
    public static ScalarLane<T> LessOrEqual(ScalarLane<T> left, ScalarLane<T> right) => Mask(left._lane <= right._lane);

    [MethodImpl(Inline)]
    public static ScalarLane<T> Equal(ScalarLane<T> left, ScalarLane<T> right) => Mask(left._lane == right._lane);

    [MethodImpl(Inline)]
    public static ScalarLane<T> Min(ScalarLane<T> left, ScalarLane<T> right) => new(T.Min(left._lane, right._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> Max(ScalarLane<T> left, ScalarLane<T> right) => new(T.Max(left._lane, right._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> MinNative(ScalarLane<T> left, ScalarLane<T> right) =>
        new(T.MinNative(left._lane, right._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> MaxNative(ScalarLane<T> left, ScalarLane<T> right) =>
        new(T.MaxNative(left._lane, right._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> Select(ScalarLane<T> mask, ScalarLane<T> whenTrue, ScalarLane<T> whenFalse) =>
        Of((mask.Bits & whenTrue.Bits) | (~mask.Bits & whenFalse.Bits));

    [MethodImpl(Inline)]
    public static ScalarLane<T> Sqrt(ScalarLane<T> value) => new(T.Sqrt(value._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> Abs(ScalarLane<T> value) => new(T.Abs(value._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> Floor(ScalarLane<T> value) => new(T.Floor(value._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> Round(ScalarLane<T> value) => new(T.Round(value._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> Fma(ScalarLane<T> left, ScalarLane<T> right, ScalarLane<T> addend) =>
        new(T.FusedMultiplyAdd(left._lane, right._lane, addend._lane));

    [MethodImpl(Inline)]
    public static ScalarLane<T> NegatedFma(ScalarLane<T> left, ScalarLane<T> right, ScalarLane<T> addend) =>
        Fma(-left, right, addend);

    [MethodImpl(Inline)]
    public static bool AnyLess(ScalarLane<T> left, ScalarLane<T> right) => left._lane < right._lane;

    [MethodImpl(Inline)]
    public static ScalarLane<T> SelectLess(
        ScalarLane<T> left,
        ScalarLane<T> right,
        ScalarLane<T> whenTrue,
        ScalarLane<T> whenFalse
    ) => Select(Less(left, right), whenTrue, whenFalse);

    [MethodImpl(Inline)]
    public static ScalarLane<T> AndOr(ScalarLane<T> value, ScalarLane<T> kept, ScalarLane<T> set) =>
        (value & kept) | set;

    [MethodImpl(Inline)]
    public static ScalarLane<T> Xor(ScalarLane<T> first, ScalarLane<T> second, ScalarLane<T> third) =>
        first ^ second ^ third;

    [MethodImpl(Inline)]
    public static ScalarLane<T> FromInteger(ScalarLane<T> value) =>
        Of(BitConverter.SingleToUInt32Bits((int)value.Bits));

    [MethodImpl(Inline)]
    public static ScalarLane<T> AddBits(ScalarLane<T> left, ScalarLane<T> right) => Of(left.Bits + right.Bits);

    [MethodImpl(Inline)]
    public static ScalarLane<T> SubtractBits(ScalarLane<T> left, ScalarLane<T> right) => Of(left.Bits - right.Bits);

    [MethodImpl(Inline)]
    public static ScalarLane<T> ShiftLeft(ScalarLane<T> value, int bits) => Of(value.Bits << bits);

    [MethodImpl(Inline)]
    public static ScalarLane<T> ShiftRight(ScalarLane<T> value, int bits) => Of(value.Bits >> bits);

    [MethodImpl(Inline)]
    public static uint Signs(ScalarLane<T> value) => (uint)(value.Bits >> (8 * sizeof(T) - 1));

    [MethodImpl(Inline)]
    public static ScalarLane<T> Compress(ScalarLane<T> value, ScalarLane<T> mask, uint signs) => value;

    [MethodImpl(Inline)]
    public static ScalarLane<T> Expand(ScalarLane<T> value, ScalarLane<T> mask, uint signs) => value & mask;

    [MethodImpl(Inline)]
    public static ScalarLane<T> Load(void* buffer, nint index) => new(((T*)buffer)[index]);

    [MethodImpl(Inline)]
    public static void Store(ScalarLane<T> value, void* buffer, nint index) => ((T*)buffer)[index] = value._lane;

    [MethodImpl(Inline)]
    public static ScalarLane<T> Broadcast(void* buffer, nint index) => Load(buffer, index);

    [MethodImpl(Inline)]
    public static ScalarLane<T> RotateLeft(ScalarLane<T> value, [ConstantExpected] byte bits) =>
        Of(BitOperations.RotateLeft(value.Bits, bits));

    [MethodImpl(Inline)]
    private static ScalarLane<T> Of(ulong bits) =>
        new(typeof(T) == typeof(float) ? Unsafe.BitCast<uint, T>((uint)bits) : Unsafe.BitCast<ulong, T>(bits));

    [MethodImpl(Inline)]
    private static ScalarLane<T> Mask(bool condition) => Of((ulong)-(long)Unsafe.BitCast<bool, byte>(condition));
}
