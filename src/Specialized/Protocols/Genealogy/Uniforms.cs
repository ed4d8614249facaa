using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Genealogies;

/// <summary>Uniform numbers on [0, 1), drawn in bulk and handed out singly.</summary>
internal sealed unsafe class Uniforms(StreamKey key)
{
    private const int Length = 256;

    private readonly RandomStream _random = new(key);
    private readonly AlignedBuffer<double> _units = new(Length);
    private int _used = Length;

    [MethodImpl(Jit.Inline)]
    public double Next()
    {
        if (_used == Length)
        {
            _random.Fill<Lanes128<double>>(
                _units.Start,
                Length * sizeof(double) / RandomStream.BytesPerStep,
                NoiseFormat.DoubleUnit
            );
            _used = 0;
        }

        return _units.Start[_used++] - 1;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_used);
        writer.Write(MemoryMarshal.AsBytes(_random.State));
        writer.Write(MemoryMarshal.AsBytes(_units.Span));
    }

    public void Load(BinaryReader reader)
    {
        _used = reader.ReadInt32() is >= 0 and <= Length and int used
            ? used
            : throw new InvalidDataException("A checkpoint does not fit its random numbers.");
        reader.ReadExactly(MemoryMarshal.AsBytes(_random.State));
        reader.ReadExactly(MemoryMarshal.AsBytes(_units.Span));
    }
}
