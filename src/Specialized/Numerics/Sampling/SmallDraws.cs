using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// Draws of small variance, packed densely and inverted by summing exact probabilities. They make up the tip of the
/// front, which decides how pulled and semi-pushed waves behave, so no approximate distribution will do.
/// </summary>
internal sealed unsafe class SmallDraws<V, T>
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>Holds a count's place until it is resolved.</summary>
    public const double Pending = -1;

    // With p ≤ ½ and npq < 16 the mean is under 32, and no uniform reaches this count.
    private const int MostTerms = 80;

    // The rows of a queue, and those of the series: the term, the excess over u, and the two parts of the next term's
    // factor.
    private const int Fields = 3;
    private const int SeriesRows = 4;

    /// <summary>Keeps finished lanes from sinking into denormals, which are slow on some processors.</summary>
    private const double TermFloor = 1e-32;

    private readonly AlignedBuffer<T> _packed;
    private readonly AlignedBuffer<T> _series;
    private readonly AlignedBuffer<nint> _homes;
    private readonly AlignedBuffer<T> _reciprocals = new(MostTerms);
    private readonly Queue _empty;

    public SmallDraws(int mostDraws)
    {
        LanePacking.Prepare();
        int stride = (mostDraws / 16 + 4) * 16;
        _packed = new(Fields * stride);
        _series = new(SeriesRows * stride);
        _homes = new(stride / V.Count);
        for (int k = 0; k < MostTerms; k++)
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

    /// <summary>atanh(z)/z for z² ≤ 1/9, by its Taylor series.</summary>
    [MethodImpl(Inline)]
    private static V AtanhRatio(V z2)
    {
        V sum = V.Create(1.0 / 13);
        if (!V.IsSingle)
        {
            V tail = V.Fma(
                V.Fma(V.Fma(V.Create(1.0 / 29), z2, V.Create(1.0 / 27)), z2, V.Create(1.0 / 25)),
                z2,
                V.Create(1.0 / 23)
            );
            tail = V.Fma(
                V.Fma(V.Fma(V.Fma(tail, z2, V.Create(1.0 / 21)), z2, V.Create(1.0 / 19)), z2, V.Create(1.0 / 17)),
                z2,
                V.Create(1.0 / 15)
            );
            sum = V.Fma(tail, z2, sum);
        }

        sum = V.Fma(V.Fma(V.Fma(sum, z2, V.Create(1.0 / 11)), z2, V.Create(1.0 / 9)), z2, V.Create(1.0 / 7));
        return V.Fma(V.Fma(V.Fma(sum, z2, V.Create(1.0 / 5)), z2, V.Create(1.0 / 3)), z2, V.Create(1));
    }

    /// <summary>
    /// Rounding can leave the whole sum just short of the largest uniforms. They get a count that is as rare as they
    /// are, 2⁻²⁴ or 2⁻⁵³: so many standard deviations above the mean, and a few more for the skew.
    /// </summary>
    [MethodImpl(Inline)]
    private static V Farthest(V mean)
    {
        V deviations = V.Create(V.IsSingle ? 5.5 : 8.5);
        V skew = V.Create(V.IsSingle ? 3 : 7);
        return V.Floor(V.Fma(V.Sqrt(mean), deviations, mean + skew));
    }

    /// <summary>
    /// Counts the term if the sum is still short of u, then adds P(k + 1) = P(k)·odds·(n − k)/(k + 1).
    /// </summary>
    [MethodImpl(Inline)]
    private static void AddTerm(ref V count, ref V excess, ref V term, V scale, V minusOdds, V reciprocal)
    {
        count = V.AddBits(count, V.ShiftRight(excess, V.IsSingle ? 31 : 63));

        term = V.Fma(term, V.Fma(scale, reciprocal, minusOdds), V.Create(TermFloor));
        excess += term;
    }

    [MethodImpl(Pass)]
    private void Prepare(nint length)
    {
        nint stride = _empty.Stride;
        T* trials = _packed.Start;
        T* signedP = trials + stride;
        T* units = signedP + stride;
        T* terms = _series.Start;
        T* excesses = terms + stride;
        T* scales = excesses + stride;
        T* minusOdds = scales + stride;

        // Sum takes two vectors at a time, so the row is padded with draws that end at once.
        for (nint i = length; i < length + 2 * V.Count; i += V.Count)
        {
            V.Store(V.Create(0), trials, i);
            V.Store(V.Create(0), signedP, i);
            V.Store(V.Create(1), units, i);
        }

        length = (length + 2 * V.Count - 1) & -(2 * V.Count);
        for (nint i = 0; i < length; i += V.Count)
        {
            // ln qⁿ = −2n·atanh(p/(2 − p)) keeps its digits however small p is.
            V n = V.Load(trials, i);
            V p = V.Abs(V.Load(signedP, i));
            V z = p / (V.Create(2) - p);
            V odds = p / (V.Create(1) - p);
            V.Store(n * V.Create(-2) * z * AtanhRatio(z * z), terms, i);
            V.Store(V.Fma(n, odds, odds), scales, i);
            V.Store(-odds, minusOdds, i);
        }

        for (nint i = 0; i < length; i += V.Count)
        {
            V term = LaneMath.Exp(V.Load(terms, i));
            V u = Noise.Uniform(V.Load(units, i));
            V.Store(term, terms, i);
            V.Store(term - V.Select(V.Less(V.Load(signedP, i), V.Create(0)), V.Create(1) - u, u), excesses, i);
        }
    }

    [MethodImpl(Pass)]
    private void Sum(nint length)
    {
        nint stride = _empty.Stride;
        T* terms = _series.Start;
        T* excesses = terms + stride;
        T* scales = excesses + stride;
        T* minusOdds = scales + stride;
        T* trials = _packed.Start;
        T* signedP = trials + stride;
        T* reciprocals = _reciprocals.Start;

        // Counting in the lowest bits of 2²³ or 2⁵² needs no conversion at the end.
        V zero = V.FromBits(0x4B000000, 0x43300000_00000000);
        for (nint i = 0; i < length; i += 2 * V.Count)
        {
            nint j = i + V.Count;
            V count0 = zero;
            V excess0 = V.Load(excesses, i);
            V term0 = V.Load(terms, i);
            V scale0 = V.Load(scales, i);
            V odds0 = V.Load(minusOdds, i);
            V count1 = zero;
            V excess1 = V.Load(excesses, j);
            V term1 = V.Load(terms, j);
            V scale1 = V.Load(scales, j);
            V odds1 = V.Load(minusOdds, j);
            for (nint k = 0; k < MostTerms && V.Signs(excess0 | excess1) != 0; k += 2)
            {
                V reciprocal = V.Broadcast(reciprocals, k);
                AddTerm(ref count0, ref excess0, ref term0, scale0, odds0, reciprocal);
                AddTerm(ref count1, ref excess1, ref term1, scale1, odds1, reciprocal);
                reciprocal = V.Broadcast(reciprocals, k + 1);
                AddTerm(ref count0, ref excess0, ref term0, scale0, odds0, reciprocal);
                AddTerm(ref count1, ref excess1, ref term1, scale1, odds1, reciprocal);
            }

            V.Store(count0 - zero, terms, i);
            V.Store(count1 - zero, terms, j);
        }

        for (nint i = 0; i < length; i += V.Count)
        {
            V n = V.Load(trials, i);
            V p = V.Load(signedP, i);
            V count = V.MinNative(V.Load(terms, i), V.MinNative(n, Farthest(n * V.Abs(p))));
            V.Store(V.Select(V.Less(p, V.Create(0)), n - count, count), terms, i);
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

    /// <summary>The end of the packed rows: trials, the smaller probability (negated if it is q), and units.</summary>
    internal struct Queue
    {
        public T* Next;
        public nint Stride;
        public T** NextHome;

        [MethodImpl(Inline)]
        public void Add(V mask, V trials, V signedP, V units, T* home)
        {
            uint signs = V.Signs(mask);
            V.Store(V.Compress(trials, mask, signs), Next, 0);
            V.Store(V.Compress(signedP, mask, signs), Next, Stride);
            V.Store(V.Compress(units, mask, signs), Next, 2 * Stride);
            Next += BitOperations.PopCount(signs);
            *NextHome = home;
            NextHome += Unsafe.BitCast<bool, byte>(signs != 0);
        }
    }
}
