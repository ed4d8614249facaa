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
internal sealed unsafe class SmallDraws<V, T, TLaw>
    where TLaw : struct, ISummedLaw
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    // The rows of a queue, and those of the series: the term, the excess over u, and the two parts of the next term's
    // factor.
    private const int Fields = 3;
    private const int SeriesRows = 4;

    /// <summary>Every draw gets this many terms. The few that need more are then packed once again.</summary>
    private const int FirstTerms = 6;

    /// <summary>Keeps finished lanes from sinking into denormals, which are slow on some processors.</summary>
    private const double TermFloor = 1e-32;

    /// <summary>The same for long sums in float64, whose first term can be far below that.</summary>
    private const double LongTermFloor = 1e-290;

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

    /// <summary>Counting in the lowest bits of 2²³ or 2⁵² needs no conversion at the end.</summary>
    private static V Zero
    {
        [MethodImpl(Inline)]
        get => V.FromBits(0x4B000000, 0x43300000_00000000);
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

    /// <summary>Counts the term if the sum is still short of its goal, then adds the next.</summary>
    [MethodImpl(Inline)]
    private static void AddTerm(ref V count, ref V excess, ref V term, V scale, V ratio, V reciprocal)
    {
        V floor = V.Create(TLaw.IsShort || V.IsSingle ? TermFloor : LongTermFloor);
        count = V.AddBits(count, V.IsSingle ? V.ShiftRight(excess, 31) : V.ShiftRight(excess, 63));
        term = V.Fma(term, V.Fma(scale, reciprocal, ratio), floor);
        excess += term;
    }

    /// <summary>1/(k + 1).</summary>
    [MethodImpl(Inline)]
    private static V Reciprocal(T* table, nint k) =>
        TLaw.IsShort || k < SmallDraws.TabledTerms ? V.Broadcast(table, k) : V.Create(1.0 / (k + 1));

    [MethodImpl(Pass)]
    private void Prepare(nint length)
    {
        nint stride = _empty.Stride;
        T* sizes = _packed.Start;
        T* shapes = sizes + stride;
        T* words = shapes + stride;
        T* terms = _series.Start;
        T* excesses = terms + stride;
        T* scales = excesses + stride;
        T* ratios = scales + stride;

        bool hasIntegers = V.IsSingle && _format == NoiseFormat.Integer;

        // The row is padded with draws that end at once.
        V.Store(V.Create(0), sizes, length);
        V.Store(V.Create(0), shapes, length);
        V.Store(V.Create(1), words, length);
        for (nint i = 0; i < length; i += V.Count)
        {
            V.Store(TLaw.Start(V.Load(sizes, i), V.Load(shapes, i), out V scale, out V ratio), terms, i);
            V.Store(scale, scales, i);
            V.Store(ratio, ratios, i);
        }

        for (nint i = 0; i < length; i += V.Count)
        {
            V term = TLaw.IsShort ? LaneMath.ExpOfModerate(V.Load(terms, i)) : LaneMath.Exp(V.Load(terms, i));
            V unit = hasIntegers ? Noise.UnitOfInteger(V.Load(words, i)) : V.Load(words, i);
            V.Store(term, terms, i);
            V.Store(term - TLaw.Goal(Noise.Uniform(unit), V.Load(shapes, i)), excesses, i);
        }
    }

    /// <summary>
    /// Moves the series that are still short of their goals to the front of their rows, and leaves the counts so far
    /// in place of the random words.
    /// </summary>
    /// <returns>How many it moved.</returns>
    [MethodImpl(Pass)]
    private nint SumFirstTerms(nint length)
    {
        nint stride = _empty.Stride;
        T* terms = _series.Start;
        T* excesses = terms + stride;
        T* scales = excesses + stride;
        T* ratios = scales + stride;
        T* counts = _packed.Start + 2 * stride;
        T* reciprocals = _reciprocals.Start;
        nint unfinished = 0;
        for (nint i = 0; i < length; i += V.Count)
        {
            V count = Zero;
            V excess = V.Load(excesses, i);
            V term = V.Load(terms, i);
            V scale = V.Load(scales, i);
            V ratio = V.Load(ratios, i);
            AddTerm(ref count, ref excess, ref term, scale, ratio, V.Broadcast(reciprocals, 0));
            AddTerm(ref count, ref excess, ref term, scale, ratio, V.Broadcast(reciprocals, 1));
            AddTerm(ref count, ref excess, ref term, scale, ratio, V.Broadcast(reciprocals, 2));
            AddTerm(ref count, ref excess, ref term, scale, ratio, V.Broadcast(reciprocals, 3));
            AddTerm(ref count, ref excess, ref term, scale, ratio, V.Broadcast(reciprocals, 4));
            AddTerm(ref count, ref excess, ref term, scale, ratio, V.Broadcast(reciprocals, 5));

            V goesOn = V.Less(excess, V.Create(0));
            uint signs = V.Signs(goesOn);

            // A series that goes on is marked as pending by a negative count.
            V.Store(count - Zero - (goesOn & V.Create(FirstTerms + 1)), counts, i);
            V.Store(V.Compress(excess, goesOn, signs), excesses, unfinished);
            V.Store(V.Compress(term, goesOn, signs), terms, unfinished);
            V.Store(V.Compress(scale, goesOn, signs), scales, unfinished);
            V.Store(V.Compress(ratio, goesOn, signs), ratios, unfinished);
            unfinished += BitOperations.PopCount(signs);
        }

        return unfinished;
    }

    /// <summary>Leaves the counts in place of the terms.</summary>
    [MethodImpl(Pass)]
    private void SumRest(nint length)
    {
        nint stride = _empty.Stride;
        T* terms = _series.Start;
        T* excesses = terms + stride;
        T* scales = excesses + stride;
        T* ratios = scales + stride;
        T* reciprocals = _reciprocals.Start;
        nint mostTerms = TLaw.IsShort ? SmallDraws.TabledTerms : _mostTerms;

        // It takes two vectors at a time, so the rows are padded with series that have ended.
        for (nint i = length; i < length + 2 * V.Count; i += V.Count)
        {
            V.Store(V.Create(1), excesses, i);
            V.Store(V.Create(0), terms, i);
            V.Store(V.Create(0), scales, i);
            V.Store(V.Create(0), ratios, i);
        }

        for (nint i = 0; i < length; i += 2 * V.Count)
        {
            nint j = i + V.Count;
            V count0 = Zero + V.Create(FirstTerms);
            V excess0 = V.Load(excesses, i);
            V term0 = V.Load(terms, i);
            V scale0 = V.Load(scales, i);
            V ratio0 = V.Load(ratios, i);
            V count1 = count0;
            V excess1 = V.Load(excesses, j);
            V term1 = V.Load(terms, j);
            V scale1 = V.Load(scales, j);
            V ratio1 = V.Load(ratios, j);
            for (nint k = FirstTerms; k < mostTerms && V.Signs(excess0 | excess1) != 0; k += 2)
            {
                V reciprocal = Reciprocal(reciprocals, k);
                AddTerm(ref count0, ref excess0, ref term0, scale0, ratio0, reciprocal);
                AddTerm(ref count1, ref excess1, ref term1, scale1, ratio1, reciprocal);
                reciprocal = Reciprocal(reciprocals, k + 1);
                AddTerm(ref count0, ref excess0, ref term0, scale0, ratio0, reciprocal);
                AddTerm(ref count1, ref excess1, ref term1, scale1, ratio1, reciprocal);
            }

            V.Store(count0 - Zero, terms, i);
            V.Store(count1 - Zero, terms, j);
        }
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
