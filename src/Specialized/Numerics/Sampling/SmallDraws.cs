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

    /// <summary>Keeps finished lanes from sinking into denormals, which are slow on some processors.</summary>
    private const double TermFloor = 1e-32;

    /// <summary>The same for long sums in float64, whose first term can be far below that.</summary>
    private const double LongTermFloor = 1e-290;

    private readonly nint _mostTerms;
    private readonly AlignedBuffer<T> _packed;
    private readonly AlignedBuffer<T> _series;
    private readonly AlignedBuffer<nint> _homes;
    private readonly AlignedBuffer<T> _reciprocals = new(SmallDraws.TabledTerms);
    private readonly Queue _empty;

    /// <param name="mostDraws">How many can wait.</param>
    /// <param name="mostTerms">Where a sum that rounding has left short of its goal ends.</param>
    public SmallDraws(int mostDraws, nint mostTerms)
    {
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

    public Queue Waiting { get; set; }

    /// <summary>Replaces every pending count.</summary>
    public void Resolve()
    {
        nint length = (nint)(Waiting.Next - _packed.Start);
        if (length != 0)
        {
            Prepare(length);
            Sum(length);
            WriteBack();
        }

        Waiting = _empty;
    }

    /// <summary>Counts the term if the sum is still short of its goal, then adds the next.</summary>
    [MethodImpl(Inline)]
    private static void AddTerm(ref V count, ref V excess, ref V term, V scale, V ratio, V reciprocal)
    {
        V floor = V.Create(TLaw.IsShort || V.IsSingle ? TermFloor : LongTermFloor);
        count = V.AddBits(count, V.ShiftRight(excess, V.IsSingle ? 31 : 63));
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
        T* units = shapes + stride;
        T* terms = _series.Start;
        T* excesses = terms + stride;
        T* scales = excesses + stride;
        T* ratios = scales + stride;

        // Sum takes two vectors at a time, so the row is padded with draws that end at once.
        for (nint i = length; i < length + 2 * V.Count; i += V.Count)
        {
            V.Store(V.Create(0), sizes, i);
            V.Store(V.Create(0), shapes, i);
            V.Store(V.Create(1), units, i);
        }

        length = (length + 2 * V.Count - 1) & -(2 * V.Count);
        for (nint i = 0; i < length; i += V.Count)
        {
            V.Store(TLaw.Start(V.Load(sizes, i), V.Load(shapes, i), out V scale, out V ratio), terms, i);
            V.Store(scale, scales, i);
            V.Store(ratio, ratios, i);
        }

        for (nint i = 0; i < length; i += V.Count)
        {
            V term = LaneMath.Exp(V.Load(terms, i));
            V.Store(term, terms, i);
            V.Store(term - TLaw.Goal(Noise.Uniform(V.Load(units, i)), V.Load(shapes, i)), excesses, i);
        }
    }

    [MethodImpl(Pass)]
    private void Sum(nint length)
    {
        nint stride = _empty.Stride;
        T* terms = _series.Start;
        T* excesses = terms + stride;
        T* scales = excesses + stride;
        T* ratios = scales + stride;
        T* sizes = _packed.Start;
        T* shapes = sizes + stride;
        T* reciprocals = _reciprocals.Start;
        nint mostTerms = TLaw.IsShort ? SmallDraws.TabledTerms : _mostTerms;

        // Counting in the lowest bits of 2²³ or 2⁵² needs no conversion at the end.
        V zero = V.FromBits(0x4B000000, 0x43300000_00000000);
        for (nint i = 0; i < length; i += 2 * V.Count)
        {
            nint j = i + V.Count;
            V count0 = zero;
            V excess0 = V.Load(excesses, i);
            V term0 = V.Load(terms, i);
            V scale0 = V.Load(scales, i);
            V ratio0 = V.Load(ratios, i);
            V count1 = zero;
            V excess1 = V.Load(excesses, j);
            V term1 = V.Load(terms, j);
            V scale1 = V.Load(scales, j);
            V ratio1 = V.Load(ratios, j);
            for (nint k = 0; k < mostTerms && V.Signs(excess0 | excess1) != 0; k += 2)
            {
                V reciprocal = Reciprocal(reciprocals, k);
                AddTerm(ref count0, ref excess0, ref term0, scale0, ratio0, reciprocal);
                AddTerm(ref count1, ref excess1, ref term1, scale1, ratio1, reciprocal);
                reciprocal = Reciprocal(reciprocals, k + 1);
                AddTerm(ref count0, ref excess0, ref term0, scale0, ratio0, reciprocal);
                AddTerm(ref count1, ref excess1, ref term1, scale1, ratio1, reciprocal);
            }

            V.Store(count0 - zero, terms, i);
            V.Store(count1 - zero, terms, j);
        }

        for (nint i = 0; i < length; i += V.Count)
        {
            V.Store(TLaw.Count(V.Load(terms, i), V.Load(sizes, i), V.Load(shapes, i)), terms, i);
        }
    }

    [MethodImpl(Pass)]
    private void WriteBack()
    {
        T* counts = _series.Start;
        for (T** home = _empty.NextHome, end = Waiting.NextHome; home < end; home++)
        {
            V row = V.Load(*home, 0);
            V pending = V.Less(row, V.Create(0));
            uint signs = V.Signs(pending);
            V.Store(V.Select(pending, V.Expand(V.Load(counts, 0), pending, signs), row), *home, 0);
            counts += BitOperations.PopCount(signs);
        }
    }

    /// <summary>The end of the packed rows: sizes, shapes and units.</summary>
    internal struct Queue
    {
        public T* Next;
        public nint Stride;
        public T** NextHome;

        [MethodImpl(Inline)]
        public void Add(V mask, V sizes, V shapes, V units, T* home)
        {
            uint signs = V.Signs(mask);
            V.Store(V.Compress(sizes, mask, signs), Next, 0);
            V.Store(V.Compress(shapes, mask, signs), Next, Stride);
            V.Store(V.Compress(units, mask, signs), Next, 2 * Stride);
            Next += BitOperations.PopCount(signs);
            *NextHome = home;
            NextHome += Unsafe.BitCast<bool, byte>(signs != 0);
        }
    }
}
