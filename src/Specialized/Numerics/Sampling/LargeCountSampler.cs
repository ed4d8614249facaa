using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// The sampler for counts that float32 cannot hold. Only a draw's mean and its count need float64. Its distance from
/// the mean, or a small count of its rarer side, is drawn in float32, with twice the lanes.
/// </summary>
/// <typeparam name="F">Lanes of float32.</typeparam>
/// <typeparam name="D">Lanes of float64 at the same width.</typeparam>
internal readonly unsafe struct LargeCountSampler<F, D>(int mostDraws, NoiseFormat format)
    : IBinomialSampler<LargeCountSampler<F, D>, D, double>
    where F : struct, ILanes<F>
    where D : struct, ILanes<D>
{
    private readonly RareSides _rare = new(mostDraws, format);

    public static int WordBytes => sizeof(float);

    public static LargeCountSampler<F, D> Create(int mostDraws, NoiseFormat format) => new(mostDraws, format);

    [MethodImpl(Inline)]
    public static void NormalQuantiles(NoiseFormat format, void* words, void* normals, nint length) =>
        Noise.NormalQuantiles<F>(format, words, normals, length);

    [MethodImpl(Pass)]
    public void Begin<TRow>(in TRow row, void* words, void* normals)
        where TRow : struct, IDrawRow<D, double>
    {
        // A copy, so that its pointers stay in registers.
        TRow draws = row;
        RareSides rare = _rare;
        for (nint i = 0; i < draws.Length; i += F.Count)
        {
            Half lower = default;
            Half upper = default;
            draws.Read(i, out lower.Trials, out lower.P, out lower.Q, out lower.Whole, out lower.Remainder);
            if (LaneHalves<F, D>.HasUpper)
            {
                draws.Read(
                    i + D.Count,
                    out upper.Trials,
                    out upper.P,
                    out upper.Q,
                    out upper.Whole,
                    out upper.Remainder
                );
            }

            F variance = LaneHalves<F, D>.Narrow(lower.Variance, upper.Variance);
            F skew = LaneHalves<F, D>.Narrow(lower.Q - lower.P, upper.Q - upper.P);
            F w = F.Load(normals, i);
            if (!F.AnyLess(variance, F.Create(BinomialSampler.WideVariance)))
            {
                F leading = CornishFisher.Leading(w, w * w, skew, F.Sqrt(variance));
                Store(
                    lower.Count(LaneHalves<F, D>.Lower(leading)),
                    upper.Count(LaneHalves<F, D>.Upper(leading)),
                    draws.Counts + i
                );
                continue;
            }

            D lowerCount = default;
            D upperCount = default;
            F isSmall = F.Less(variance, F.Create(BinomialSampler.AsymptoticVariance));
            int small = BitOperations.PopCount(F.Signs(isSmall));
            if (small < F.Count)
            {
                F pq = F.Fma(skew * skew, F.Create(-0.25), F.Create(0.25));
                F offset = CornishFisher.AtAnyWidth(w, pq, skew, variance);
                lowerCount = lower.ClampedCount(LaneHalves<F, D>.Lower(offset));
                upperCount = upper.ClampedCount(LaneHalves<F, D>.Upper(offset));
            }

            if (small > 0)
            {
                // The complement of an integer word stands for 1 − u, so that the count still rises with u.
                F word = F.Load(words, i) ^ F.Less(skew, F.Create(0));
                F trials = LaneHalves<F, D>.Narrow(lower.Trials, upper.Trials);
                F rarer = LaneHalves<F, D>.Narrow(D.MinNative(lower.P, lower.Q), D.MinNative(upper.P, upper.Q));
                rare.Add(isSmall & F.Less(F.Create(0), variance), trials, rarer, word, draws.Counts + i);

                // The masks are taken from the rounded variance, so that both precisions see the same small draws.
                lowerCount = lower.CertainIfSmall(LaneHalves<F, D>.Lower(variance), lowerCount);
                upperCount = upper.CertainIfSmall(LaneHalves<F, D>.Upper(variance), upperCount);
            }

            Store(lowerCount, upperCount, draws.Counts + i);
        }
    }

    [MethodImpl(Inline)]
    public void Finish() => _rare.Resolve();

    [MethodImpl(Inline)]
    private static void Store(D lower, D upper, double* counts)
    {
        D.Store(lower, counts, 0);
        if (LaneHalves<F, D>.HasUpper)
        {
            D.Store(upper, counts, D.Count);
        }
    }

    /// <summary>The draws of half a float32 vector.</summary>
    private struct Half
    {
        public D Trials;
        public D P;
        public D Q;
        public D Whole;
        public D Remainder;

        public readonly D Variance
        {
            [MethodImpl(Inline)]
            get => Trials * (P * Q);
        }

        [MethodImpl(Inline)]
        public readonly D Count(D offset) => Whole + D.Round(offset + Remainder);

        [MethodImpl(Inline)]
        public readonly D ClampedCount(D offset) => D.MinNative(Trials, D.MaxNative(D.Create(0), Count(offset)));

        /// <summary>A small draw starts as 0 or n: the count if its rarer side gets nobody.</summary>
        [MethodImpl(Inline)]
        public readonly D CertainIfSmall(D variance, D count) =>
            D.SelectLess(variance, D.Create(BinomialSampler.AsymptoticVariance), D.Less(Q, P) & Trials, count);
    }

    /// <summary>How many the rarer side of each small draw gets. The other draws have a 0 here.</summary>
    private sealed class RareSides(int mostDraws, NoiseFormat format)
    {
        private readonly SmallDraws<F, float, BinomialLaw> _small = new(mostDraws, SmallDraws.TabledTerms, format);
        private readonly AlignedBuffer<float> _sides = new(mostDraws + F.Count);
        private readonly AlignedBuffer<nint> _homes = new(mostDraws / F.Count + 1);
        private nint _vectors;

        [MethodImpl(Inline)]
        public void Add(F waits, F trials, F rarer, F words, double* home)
        {
            float* sides = _sides.Start + _vectors * F.Count;
            _homes.Start[_vectors++] = (nint)home;
            F.Store(waits & F.Create(SmallDraws.Pending), sides, 0);
            _small.Waiting.Add(waits, trials, rarer, words, sides);
        }

        /// <summary>Turns a 0 into k, and an n into n − k.</summary>
        [MethodImpl(Pass)]
        public void Resolve()
        {
            _small.Resolve();
            float* sides = _sides.Start;
            var homes = (double**)_homes.Start;
            for (nint vector = 0, vectors = _vectors; vector < vectors; vector++)
            {
                F side = F.Load(sides, vector * F.Count);
                double* home = homes[vector];
                D lower = D.Abs(D.Load(home, 0) - LaneHalves<F, D>.Lower(side));
                D upper = D.Abs(D.Load(home, D.Count) - LaneHalves<F, D>.Upper(side));
                Store(lower, upper, home);
            }

            _vectors = 0;
        }
    }
}
