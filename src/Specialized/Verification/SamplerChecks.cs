using Specialized.Models;
using Specialized.Numerics.Sampling;
using Specialized.Simulation.Kernels;

namespace Specialized.Verification;

/// <summary>The samplers against the distributions themselves.</summary>
internal sealed record SamplerChecks(Quantiles Single, Quantiles Double)
{
    private const double Bound = 2e-5;

    public static SamplerChecks OfThisMachine { get; } = new(Inversion.Single, Inversion.Double);

    /// <summary>√draws × the largest gap between the exact sampler's draws and the distribution function.</summary>
    public static double KolmogorovSmirnov(double n, double p, int count, StreamKey key) =>
        KolmogorovSmirnov(
            random => ExactBinomial.Draw(random, n, p, 1 - p),
            k => ExactBinomial.LogProbability(k, n, p),
            Inversion.Span(n * p, Math.Sqrt(n * p * (1 - p))).First,
            count,
            key
        );

    /// <summary>The same for births.</summary>
    public static double KolmogorovSmirnovOfBirths(double mean, double excess, int count, StreamKey key) =>
        KolmogorovSmirnov(
            random => ExactBirths.Draw(random, mean, excess),
            k => ExactBirths.LogProbability(k, mean, excess),
            Inversion.Span(mean, Math.Sqrt(mean * (1 + excess))).First,
            count,
            key
        );

    public IEnumerable<Check> Run(ulong seed)
    {
        yield return new(
            CheckGroup.Sampler,
            "float32 distribution function, largest gap",
            Inversion.WorstGap(Single, SinglePrecision.MaxCapacity),
            Bound
        );
        yield return new(
            CheckGroup.Sampler,
            "float64 distribution function, largest gap",
            Inversion.WorstGap(Double, Limits.MaxCapacity),
            Bound
        );
        yield return new(
            CheckGroup.Sampler,
            "float64 counts with float32 draws, largest gap",
            Inversion.WorstGap(Inversion.LargeCounts, Limits.MaxCapacity),
            Bound
        );

        // Each case passes 2.6 by chance less than once in 300,000.
        (double N, double P)[] cases = [(19, 0.5), (20, 0.5), (1000, 0.999), (1e6, 0.7), (1e12, 2e-11)];
        double distance = cases.Max(draw =>
            KolmogorovSmirnov(draw.N, draw.P, 1_000_000, StreamKey.FromSeed(seed).With(draw.N))
        );
        yield return new(CheckGroup.Sampler, "exact draws, Kolmogorov-Smirnov statistic", distance, 2.6);

        yield return new(
            CheckGroup.Sampler,
            "float32 births, largest gap",
            BirthInversion.WorstGap(BirthInversion.Single, isSingle: true),
            Bound
        );
        yield return new(
            CheckGroup.Sampler,
            "float64 births, largest gap",
            BirthInversion.WorstGap(BirthInversion.Double, isSingle: false),
            Bound
        );
        (double Mean, double Excess)[] births = [(9.9, 0), (10, 0), (1e9, 0), (5, 50), (300, 0.5)];
        distance = births.Max(draw =>
            KolmogorovSmirnovOfBirths(draw.Mean, draw.Excess, 1_000_000, StreamKey.FromSeed(seed).With(draw.Mean))
        );
        yield return new(CheckGroup.Sampler, "exact births, Kolmogorov-Smirnov statistic", distance, 2.6);
    }

    private static double KolmogorovSmirnov(
        Func<RandomStream, double> draw,
        Func<double, double> logProbability,
        double first,
        int count,
        StreamKey key
    )
    {
        var random = new RandomStream(key);
        double[] draws = [.. Enumerable.Range(0, count).Select(_ => draw(random)).Order()];
        double cumulative = 0;
        double worst = 0;
        int below = 0;
        for (double k = first; k <= draws[^1]; k++)
        {
            cumulative += Math.Exp(logProbability(k));
            while (below < count && draws[below] <= k)
            {
                below++;
            }

            worst = Math.Max(worst, Math.Abs(cumulative - (double)below / count));
        }

        return worst * Math.Sqrt(count);
    }
}
