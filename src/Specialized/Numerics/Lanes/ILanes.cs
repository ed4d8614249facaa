using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Specialized.CompilerServices;

/// <summary>
/// For generated code only: a vector of float32 or float64 values, of any width. Every operation is exactly rounded
/// and works lane by lane, so results do not depend on the width. A mask has all bits of a lane set, or none.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    internal static abstract bool IsSingle { get; }

    /// <summary>The value in every lane.</summary>
    static abstract TSelf Create(double value);

    /// <summary>The sum.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    /// <summary>The difference.</summary>
    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>The product.</summary>
    static abstract TSelf operator *(TSelf left, TSelf right);

    /// <summary>The quotient.</summary>
    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>The negation.</summary>
    static abstract TSelf operator -(TSelf value);

    /// <summary>Bitwise and.</summary>
    static abstract TSelf operator &(TSelf left, TSelf right);

    /// <summary>Bitwise or.</summary>
    static abstract TSelf operator |(TSelf left, TSelf right);

    /// <summary>Bitwise exclusive or.</summary>
    static abstract TSelf operator ^(TSelf left, TSelf right);

    /// <summary>Bitwise complement.</summary>
    static abstract TSelf operator ~(TSelf value);

    /// <summary>The mask of left &lt; right.</summary>
    static abstract TSelf Less(TSelf left, TSelf right);

    /// <summary>The mask of left ≤ right.</summary>
    static abstract TSelf LessOrEqual(TSelf left, TSelf right);

    /// <summary>The mask of left = right.</summary>
    static abstract TSelf Equal(TSelf left, TSelf right);

    /// <summary>Chooses lane by lane.</summary>
    static abstract TSelf Select(TSelf mask, TSelf whenTrue, TSelf whenFalse);

    /// <summary>The square root.</summary>
    static abstract TSelf Sqrt(TSelf value);

    /// <summary>The absolute value.</summary>
    static abstract TSelf Abs(TSelf value);

    /// <summary>The smaller value, with NaN as in <see cref="Math.Min(double, double)"/>.</summary>
    static abstract TSelf Min(TSelf left, TSelf right);

    /// <summary>The larger value, with NaN as in <see cref="Math.Max(double, double)"/>.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    /// <summary>One instruction, but the result for NaN and the sign of a zero depend on the processor.</summary>
    internal static abstract TSelf MinNative(TSelf left, TSelf right);

    /// <inheritdoc cref="MinNative"/>
    internal static abstract TSelf MaxNative(TSelf left, TSelf right);

    /// <summary>left·right + addend, rounded once.</summary>
    internal static abstract TSelf Fma(TSelf left, TSelf right, TSelf addend);

    /// <summary>addend − left·right, rounded once.</summary>
    internal static abstract TSelf NegatedFma(TSelf left, TSelf right, TSelf addend);

    // The next four say in one call what others can in two. The compiler joins instructions only within a call.

    /// <summary>Whether left &lt; right in any lane.</summary>
    internal static abstract bool AnyLess(TSelf left, TSelf right);

    /// <summary>Chooses by left &lt; right.</summary>
    internal static abstract TSelf SelectLess(TSelf left, TSelf right, TSelf whenTrue, TSelf whenFalse);

    /// <summary>(value &amp; kept) | set.</summary>
    internal static abstract TSelf AndOr(TSelf value, TSelf kept, TSelf set);

    /// <summary>first ^ second ^ third.</summary>
    internal static abstract TSelf Xor(TSelf first, TSelf second, TSelf third);

    internal static abstract TSelf Floor(TSelf value);

    /// <summary>To the nearest whole number, ties to even.</summary>
    internal static abstract TSelf Round(TSelf value);

    /// <summary>For 32-bit lanes only: reads each as a signed integer, and gives the nearest float32.</summary>
    internal static abstract TSelf FromInteger(TSelf value);

    /// <summary>A bit pattern in every lane: the one that fits the precision.</summary>
    internal static abstract TSelf FromBits(uint bits32, ulong bits64);

    /// <summary>Adds the lanes' bit patterns as integers.</summary>
    internal static abstract TSelf AddBits(TSelf left, TSelf right);

    internal static abstract TSelf SubtractBits(TSelf left, TSelf right);

    internal static abstract TSelf ShiftLeft(TSelf value, int bits);

    /// <summary>Shifts zeros in.</summary>
    internal static abstract TSelf ShiftRight(TSelf value, int bits);

    /// <summary>Each lane's sign bit, the first lane's lowest.</summary>
    internal static abstract uint Signs(TSelf value);

    /// <summary>Moves the lanes whose bit is set to the start. The rest are unspecified.</summary>
    internal static abstract TSelf Compress(TSelf value, TSelf mask, uint signs);

    /// <summary>Undoes <see cref="Compress"/>, with zero in the lanes outside the mask.</summary>
    internal static abstract TSelf Expand(TSelf value, TSelf mask, uint signs);

    /// <summary>Loads from the element at <paramref name="index"/> of a buffer of this precision.</summary>
    internal static abstract TSelf Load(void* buffer, nint index);

    internal static abstract void Store(TSelf value, void* buffer, nint index);

    /// <summary>The element at <paramref name="index"/> in every lane.</summary>
    internal static abstract TSelf Broadcast(void* buffer, nint index);

    /// <summary>For 64-bit lanes only.</summary>
    internal static abstract TSelf RotateLeft(TSelf value, [ConstantExpected] byte bits);
}
