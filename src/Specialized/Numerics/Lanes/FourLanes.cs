using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Lanes;

/// <summary>
/// Four vectors that go through a polynomial side by side. Each step of Horner's rule waits for the one before, and
/// a processor cannot look far enough ahead to find other work in a loop over single vectors.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct FourLanes<V>(V a, V b, V c, V d)
    where V : struct, ILanes<V>
{
    private readonly V _a = a;
    private readonly V _b = b;
    private readonly V _c = c;
    private readonly V _d = d;

    public static int Count
    {
        [MethodImpl(Inline)]
        get => 4 * V.Count;
    }

    [MethodImpl(Inline)]
    public static FourLanes<V> Load(void* buffer, nint index) =>
        new(
            V.Load(buffer, index),
            V.Load(buffer, index + V.Count),
            V.Load(buffer, index + 2 * V.Count),
            V.Load(buffer, index + 3 * V.Count)
        );

    [MethodImpl(Inline)]
    public void Store(void* buffer, nint index)
    {
        V.Store(_a, buffer, index);
        V.Store(_b, buffer, index + V.Count);
        V.Store(_c, buffer, index + 2 * V.Count);
        V.Store(_d, buffer, index + 3 * V.Count);
    }

    /// <inheritdoc cref="ILanes{V}.FromInteger"/>
    [MethodImpl(Inline)]
    public FourLanes<V> FromIntegers() =>
        new(V.FromInteger(_a), V.FromInteger(_b), V.FromInteger(_c), V.FromInteger(_d));

    [MethodImpl(Inline)]
    public FourLanes<V> And(uint bits)
    {
        V mask = V.FromBits(bits, 0);
        return new(_a & mask, _b & mask, _c & mask, _d & mask);
    }

    [MethodImpl(Inline)]
    public FourLanes<V> Times(FourLanes<V> factor) =>
        new(_a * factor._a, _b * factor._b, _c * factor._c, _d * factor._d);

    [MethodImpl(Inline)]
    public FourLanes<V> Fma(FourLanes<V> factor, FourLanes<V> addend) =>
        new(
            V.Fma(_a, factor._a, addend._a),
            V.Fma(_b, factor._b, addend._b),
            V.Fma(_c, factor._c, addend._c),
            V.Fma(_d, factor._d, addend._d)
        );

    [MethodImpl(Inline)]
    public FourLanes<V> Fma(FourLanes<V> factor, double addend)
    {
        V plus = V.Create(addend);
        return new(
            V.Fma(_a, factor._a, plus),
            V.Fma(_b, factor._b, plus),
            V.Fma(_c, factor._c, plus),
            V.Fma(_d, factor._d, plus)
        );
    }

    [MethodImpl(Inline)]
    public FourLanes<V> Fma(double factor, double addend)
    {
        V times = V.Create(factor);
        V plus = V.Create(addend);
        return new(V.Fma(_a, times, plus), V.Fma(_b, times, plus), V.Fma(_c, times, plus), V.Fma(_d, times, plus));
    }
}
