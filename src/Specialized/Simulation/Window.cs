using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation;

/// <summary>
/// A replicate's counts, in a window that moves with the front. A kernel steps it; this class moves and guards it.
/// </summary>
internal sealed unsafe partial class Window<T> : Front
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>
    /// Stretches start and end on multiples of this, whatever the vector width, so all widths use the same random
    /// numbers.
    /// </summary>
    public const int Block = 16;

    // Beyond this factor the front is not spreading out but falling back or breaking up.
    private const int MostWidening = 32;

    /// <summary>
    /// A front moves at most one patch a generation, so a wide window has to follow it only in one of these.
    /// </summary>
    private const int RecentringInterval = 8;

    /// <summary>A window of fewer patches follows it in every generation.</summary>
    private const int NarrowWindow = 64;

    /// <summary>The pool of the front's heterozygosity starts this many patches behind its middle.</summary>
    private const int PoolBehind = 2;

    private readonly WrightFisherHabitat _habitat;
    private readonly T _full;
    private readonly int _recentringMask;
    private AlignedBuffer<T> _memory;
    private int _behind;
    private long _shift;

    public Window(WrightFisherHabitat habitat, StreamKey key)
        : base(habitat, key)
    {
        _habitat = habitat;
        _full = T.CreateChecked(habitat.Capacity);
        _behind = habitat.Window.Behind;
        Allocate(habitat.Window.Patches);

        _recentringMask = Patches < NarrowWindow ? 0 : RecentringInterval - 1;
        IsPolymorphic = habitat.Point.Genotypes == 2;
        if (habitat.Point.Release is long adults)
        {
            Release(adults);
            return;
        }

        for (int x = 0; x < _behind; x++)
        {
            Total[x] = T.CreateChecked(habitat.Bulk.StartCount);
            First[x] = IsPolymorphic
                ? T.CreateChecked(ExactBinomial.Draw(Random, habitat.Bulk.StartCount, 0.5, 0.5))
                : T.Zero;
        }

        FindStretch(_behind);
    }

    /// <summary>
    /// The individuals in each patch. Index −1 mirrors index 0, which makes the back wall reflecting.
    /// </summary>
    public T* Total { get; private set; }

    /// <summary>Where a step writes the new totals. Outside the stretch it equals <see cref="Total"/>.</summary>
    public T* NextTotal { get; private set; }

    /// <summary>The individuals of the first genotype, while the front is polymorphic.</summary>
    public T* First { get; private set; }

    /// <summary>Patches before this are full among full neighbours, and stay so in the next step.</summary>
    public int From { get; private set; }

    /// <summary>Patches from this on are empty among empty neighbours.</summary>
    public int To { get; private set; }

    public override int Stepped => To;

    public override long Origin => _shift;

    public static int WholeBlocks(int patches) => (patches + Block - 1) & -Block;

    public override Headcount CountsAt(int patch) =>
        new(double.CreateTruncating(Total[patch]), IsPolymorphic ? double.CreateTruncating(First[patch]) : 0);

    public override long CopyCounts(Span<double> counts)
    {
        WindowSums.Copy(Total, counts[..To]);
        return _shift;
    }

    public override double Position() => _shift + WindowSums.Total(Total, To) / _habitat.Bulk.Count;

    public override double Heterozygosity()
    {
        double heterozygosity = IsPolymorphic ? WindowSums.Heterozygosity(Total, First, To) : 0;
        GC.KeepAlive(_memory);
        return heterozygosity;
    }

    public override Headcount EdgePool()
    {
        double total = 0;
        double first = 0;
        for (int x = Math.Max((int)(Position() - _shift) - PoolBehind, 0); x < To && IsPolymorphic; x++)
        {
            total += double.CreateTruncating(Total[x]);
            first += double.CreateTruncating(First[x]);
        }

        return new Headcount(total, first);
    }

    public override double FirstShare()
    {
        double share = WindowSums.Total(First, To) / WindowSums.Total(Total, To);
        GC.KeepAlive(_memory);
        return share;
    }

    public override void Relabel()
    {
        IsPolymorphic = Habitat.Point.Genotypes == 2;
        for (int x = 0; x < Patches && IsPolymorphic; x++)
        {
            First[x] = T.CreateTruncating(Random.Half(double.CreateTruncating(Total[x])));
        }

        First[-1] = First[0];
    }

    /// <summary>Call when a step has filled <see cref="NextTotal"/> and <see cref="First"/>.</summary>
    [MethodImpl(Inline)]
    public void CompleteStep()
    {
        T* total = NextTotal;
        NextTotal = Total;
        Total = total;
        total[-1] = total[0];
        First[-1] = First[0];
        if (From > 0 && total[From] != _full)
        {
            From -= Block;
        }

        if (total[Math.Min(To, Patches) - 1] != T.Zero)
        {
            ReachFurther();
        }

        if (_isOpenBehind && Total[0] != T.Zero)
        {
            ReachBack();
        }

        if ((++Generation & _recentringMask) == 0 && Fate == Fate.Running)
        {
            Recentre();
        }
    }

    private void ReachFurther()
    {
        if (To < Patches)
        {
            To += Block;
        }
        else if (!TryWiden(behind: 0, ahead: Math.Max(Block, (Patches - _behind) / 2)))
        {
            Fate atWall = _habitat.IsRelease ? Fate.TooWide : Fate.TouchedFrontWall;
            Fate = T.IsNaN(Total[Patches - 1]) ? Fate.RateNotFinite : atWall;
        }
    }

    [MethodImpl(Pass)]
    private void Recentre()
    {
        if (_habitat.IsRelease)
        {
            SurveyRelease();
            return;
        }

        double filled = WindowSums.Total(Total, To) / _habitat.Bulk.Count;
        if (!(filled > 0))
        {
            // A full bulk cannot die, only leave the window backwards.
            Fate ifEmpty = _habitat.Survey.BulkDensity == 1 ? Fate.TouchedBackWall : Fate.Extinct;
            Fate = filled == 0 ? ifEmpty : Fate.RateNotFinite;
            return;
        }

        if (filled > _behind)
        {
            int by = Math.Min((int)(filled - _behind) + 1, To);
            DropBack(Total, by);
            DropBack(First, by);
            _shift += by;
        }

        // A sharp, noisy front can wander back without thinning the last patch first.
        bool fallsBack =
            Habitat.Window.MayWiden && _habitat.Survey.BulkDensity == 1 && filled < Habitat.Window.Behind / 2;
        if (
            (fallsBack || double.CreateTruncating(Total[0]) < _habitat.Bulk.LowestCount)
            && !TryWiden(behind: Math.Max(Block, _behind / 2), ahead: 0)
        )
        {
            Fate = Fate.TouchedBackWall;
            return;
        }

        FindStretch(To);
        IsPolymorphic = IsPolymorphic && !WindowSums.IsFixed(Total, First, To);
    }

    [MethodImpl(Inline)]
    private void DropBack(T* counts, int by)
    {
        new Span<T>(counts + by, To - by).CopyTo(new Span<T>(counts, To - by));
        new Span<T>(counts + To - by, by).Clear();
    }

    /// <summary>Fits the stretch to the counts, none of which lies at or beyond <paramref name="end"/>.</summary>
    [MethodImpl(Pass)]
    private void FindStretch(int end)
    {
        int occupied = WindowSums.Occupied(Total, end);
        int full = _habitat.Survey.FullStaysFull ? WindowSums.Leading(Total, _full) : 0;
        From = Math.Max(full - 1, 0) & -Block;
        To = WholeBlocks(Math.Min(occupied + 1, Patches));
        Total[-1] = Total[0];
        First[-1] = First[0];
        new Span<T>(Total, Math.Max(end, To)).CopyTo(new Span<T>(NextTotal, Math.Max(end, To)));
    }

    /// <summary>
    /// Adds bulk patches at the back, with the genotypes of the last one, or empty ones ahead and in a release.
    /// </summary>
    private bool TryWiden(int behind, int ahead)
    {
        int patches = Patches + behind + ahead;
        int kept = Math.Min(To, Patches);
        int widest = _habitat.IsRelease ? SweepPoint.MostPatches : MostWidening * Habitat.Window.Patches;
        if (!Habitat.Window.MayWiden || patches > Math.Min(SweepPoint.MostPatches, widest))
        {
            return false;
        }

        T[] total = new Span<T>(Total, kept).ToArray();
        T[] first = new Span<T>(First, kept).ToArray();
        int nearest = Math.Max(total.AsSpan().IndexOfAnyExcept(T.Zero), 0);
        T bulk = _habitat.IsRelease ? T.Zero : T.CreateChecked(Math.Max(Math.Round(_habitat.Bulk.Count), 1));
        Allocate(patches);
        new Span<T>(Total, behind).Fill(bulk);
        new Span<T>(First, behind).Fill(
            IsPolymorphic ? T.Round(bulk * (first[nearest] / T.Max(total[nearest], T.One))) : T.Zero
        );
        total.CopyTo(new Span<T>(Total + behind, kept));
        first.CopyTo(new Span<T>(First + behind, kept));
        _behind += behind;
        _shift -= behind;
        FindStretch(behind + kept);
        return true;
    }

    [MemberNotNull(nameof(_memory))]
    private void Allocate(int patches)
    {
        // Each row has a block of padding in front, for the ghost patch, and the next row's padding behind.
        int row = WholeBlocks(patches) + 2 * Block;
        _memory = new AlignedBuffer<T>(3 * row + Block);
        Total = _memory.Start + Block;
        NextTotal = Total + row;
        First = NextTotal + row;
        Patches = patches;
    }
}
