using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

// The sums of the packed draws: P(0) + P(1) + … until the sum passes the draw's uniform.
internal sealed unsafe partial class SmallDraws<V, T, TLaw>
{
    /// <summary>Every draw gets this many terms. The few that need more are then packed once again.</summary>
    private const int FirstTerms = 6;

    /// <summary>Keeps finished lanes from sinking into denormals, which are slow on some processors.</summary>
    private const double TermFloor = 1e-32;

    /// <summary>The same for long sums in float64, whose first term can be far below that.</summary>
    private const double LongTermFloor = 1e-290;

    /// <summary>Counting in the lowest bits of 2²³ or 2⁵² needs no conversion at the end.</summary>
    private static V Zero
    {
        [MethodImpl(Inline)]
        get => V.FromBits(0x4B000000, 0x43300000_00000000);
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
}
