using System.Numerics;
using System.Runtime.Intrinsics;
using Specialized.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;

namespace Specialized.Verification;

/// <summary>
/// The counts that a sampler of births gives at each of the uniforms, for the variance mean·(1 + excess).
/// </summary>
internal delegate double[] BirthQuantiles(double mean, double excess, double[] uniforms);

/// <summary>Runs the production sampler of births on chosen uniforms.</summary>
internal static unsafe class BirthInversion
{
    /// <summary>The negative binomial's tail is followed until it has fallen by e to this power.</summary>
    private const double TailLengths = 25;

    /// <summary>
    /// Beyond this the sum of the probabilities takes too long, and the sampler has long been normal.
    /// </summary>
    private const double LargestVariance = 1e9;

    /// <summary>
    /// The largest mean in a kernel of float32: its rounding then reaches the error that a mean may have.
    /// </summary>
    private const double LargestSingleMean = 2e5;

    public static double[] Single(double mean, double excess, double[] uniforms) =>
        Widest<float>(mean, excess, uniforms);

    public static double[] Double(double mean, double excess, double[] uniforms) =>
        Widest<double>(mean, excess, uniforms);

    public static double[] Counts<V, T>(double mean, double excess, double[] uniforms)
        where V : struct, ILanes<V>
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        int length = Inversion.RowLength(uniforms);
        var memory = new AlignedBuffer<T>(4 * length);
        T* means = memory.Start;
        T* excesses = means + length;
        T* words = excesses + length;
        T* normals = words + length;
        new Span<T>(means, length).Fill(T.CreateChecked(mean));
        new Span<T>(excesses, length).Fill(T.CreateChecked(excess));
        NoiseFormat format = Inversion.UsualFormat<V>();
        Inversion.WriteWords(uniforms, words, format);
        Noise.NormalQuantiles<V>(format, words, normals, length);
        if (excess > 0)
        {
            var sampler = new BirthSampler<V, T, NegativeBinomialLaw>(length, excess, format);
            sampler.Draw(means, excesses, words, normals, means, length);
            GC.KeepAlive(sampler);
        }
        else
        {
            var sampler = new BirthSampler<V, T, PoissonLaw>(length, 0, format);
            sampler.Draw(means, excesses, words, normals, means, length);
            GC.KeepAlive(sampler);
        }

        return [.. memory.Span[..uniforms.Length].ToArray().Select(double.CreateChecked)];
    }

    /// <summary>The largest gap between the sampler's distribution function and the true one.</summary>
    public static double WorstGap(BirthQuantiles sampler, double mean, double excess)
    {
        (double first, double last) = Inversion.Span(mean, Math.Sqrt(mean * (1 + excess)));
        return Inversion.WorstGap(
            uniforms => sampler(mean, excess, uniforms),
            (first, Math.Ceiling(last + TailLengths * excess)),
            Math.Exp(ExactBirths.LogProbability(first, mean, excess)),
            k => (mean + excess * k) / ((1 + excess) * (k + 1))
        );
    }

    /// <summary>The largest gap over all of <see cref="Cases"/>.</summary>
    public static double WorstGap(BirthQuantiles sampler, bool isSingle) =>
        Cases(isSingle).Max(each => WorstGap(sampler, each.Mean, each.Excess));

    /// <summary>
    /// Poisson draws and k from 0.1 to 1000, at w from 0.05 to 20: a few adults, and both sides of every threshold. In
    /// float32 they are those that a kernel of that precision is used for.
    /// </summary>
    public static IEnumerable<(double Mean, double Excess)> Cases(bool isSingle)
    {
        double[] shapes = [double.PositiveInfinity, 1000, 100, 20, 5, 2, 1, 0.5, 0.1];
        double[] fecundities = [0.05, 1, 1.2, 5, 8.4, 20];
        double[] adults = [1, 2, 3, 7, 30, 100, 1e4];
        double[] arrivals = [1e-7, 1e-5, 1e-3, 0.3, 15, 17, 20, 1e6, 1e8];
        var cases =
            from k in shapes
            from w in fecundities
            let excess = w / k
            let summed = BirthSampler.SummedBelow(excess)
            let thresholds = new[]
            {
                summed,
                BirthSampler.WideMean + BirthSampler.WideShape * excess,
                BirthSampler.LongestSingleSum,
            }
            from mean in adults
                .Select(n => n * w)
                .Concat(thresholds.SelectMany(at => new[] { at * 0.9999, at, at * 1.0001 }))
                .Concat(excess == 0 ? arrivals : [])
            let fitsSingle = Math.Min(mean, summed) <= BirthSampler.LongestSingleSum
                && excess <= BirthSampler.LargestSingleExcess
                && mean <= LargestSingleMean
            where mean * (1 + excess) <= LargestVariance && (fitsSingle || !isSingle)
            select (mean, excess);
        return cases.Distinct();
    }

    private static double[] Widest<T>(double mean, double excess, double[] uniforms)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Counts<Lanes512<T>, T>(mean, excess, uniforms);
        }

        return Vector256.IsHardwareAccelerated
            ? Counts<Lanes256<T>, T>(mean, excess, uniforms)
            : Counts<Lanes128<T>, T>(mean, excess, uniforms);
    }
}
