using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// One replicate's random numbers: eight xoshiro256++ generators (Blackman and Vigna, 2021) side by side. One step of
/// all eight yields 64 bytes, and narrow vectors fill them in parts, so the stream is the same at every width.
/// </summary>
internal sealed unsafe class RandomStream
{
    public const int BytesPerStep = 8 * Generators;
    private const int Generators = 8;
    private readonly AlignedBuffer<ulong> _state = new(4 * Generators);

    public RandomStream(StreamKey key)
    {
        for (int word = 0; word < _state.Length; word++)
        {
            State[word] = key.With((ulong)word).Value;
        }
    }

    public Span<ulong> State => _state.Span;

    /// <summary>A uniform number strictly between 0 and 1, from the first generator alone.</summary>
    public double NextUniform()
    {
        double unit;
        Run<ScalarLane<double>>(_state.Start, &unit, 1, single: false);
        return Noise.Uniform(new ScalarLane<double>(unit)).Value;
    }

    /// <summary>Half of a count. An odd one is rounded up or down at random.</summary>
    public double Half(double count)
    {
        double half = count / 2;
        if (!double.IsInteger(half))
        {
            half += NextUniform() < 0.5 ? -0.5 : 0.5;
        }

        return half;
    }

    /// <summary>Writes <paramref name="steps"/> × 64 bytes of floats or doubles that are uniform on [1, 2).</summary>
    /// <typeparam name="W">Lanes of 64 bits.</typeparam>
    [MethodImpl(Pass)]
    public void Fill<W>(void* units, nint steps, bool single)
        where W : struct, ILanes<W>
    {
        for (int generator = 0; generator < Generators; generator += W.Count)
        {
            Run<W>(_state.Start + generator, (ulong*)units + generator, steps, single);
        }
    }

    [MethodImpl(Inline)]
    private static void Run<W>(ulong* state, void* units, nint steps, bool single)
        where W : struct, ILanes<W>
    {
        W fraction = W.FromBits(0, single ? 0x007FFFFF_007FFFFFul : 0x000FFFFF_FFFFFFFF);
        W one = W.FromBits(0, single ? 0x3F800000_3F800000ul : 0x3FF00000_00000000);
        W a = W.Load(state, 0);
        W b = W.Load(state, Generators);
        W c = W.Load(state, 2 * Generators);
        W d = W.Load(state, 3 * Generators);
        for (nint index = 0; index < steps * Generators; index += Generators)
        {
            W.Store((W.AddBits(W.RotateLeft(W.AddBits(a, d), 23), a) & fraction) | one, units, index);
            W ac = a ^ c;
            W bd = b ^ d;
            c = ac ^ W.ShiftLeft(b, 17);
            b ^= ac;
            a ^= bd;
            d = W.RotateLeft(bd, 45);
        }

        W.Store(a, state, 0);
        W.Store(b, state, Generators);
        W.Store(c, state, 2 * Generators);
        W.Store(d, state, 3 * Generators);
    }
}
