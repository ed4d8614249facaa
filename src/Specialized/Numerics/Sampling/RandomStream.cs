using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// One replicate's random numbers: eight xoshiro256 generators (Blackman and Vigna, 2021) side by side. One step of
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
        WriteUnits<ScalarLane<double>>(_state.Start, &unit, 1, NoiseFormat.DoubleUnit);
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

    /// <summary>Writes <paramref name="steps"/> × 64 bytes of random words.</summary>
    /// <typeparam name="W">Lanes of 64 bits.</typeparam>
    [MethodImpl(Pass)]
    public void Fill<W>(void* words, nint steps, NoiseFormat format)
        where W : struct, ILanes<W>
    {
        // Narrow vectors take two groups of generators at a time, which need not wait for each other.
        int stride = format == NoiseFormat.Integer ? 2 * W.Count : W.Count;
        for (int generator = 0; generator < Generators; generator += stride)
        {
            if (format == NoiseFormat.Integer)
            {
                WriteIntegers<W>(_state.Start + generator, (ulong*)words + generator, steps);
            }
            else
            {
                WriteUnits<W>(_state.Start + generator, (ulong*)words + generator, steps, format);
            }
        }
    }

    /// <summary>xoshiro256+. Only its lowest few bits are weak, and an integer's lowest bits hardly count.</summary>
    [MethodImpl(Inline)]
    private static void WriteIntegers<W>(ulong* state, void* words, nint steps)
        where W : struct, ILanes<W>
    {
        var first = new Group<W>(state);
        Group<W> second = W.Count < Generators ? new(state + W.Count) : default;
        for (nint index = 0; index < steps * Generators; index += Generators)
        {
            W.Store(first.Plus, words, index);
            first.Step();
            if (W.Count < Generators)
            {
                W.Store(second.Plus, words, index + W.Count);
                second.Step();
            }
        }

        first.Save(state);
        if (W.Count < Generators)
        {
            second.Save(state + W.Count);
        }
    }

    /// <summary>xoshiro256++, whose low bits become the fraction of each unit.</summary>
    [MethodImpl(Inline)]
    private static void WriteUnits<W>(ulong* state, void* units, nint steps, NoiseFormat format)
        where W : struct, ILanes<W>
    {
        bool isSingle = format == NoiseFormat.SingleUnit;
        W fraction = W.FromBits(0, isSingle ? 0x007FFFFF_007FFFFFul : 0x000FFFFF_FFFFFFFF);
        W one = W.FromBits(0, isSingle ? 0x3F800000_3F800000ul : 0x3FF00000_00000000);
        var group = new Group<W>(state);
        for (nint index = 0; index < steps * Generators; index += Generators)
        {
            W.Store(W.AndOr(group.PlusPlus, fraction, one), units, index);
            group.Step();
        }

        group.Save(state);
    }

    /// <summary>As many of the generators as a vector holds.</summary>
    [method: MethodImpl(Inline)]
    private struct Group<W>(ulong* state)
        where W : struct, ILanes<W>
    {
        private W _a = W.Load(state, 0);
        private W _b = W.Load(state, Generators);
        private W _c = W.Load(state, 2 * Generators);
        private W _d = W.Load(state, 3 * Generators);

        public readonly W Plus
        {
            [MethodImpl(Inline)]
            get => W.AddBits(_a, _d);
        }

        public readonly W PlusPlus
        {
            [MethodImpl(Inline)]
            get => W.AddBits(W.RotateLeft(Plus, 23), _a);
        }

        [MethodImpl(Inline)]
        public void Step()
        {
            W shifted = W.ShiftLeft(_b, 17);
            W bd = _b ^ _d;
            if (W.Count == Generators)
            {
                // At 512 bits, two exclusive ors are one instruction.
                _b = W.Xor(_a, _c, _b);
                _c = W.Xor(_a, _c, shifted);
            }
            else
            {
                _c ^= _a;
                _b ^= _c;
                _c ^= shifted;
            }

            _a ^= bd;
            _d = W.RotateLeft(bd, 45);
        }

        [MethodImpl(Inline)]
        public readonly void Save(ulong* into)
        {
            W.Store(_a, into, 0);
            W.Store(_b, into, Generators);
            W.Store(_c, into, 2 * Generators);
            W.Store(_d, into, 3 * Generators);
        }
    }
}
