using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>What the small draws of every law share.</summary>
internal static class SmallDraws
{
    /// <summary>Holds a count's place until it is resolved.</summary>
    public const double Pending = -1;

    /// <summary>No uniform reaches this count if the mean is under 32, and the variance no more than that.</summary>
    public const int TabledTerms = 80;

    /// <summary>
    /// Rounding can leave the whole sum just short of the largest uniforms. They get a count that is as rare as they
    /// are, 2⁻²⁴ or 2⁻⁵³: so many standard deviations above the mean, and a few more for the skew.
    /// </summary>
    [MethodImpl(Inline)]
    public static V Farthest<V>(V mean, V variance)
        where V : struct, ILanes<V>
    {
        V deviations = V.Create(V.IsSingle ? 5.5 : 8.5);
        V skew = V.Create(V.IsSingle ? 3 : 7);
        return V.Floor(V.Fma(V.Sqrt(variance), deviations, mean + skew));
    }
}

/// <summary>
/// Draws of small variance, packed densely and inverted by summing exact probabilities. They make up the tip of the
/// front, which decides how pulled and semi-pushed waves behave, so no approximate distribution will do.
/// </summary>
internal sealed unsafe partial class SmallDraws<V, T, TLaw>
    where TLaw : struct, ISummedLaw
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    // The rows of a queue, and those of the series: the term, the excess over u, and the two parts of the next term's
    // factor.
    private const int Fields = 3;
    private const int SeriesRows = 4;

    private readonly nint _mostTerms;
    private readonly NoiseFormat _format;
    private readonly AlignedBuffer<T> _packed;
    private readonly AlignedBuffer<T> _series;
    private readonly AlignedBuffer<nint> _homes;
    private readonly AlignedBuffer<T> _reciprocals = new(SmallDraws.TabledTerms);
    private readonly Queue _empty;
    private Queue _waiting;

    /// <param name="mostDraws">How many can wait.</param>
    /// <param name="mostTerms">Where a sum that rounding has left short of its goal ends.</param>
    /// <param name="format">That of the draws' random words.</param>
    public SmallDraws(int mostDraws, nint mostTerms, NoiseFormat format)
    {
        _format = format;
        _mostTerms = mostTerms;
        LanePacking.Prepare();
        int stride = (mostDraws / 16 + 4) * 16;
        _packed = new(Fields * stride);
        _series = new(SeriesRows * stride);
        _homes = new(stride / V.Count);
        for (int k = 0; k < SmallDraws.TabledTerms; k++)
        {
            _reciprocals.Start[k] = T.One / T.CreateChecked(k + 1);
        }

        _empty = new Queue
        {
            Next = _packed.Start,
            Stride = stride,
            NextHome = (T**)_homes.Start,
        };
        Waiting = _empty;
    }

    public ref Queue Waiting
    {
        [MethodImpl(Inline)]
        get => ref _waiting;
    }

    /// <summary>Replaces every pending count.</summary>
    public void Resolve()
    {
        nint length = (nint)(Waiting.Next - _packed.Start);
        if (length != 0)
        {
            Prepare(length);
            nint unfinished = SumFirstTerms(length);
            SumRest(unfinished);
            Count(length);
            WriteBack();
        }

        Waiting = _empty;
    }

    /// <summary>Gives a row's pending lanes the next of the packed counts.</summary>
    [MethodImpl(Inline)]
    private static V Fill(V row, ref T* packed)
    {
        V pending = V.Less(row, V.Create(0));
        uint signs = V.Signs(pending);
        V counts = V.Expand(V.Load(packed, 0), pending, signs);
        packed += BitOperations.PopCount(signs);

        // The other lanes are expanded to 0, so the larger of the two is the count in every lane.
        return V.MaxNative(counts, row);
    }

    /// <summary>Joins the two kinds of sums again, and turns them into the law's counts.</summary>
    [MethodImpl(Pass)]
    private void Count(nint length)
    {
        T* sizes = _packed.Start;
        T* shapes = sizes + _empty.Stride;
        T* counts = shapes + _empty.Stride;
        T* longSums = _series.Start;
        for (nint i = 0; i < length; i += V.Count)
        {
            V terms = Fill(V.Load(counts, i), ref longSums);
            V.Store(TLaw.Count(terms, V.Load(sizes, i), V.Load(shapes, i)), counts, i);
        }
    }

    [MethodImpl(Pass)]
    private void WriteBack()
    {
        T* counts = _packed.Start + 2 * _empty.Stride;
        for (T** home = _empty.NextHome, end = Waiting.NextHome; home < end; home++)
        {
            V.Store(Fill(V.Load(*home, 0), ref counts), *home, 0);
        }
    }

    /// <summary>The end of the packed rows: sizes, shapes and random words.</summary>
    internal struct Queue
    {
        public T* Next;
        public nint Stride;
        public T** NextHome;

        [MethodImpl(Inline)]
        public void Add(V mask, V sizes, V shapes, V words, T* home)
        {
            uint signs = V.Signs(mask);
            T* next = Next;
            nint stride = Stride;
            V.Store(V.Compress(sizes, mask, signs), next, 0);
            V.Store(V.Compress(shapes, mask, signs), next, stride);
            V.Store(V.Compress(words, mask, signs), next, 2 * stride);
            Next = next + BitOperations.PopCount(signs);
            *NextHome = home;
            NextHome += Unsafe.BitCast<bool, byte>(signs != 0);
        }
    }
}
