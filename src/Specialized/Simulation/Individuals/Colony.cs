using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Individuals;

/// <summary>
/// A replicate of the individual-based life cycle: a row of counts for each genotype. Each row is stepped only as far
/// as that genotype has come. With one genotype, everyone is in the second row.
/// </summary>
internal sealed unsafe partial class Colony<T> : Front
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <inheritdoc cref="Window{T}.Block"/>
    public const int Block = Window<T>.Block;

    /// <summary>The pool of the front's heterozygosity starts this many patches behind X.</summary>
    private const int PoolBehind = 2;

    private readonly IndividualHabitat _habitat;
    private readonly int _reach;
    private AlignedBuffer<T> _memory;
    private double[] _totals = [];
    private int _room;
    private int _behind;
    private long _shift;

    public Colony(IndividualHabitat habitat, StreamKey key)
        : base(habitat, key)
    {
        _habitat = habitat;
        _reach = habitat.Reach;
        _behind = habitat.Window.Behind;
        Patches = habitat.Window.Patches;
        Allocate(Patches + habitat.Reach);
        int occupied = habitat.IsRelease ? 1 : _behind;
        double count = habitat.Point.Release ?? habitat.StartCount;
        for (int x = 0; x < occupied; x++)
        {
            double first = habitat.Point.Genotypes == 2 ? ExactBinomial.Draw(Random, count, 0.5, 0.5) : 0;
            First[x] = T.CreateChecked(first);
            Second[x] = T.CreateChecked(count - first);
        }

        FindEnds(occupied, occupied);
    }

    public T* First { get; private set; }

    public T* Second { get; private set; }

    /// <summary>One more than the last patch that has the first genotype.</summary>
    public int FirstEnd { get; private set; }

    public int SecondEnd { get; private set; }

    public override int Stepped => Math.Max(FirstEnd, SecondEnd);

    public override long Origin => _shift;

    public static int WholeBlocks(int patches) => (patches + Block - 1) & -Block;

    public override Headcount CountsAt(int patch) =>
        new(double.CreateTruncating(First[patch] + Second[patch]), double.CreateTruncating(First[patch]));

    public override long CopyCounts(Span<double> counts)
    {
        for (int x = 0; x < Stepped; x++)
        {
            counts[x] = double.CreateTruncating(First[x] + Second[x]);
        }

        return _shift;
    }

    public override void ForgetGenotypes()
    {
        for (int x = 0; x < FirstEnd; x++)
        {
            Second[x] += First[x];
            First[x] = T.Zero;
        }

        FindEnds(0, Stepped);
    }

    public override double Position()
    {
        _totals = _totals.Length < Stepped ? new double[_room] : _totals;
        return CopyCounts(_totals) + _habitat.PositionIn(_totals.AsSpan(0, Stepped));
    }

    [MethodImpl(Pass)]
    public override double Heterozygosity()
    {
        double sum = 0;
        double population = 0;
        for (int x = 0; x < Stepped && IsPolymorphic; x++)
        {
            Headcount patch = CountsAt(x);
            sum += patch.Total * patch.Heterozygosity;
            population += patch.Total;
        }

        return sum / Math.Max(population, 1);
    }

    public override Headcount EdgePool() =>
        IsPolymorphic ? Pooled(Math.Max((int)(Position() - _shift) - PoolBehind, 0)) : default;

    public override double FirstShare()
    {
        Headcount all = Pooled(0);
        return all.First / all.Total;
    }

    public override void Relabel()
    {
        int end = Stepped;
        for (int x = 0; x < end && Habitat.Point.Genotypes == 2; x++)
        {
            double total = CountsAt(x).Total;
            double half = Random.Half(total);
            First[x] = T.CreateTruncating(half);
            Second[x] = T.CreateTruncating(total - half);
        }

        FindEnds(end, end);
    }

    /// <summary>Ends a replicate that has met a density at which its model is none.</summary>
    public void Fail() => Fate = Fate.OutOfRange;

    /// <summary>Call when a step has written the new counts into the rows.</summary>
    [MethodImpl(Inline)]
    public void CompleteStep()
    {
        FindEnds(FirstEnd > 0 ? FirstEnd + _reach : 0, SecondEnd > 0 ? SecondEnd + _reach : 0);
        Generation++;
        if (Fate == Fate.Running)
        {
            KeepWindow();
        }
    }

    // Result folders hold these bytes, so the layout is part of their format.
    public override void Save(BinaryWriter writer)
    {
        foreach (long number in (ReadOnlySpan<long>)[Generation, _shift, _behind, Patches, Stepped])
        {
            writer.Write(number);
        }

        writer.Write(MemoryMarshal.AsBytes(Random.State));
        writer.Write(Bytes(First, Stepped));
        writer.Write(Bytes(Second, Stepped));
    }

    public override void Load(BinaryReader reader)
    {
        Generation = reader.ReadInt64();
        _shift = reader.ReadInt64();
        _behind = (int)reader.ReadInt64();
        Patches = (int)reader.ReadInt64();
        int end = reader.ReadInt64() is >= 0 and <= SweepPoint.MostPatches and long stored
            ? (int)stored
            : throw new InvalidDataException("A checkpoint does not fit its window.");
        Allocate(end + _reach);
        reader.ReadExactly(MemoryMarshal.AsBytes(Random.State));
        reader.ReadExactly(Bytes(First, end));
        reader.ReadExactly(Bytes(Second, end));
        FindEnds(end, end);
    }

    private static Span<byte> Bytes(T* counts, int length) => new(counts, length * sizeof(T));

    [MethodImpl(Inline)]
    private static int End(T* counts, int beyond)
    {
        while (beyond > 0 && counts[beyond - 1] == T.Zero)
        {
            beyond--;
        }

        return beyond;
    }

    /// <summary>Neither genotype is at or beyond its bound.</summary>
    [MethodImpl(Inline)]
    private void FindEnds(int firstBound, int secondBound)
    {
        FirstEnd = End(First, firstBound);
        SecondEnd = End(Second, secondBound);
        IsPolymorphic = FirstEnd > 0 && SecondEnd > 0;
    }

    private Headcount Pooled(int from)
    {
        double total = 0;
        double first = 0;
        for (int x = from; x < Stepped; x++)
        {
            total += CountsAt(x).Total;
            first += CountsAt(x).First;
        }

        return new(total, first);
    }

    [MemberNotNull(nameof(_memory))]
    private void Allocate(int patches)
    {
        _room = WholeBlocks(patches);
        _memory = new AlignedBuffer<T>(2 * _room);
        First = _memory.Start;
        Second = First + _room;
    }
}
