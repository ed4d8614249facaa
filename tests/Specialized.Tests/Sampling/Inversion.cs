using System.Numerics;
using Specialized.CompilerServices;
using Specialized.Lanes;
using Specialized.Sampling;

namespace Specialized.Tests.Sampling;

/// <summary>Runs the production sampler on chosen uniforms.</summary>
internal static unsafe class Inversion
{
    public static double[] Single(double n, double p, double[] uniforms) => Counts<Lanes256<float>, float>(n, p, uniforms);

    public static double[] Double(double n, double p, double[] uniforms) => Counts<Lanes256<double>, double>(n, p, uniforms);

    public static double[] Counts<V, T>(double n, double p, double[] uniforms)
        where V : struct, ILanes<V>
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        int length = (uniforms.Length + 15) & -16;
        var memory = new AlignedBuffer<T>(8 * length);
        T* Row(int index, double value)
        {
            memory.Span.Slice(index * length, length).Fill(T.CreateChecked(value));
            return memory.Start + index * length;
        }

        double whole = Math.Round(n * p), cells = Math.Pow(2, V.IsSingle ? 23 : 52);
        var draws = new Draws<T>
        {
            Trials = Row(0, n),
            P = Row(1, p),
            Q = Row(2, 1 - p),
            Whole = Row(3, whole),
            Remainder = Row(4, Math.FusedMultiplyAdd(n, p, -whole)),
            Units = Row(5, 1.5),
            Normals = Row(6, 0),
            Counts = Row(7, 0),
            Length = length,
        };
        for (int i = 0; i < uniforms.Length; i++)
        {
            draws.Units[i] = T.CreateChecked(1 + Math.Clamp(Math.Floor(uniforms[i] * cells), 0, cells - 1) / cells);
        }

        var sampler = new BinomialSampler<V, T>(length);
        Noise.NormalQuantiles<V>(draws.Units, draws.Normals, length);
        sampler.Begin(draws);
        sampler.Finish();
        GC.KeepAlive(sampler);
        return [.. memory.Span.Slice(7 * length, uniforms.Length).ToArray().Select(double.CreateChecked)];
    }

    /// <summary>The largest gap between the sampler's distribution function and the binomial's, found by bisecting u at every step of it.</summary>
    public static double WorstGap(Func<double, double, double[], double[]> sampler, double n, double p)
    {
        double sigma = Math.Sqrt(n * p * (1 - p)), first = Math.Max(0, Math.Floor(n * p - 7 * sigma - 12)), last = Math.Min(n, Math.Ceiling(n * p + 7 * sigma + 12));
        double every = Math.Ceiling((last - first + 1) / 600), sum = 0, term = Math.Exp(ExactBinomial.LogProbability(first, n, p));
        var steps = new List<(double Count, double Cumulative)>();
        for (double k = first, next = first; k <= last; k++)
        {
            sum += term;
            term *= (n - k) / (k + 1) * p / (1 - p);
            if (k == next)
            {
                steps.Add((k, sum));
                next += every;
            }
        }

        Assert.Equal(1, sum, 1e-7);
        double[] below = new double[steps.Count];
        for (double width = 0.5; width > 1e-8; width /= 2)
        {
            double[] counts = sampler(n, p, [.. below.Select(u => u + width)]);
            below = [.. below.Select((u, i) => counts[i] <= steps[i].Count ? u + width : u)];
        }

        return below.Select((u, i) => Math.Abs(u - steps[i].Cumulative)).Max();
    }
}
