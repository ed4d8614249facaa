using System.Runtime.InteropServices;

namespace Specialized.Simulation;

// Result folders hold these bytes, so the layout is part of their format.
internal sealed unsafe partial class Window<T>
{
    public override void Save(BinaryWriter writer)
    {
        foreach (
            long number in (ReadOnlySpan<long>)[Generation, _shift, _behind, Patches, From, To, IsPolymorphic ? 1 : 0]
        )
        {
            writer.Write(number);
        }

        writer.Write(MemoryMarshal.AsBytes(Random.State));
        writer.Write(Bytes(Total));
        writer.Write(Bytes(First));
    }

    public override void Load(BinaryReader reader)
    {
        long Next() => reader.ReadInt64();
        Generation = Next();
        _shift = Next();
        _behind = (int)Next();
        Allocate((int)Next());
        From = (int)Next();
        To = (int)Next();
        IsPolymorphic = Next() == 1;
        if (From < 0 || From > To || To > WholeBlocks(Patches) || (From | To) % Block != 0)
        {
            throw new InvalidDataException("A checkpoint does not fit its window.");
        }

        reader.ReadExactly(MemoryMarshal.AsBytes(Random.State));
        reader.ReadExactly(Bytes(Total));
        reader.ReadExactly(Bytes(First));
        Bytes(Total).CopyTo(Bytes(NextTotal));
        Total[-1] = Total[0];
        First[-1] = First[0];
    }

    private Span<byte> Bytes(T* counts) => new(counts, To * sizeof(T));
}
