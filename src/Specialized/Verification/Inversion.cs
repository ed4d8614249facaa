using System.Numerics;
using System.Runtime.Intrinsics;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;

namespace Specialized.Verification;

/// <summary>The counts that a sampler gives for Bin(n, p) at each of the uniforms.</summary>
internal delegate double[] Quantiles(double n, double p, double[] uniforms);

/// <summary>Runs the production sampler on chosen uniforms.</summary>
internal static unsafe class Inversion
{
    // The counts that are compared reach this many standard deviations from the mean, and this many more for a skew.
    private const double Deviations = 7;
    private const double SkewCounts = 12;

    /// <summary>A wide distribution is compared at about this many counts.</summary>
    private const double MostSteps = 600;

    /// <summary>Finer than a float32 uniform.</summary>
    private const double Resolution = 1e-8;

    /// <summary>
    /// Beyond this the sum of the probabilities takes too long, and the sampler has long been normal.
    /// </summary>
    private const double LargestVariance = 1e7;

    public static double[] Single(double n, double p, double[] uniforms) => Widest<float>(n, p, uniforms);

    public static double[] Double(double n, double p, double[] uniforms) => Widest<double>(n, p, uniforms);

    public static double[] LargeCounts(double n, double p, double[] uniforms)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return LargeCounts<Lanes512<float>, Lanes512<double>>(n, p, uniforms);
        }

        return Vector256.IsHardwareAccelerated
            ? LargeCounts<Lanes256<float>, Lanes256<double>>(n, p, uniforms)
            : LargeCounts<Lanes128<float>, Lanes128<double>>(n, p, uniforms);
    }

    public static double[] LargeCounts<F, D>(double n, double p, double[] uniforms)
        where F : struct, ILanes<F>
        where D : struct, ILanes<D> => Counts<D, double, LargeCountSampler<F, D>>(n, p, uniforms, NoiseFormat.Integer);

    public static double[] Counts<V, T>(double n, double p, double[] uniforms)
        where V : struct, ILanes<V>
        where T : unmanaged, IBinaryFloatingPointIeee754<T> =>
        Counts<V, T, BinomialSampler<V, T>>(n, p, uniforms, UsualFormat<V>());

    public static NoiseFormat UsualFormat<V>()
        where V : struct, ILanes<V> => V.IsSingle ? NoiseFormat.Integer : NoiseFormat.DoubleUnit;

    public static double[] Counts<V, T, TSampler>(double n, double p, double[] uniforms, NoiseFormat format)
        where V : struct, ILanes<V>
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
        where TSampler : struct, IBinomialSampler<TSampler, V, T>
    {
        int length = RowLength(uniforms);
        var memory = new AlignedBuffer<T>(8 * length);
        T* Row(int index, double value)
        {
            memory.Span.Slice(index * length, length).Fill(T.CreateChecked(value));
            return memory.Start + index * length;
        }

        double whole = Math.Round(n * p);
        var draws = new Draws<V, T>
        {
            Trials = Row(0, n),
            P = Row(1, p),
            Q = Row(2, 1 - p),
            Whole = Row(3, whole),
            Remainder = Row(4, Math.FusedMultiplyAdd(n, p, -whole)),

            Counts = Row(7, 0),
            Length = length,
        };
        T* words = Row(5, 0);
        T* normals = Row(6, 0);
        WriteWords(uniforms, words, format);
        TSampler sampler = TSampler.Create(length, format);
        TSampler.NormalQuantiles(format, words, normals, length);
        sampler.Begin(draws, words, normals);
        sampler.Finish();
        GC.KeepAlive(sampler);
        return [.. memory.Span.Slice(7 * length, uniforms.Length).ToArray().Select(double.CreateChecked)];
    }

    /// <summary>
    /// The largest gap between the sampler's distribution function and the binomial's, found by bisecting u at every
    /// step of it.
    /// </summary>
    public static double WorstGap(Quantiles sampler, double n, double p)
    {
        (double first, double last) = Span(n * p, Math.Sqrt(n * p * (1 - p)));
        return WorstGap(
            uniforms => sampler(n, p, uniforms),
            (first, Math.Min(n, last)),
            Math.Exp(ExactBinomial.LogProbability(first, n, p)),
            k => (n - k) / (k + 1) * p / (1 - p)
        );
    }

    /// <summary>Whole fours of the widest vectors, so that no pass runs beyond a row.</summary>
    public static int RowLength(double[] uniforms) => (uniforms.Length + 63) & -64;

    /// <summary>The counts that are compared.</summary>
    public static (double First, double Last) Span(double mean, double sigma) =>
        (
            Math.Max(0, Math.Floor(mean - Deviations * sigma - SkewCounts)),
            Math.Ceiling(mean + Deviations * sigma + SkewCounts)
        );

    /// <summary>The words whose cells hold these uniforms, followed by harmless ones to the row's end.</summary>
    public static void WriteWords(double[] uniforms, void* words, NoiseFormat format)
    {
        for (int i = 0; i < RowLength(uniforms); i++)
        {
            double uniform = i < uniforms.Length ? uniforms[i] : 0.5;
            double Cell(double cells) => Math.Clamp(Math.Floor(uniform * cells), 0, cells - 1) / cells;
            switch (format)
            {
                case NoiseFormat.Integer:
                    ((int*)words)[i] = (int)((Cell(1L << 32) - 0.5) * (1L << 32));
                    break;
                case NoiseFormat.SingleUnit:
                    ((float*)words)[i] = (float)(1 + Cell(1 << 23));
                    break;
                default:
                    ((double*)words)[i] = 1 + Cell(1L << 52);
                    break;
            }
        }
    }

    /// <summary>The same for any distribution.</summary>
    /// <param name="sampler">The counts at some uniforms.</param>
    /// <param name="span">The counts that hold all but a negligible probability.</param>
    /// <param name="term">That of the first of them.</param>
    /// <param name="ratio">P(k + 1)/P(k).</param>
    public static double WorstGap(
        Func<double[], double[]> sampler,
        (double First, double Last) span,
        double term,
        Func<double, double> ratio
    )
    {
        (double first, double last) = span;
        double every = Math.Ceiling((last - first + 1) / MostSteps);
        double sum = 0;
        var steps = new List<(double Count, double Cumulative)>();
        for (double k = first, next = first; k <= last; k++)
        {
            sum += term;
            term *= ratio(k);
            if (k == next)
            {
                steps.Add((k, sum));
                next += every;
            }
        }

        double[] below = new double[steps.Count];
        for (double width = 0.5; width > Resolution; width /= 2)
        {
            double[] counts = sampler([.. below.Select(u => u + width)]);
            below = [.. below.Select((u, i) => counts[i] <= steps[i].Count ? u + width : u)];
        }

        return below.Select((u, i) => Math.Abs(u - steps[i].Cumulative)).Append(Math.Abs(sum - 1)).Max();
    }

    /// <summary>The largest gap over a grid of (n, p) that has both sides of every threshold.</summary>
    public static double WorstGap(Quantiles sampler, double mostTrials)
    {
        double[] thresholds = [BinomialSampler.AsymptoticVariance, BinomialSampler.WideVariance];
        double[] variances =
        [
            1e-3,
            0.125,
            1,
            5,
            12,
            17,
            20,
            30,
            100,
            1e4,
            1e5,
            .. thresholds.SelectMany(threshold => new[] { threshold * 0.9999, threshold, threshold * 1.0001 }),
        ];
        double[] trials =
        [
            1,
            2,
            3,
            10,
            63,
            64,
            65,
            70,
            100,
            300,
            1000,
            5119,
            5121,
            1e4,
            1e5,
            1e6,
            1 << 23,
            (1 << 24) + 1,
            Math.Pow(2, 32) + 1,
            1e12,
        ];
        return (
            from n in trials
            from variance in variances.Append(n / 4)
            where n <= mostTrials && variance <= Math.Min(n / 4, LargestVariance)
            let p = 2 * variance / n / (1 + Math.Sqrt(1 - 4 * variance / n))
            from side in new[] { p, 1 - p }
            where side < 1
            select WorstGap(sampler, n, side)
        ).Max();
    }

    private static double[] Widest<T>(double n, double p, double[] uniforms)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Counts<Lanes512<T>, T>(n, p, uniforms);
        }

        return Vector256.IsHardwareAccelerated
            ? Counts<Lanes256<T>, T>(n, p, uniforms)
            : Counts<Lanes128<T>, T>(n, p, uniforms);
    }
}
