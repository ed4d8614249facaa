using System.Runtime.CompilerServices;
using Specialized.CompilerServices;

namespace Specialized.Numerics.Lanes;

/// <summary>
/// A number that a loop reads, held in both precisions. A conversion within the loop would wait for the last value of
/// its register, and so for the iteration before.
/// </summary>
internal readonly struct LaneNumber(double value)
{
    private readonly uint _single = BitConverter.SingleToUInt32Bits((float)value);
    private readonly ulong _double = BitConverter.DoubleToUInt64Bits(value);

    [MethodImpl(Jit.Inline)]
    public V In<V>()
        where V : struct, ILanes<V> => V.FromBits(_single, _double);
}
