using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using Specialized.Simulation.Kernels;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Individuals;

/// <summary>One genotype of one colony, within the long rows of a batch.</summary>
internal unsafe struct Segment<T>
    where T : unmanaged
{
    /// <summary>The colony's own row.</summary>
    public T* Counts;

    /// <summary>Where it starts in a row of draws.</summary>
    public nint Start;

    /// <summary>Where its colony starts in the row of patches.</summary>
    public nint PatchStart;

    /// <summary>Whole blocks. They end with empty patches, as far as anyone can move.</summary>
    public nint Length;

    /// <summary>Its colony's place in the batch.</summary>
    public int Slot;
}

/// <summary>
/// A colony's rows are short, so a batch's are laid end to end, and each pass runs once over all of them. The row of
/// patches has each colony once, and a row of draws has each genotype of each.
/// </summary>
/// <typeparam name="V">Lanes of <typeparamref name="T"/>.</typeparam>
/// <typeparam name="W">Lanes of 64 bits at the same width, for the random stream.</typeparam>
/// <typeparam name="T">The precision.</typeparam>
internal sealed unsafe class BatchRows<V, W, T>
    where V : struct, ILanes<V>
    where W : struct, ILanes<W>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly int _reach;
    private readonly Segment<T>[] _segments = new Segment<T>[2 * Stepper.Batch];

    // Where each colony starts and the last one ends, in a row of draws and in the row of patches.
    private readonly nint[] _starts = new nint[Stepper.Batch + 1];
    private readonly nint[] _patchStarts = new nint[Stepper.Batch + 1];
    private readonly List<AlignedBuffer<T>> _memory = [];
    private int _segmentCount;

    public BatchRows(int reach, NoiseFormat format)
    {
        Format = format;
        _reach = reach;
        Reserve(0);
    }

    public NoiseFormat Format { get; }

    /// <summary>How long the rows can get.</summary>
    public int Room { get; private set; }

    /// <summary>The length of a row of draws.</summary>
    public nint Length { get; private set; }

    public nint PatchLength { get; private set; }

    /// <summary>The row of patches: counts, which a pass then replaces by w or d.</summary>
    public T* Patches { get; private set; }

    /// <summary>A random word for each draw.</summary>
    public T* Words { get; private set; }

    /// <summary>Their normal quantiles.</summary>
    public T* Normals { get; private set; }

    public ReadOnlySpan<Segment<T>> Segments => new(_segments, 0, _segmentCount);

    /// <returns>Whether the rows had to grow. All earlier ones are then gone.</returns>
    [MethodImpl(Pass)]
    public bool Lay(ReadOnlySpan<Colony<T>> colonies)
    {
        _segmentCount = 0;
        Length = 0;
        PatchLength = 0;
        for (int slot = 0; slot < colonies.Length; slot++)
        {
            Colony<T> colony = colonies[slot];
            Add(colony.First, colony.FirstEnd, slot);
            Add(colony.Second, colony.SecondEnd, slot);
            PatchLength += Colony<T>.WholeBlocks(colony.Stepped + _reach);
            _starts[slot + 1] = Length;
            _patchStarts[slot + 1] = PatchLength;
        }

        bool grows = Length > Room;
        if (grows)
        {
            Reserve((int)(2 * Length));
        }

        return grows;
    }

    /// <summary>A row of draws, with zeros on both sides as far as anyone can move.</summary>
    public T* NewRow()
    {
        int margin = Colony<T>.WholeBlocks(Math.Max(_reach, Noise.Overrun));
        _memory.Add(new AlignedBuffer<T>(Room + 2 * margin));
        return _memory[^1].Start + margin;
    }

    /// <summary>Whether a colony's part of a row of draws has anyone.</summary>
    [MethodImpl(Pass)]
    public bool HasAny(T* row, int slot)
    {
        V any = V.Create(0);
        for (nint i = _starts[slot], end = _starts[slot + 1]; i < end; i += V.Count)
        {
            any |= V.Less(V.Create(0), V.Load(row, i));
        }

        return V.Signs(any) != 0;
    }

    /// <summary>Fills the row of patches with the sum of the genotypes in a row of draws.</summary>
    [MethodImpl(Pass)]
    public void SumGenotypes(T* row)
    {
        new Span<T>(Patches, (int)PatchLength).Clear();
        foreach (ref readonly Segment<T> segment in Segments)
        {
            T* sums = Patches + segment.PatchStart;
            T* counts = row + segment.Start;
            for (nint x = 0, length = segment.Length; x < length; x += V.Count)
            {
                V.Store(V.Load(sums, x) + V.Load(counts, x), sums, x);
            }
        }
    }

    /// <summary>Fills the row of patches with the colonies' adults.</summary>
    [MethodImpl(Pass)]
    public void SumAdults(ReadOnlySpan<Colony<T>> colonies)
    {
        for (int slot = 0; slot < colonies.Length; slot++)
        {
            T* first = colonies[slot].First;
            T* second = colonies[slot].Second;
            T* sums = Patches + _patchStarts[slot];
            for (nint x = 0, length = _patchStarts[slot + 1] - _patchStarts[slot]; x < length; x += V.Count)
            {
                V.Store(V.Load(first, x) + V.Load(second, x), sums, x);
            }
        }
    }

    /// <summary>
    /// Noise for one draw at every place. A colony takes it from its own stream, whatever else is in the batch.
    /// </summary>
    /// <param name="colonies">The batch.</param>
    /// <param name="slots">A bit for each colony that draws. The others must have nothing to draw.</param>
    [MethodImpl(Pass)]
    public void MakeNoise(ReadOnlySpan<Colony<T>> colonies, uint slots = uint.MaxValue)
    {
        for (int slot = 0; slot < colonies.Length; slot++)
        {
            nint draws = (slots >> slot & 1) == 0 ? 0 : _starts[slot + 1] - _starts[slot];
            colonies[slot].Random.Fill<W>(Words + _starts[slot], draws * sizeof(T) / RandomStream.BytesPerStep, Format);
        }

        Noise.NormalQuantiles<V>(Format, Words, Normals, Length);
    }

    /// <summary>Makes a row of draws the colonies' counts.</summary>
    [MethodImpl(Pass)]
    public void WriteBack(T* row)
    {
        foreach (ref readonly Segment<T> segment in Segments)
        {
            T* from = row + segment.Start;
            T* to = segment.Counts;
            for (nint x = 0, length = segment.Length; x < length; x += V.Count)
            {
                V.Store(V.Load(from, x), to, x);
            }
        }
    }

    /// <summary>Gives one displacement's row to the colonies that are traced, which have one genotype.</summary>
    public void Record(ReadOnlySpan<Colony<T>> colonies, T* row, int displacement)
    {
        for (int slot = 0; slot < colonies.Length; slot++)
        {
            Span<double> record = colonies[slot].Parentage is { } parentage ? parentage.Row(displacement) : [];
            for (int x = 0; x < record.Length; x++)
            {
                record[x] = double.CreateTruncating(row[_starts[slot] + x]);
            }
        }
    }

    [MethodImpl(Inline)]
    private void Add(T* counts, int end, int slot)
    {
        if (end > 0)
        {
            nint length = Colony<T>.WholeBlocks(end + _reach);
            _segments[_segmentCount++] = new()
            {
                Counts = counts,
                Start = Length,
                PatchStart = PatchLength,
                Length = length,
                Slot = slot,
            };
            Length += length;
        }
    }

    private void Reserve(int room)
    {
        Room = room;
        _memory.Clear();
        Patches = NewRow();
        Words = NewRow();
        Normals = NewRow();
    }
}
