using System.Collections;
using System.Runtime.InteropServices;

namespace Specialized.Protocols.Spread;

/// <summary>The genotypes in a patch that has anyone.</summary>
internal readonly record struct PatchCensus(int Generation, int Patch, double First, double Second);

/// <summary>
/// One replicate's censuses, by generation and then by patch. They can have millions of rows, so each is packed into a
/// few bytes: the changes of the generation and of the patch, and the two counts, each as a number of 7-bit digits.
/// Result folders hold these bytes.
/// </summary>
internal sealed class CensusLog : IEnumerable<PatchCensus>
{
    /// <summary>In place of the number of rows, which announces plain <see cref="PatchCensus"/> records.</summary>
    private const int PackedRowsFollow = -2;

    private const int DigitBits = 7;
    private const byte MoreDigits = 1 << DigitBits;

    private readonly List<byte> _bytes = [];
    private PatchCensus _last;

    public int Count { get; private set; }

    public static CensusLog Read(BinaryReader reader)
    {
        var log = new CensusLog();
        int rows = reader.ReadInt32();
        if (rows == PackedRowsFollow)
        {
            log.Count = reader.ReadInt32();
            log._last = new(reader.ReadInt32(), reader.ReadInt32(), 0, 0);
            CollectionsMarshal.SetCount(log._bytes, reader.ReadInt32());
            reader.ReadExactly(CollectionsMarshal.AsSpan(log._bytes));
        }

        for (int row = 0; row < rows; row++)
        {
            log.Add(new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble()));
        }

        return log;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Count == 0 ? 0 : PackedRowsFollow);
        if (Count > 0)
        {
            writer.Write(Count);
            writer.Write(_last.Generation);
            writer.Write(_last.Patch);
            writer.Write(_bytes.Count);
            writer.Write(CollectionsMarshal.AsSpan(_bytes));
        }
    }

    public void Add(PatchCensus row)
    {
        Append((uint)(row.Generation - _last.Generation));
        Append((uint)(row.Patch - _last.Patch));
        Append((ulong)row.First);
        Append((ulong)row.Second);
        _last = row;
        Count++;
    }

    public IEnumerator<PatchCensus> GetEnumerator()
    {
        int place = 0;
        PatchCensus row = default;
        for (int i = 0; i < Count; i++)
        {
            row = new(
                row.Generation + (int)Next(ref place),
                row.Patch + (int)Next(ref place),
                Next(ref place),
                Next(ref place)
            );
            yield return row;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void Append(ulong value)
    {
        for (; value >= MoreDigits; value >>= DigitBits)
        {
            _bytes.Add((byte)(value | MoreDigits));
        }

        _bytes.Add((byte)value);
    }

    private ulong Next(ref int place)
    {
        ulong value = 0;
        for (int shift = 0; ; shift += DigitBits)
        {
            byte digit = _bytes[place++];
            value |= (ulong)(digit & (MoreDigits - 1)) << shift;
            if (digit < MoreDigits)
            {
                return value;
            }
        }
    }
}
