using MathNet.Numerics.Distributions;
using Specialized.Sampling;

namespace Specialized.Tests.Sampling;

public class ExactBinomialTests
{
    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(40, 0.5)]
    [InlineData(1000, 0.02)]
    [InlineData(1000, 0.999000999)]
    public void Probabilities_match_an_independent_library(int n, double p)
    {
        for (int k = 0; k <= n; k++)
        {
            Assert.Equal(Binomial.PMFLn(p, n, k), ExactBinomial.LogProbability(k, n, p), 1e-9);
        }
    }

    /// <summary>A Kolmogorov-Smirnov test, with a false alarm less than once in 100,000 per case.</summary>
    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(19, 0.5)]
    [InlineData(20, 0.5)]
    [InlineData(1000, 0.999000999)]
    [InlineData(1000, 0.011)]
    [InlineData(1e6, 0.7)]
    [InlineData(1e12, 2e-11)]
    [InlineData(1e12, 0.3)]
    public void Draws_follow_the_binomial_distribution(double n, double p)
    {
        const int Draws = 400_000;
        var random = new RandomStream(StreamKey.FromSeed(1));
        double[] draws = [.. Enumerable.Range(0, Draws).Select(_ => ExactBinomial.Draw(random, n, p, 1 - p)).Order()];
        double cumulative = 0, worst = 0;
        int below = 0;
        for (double k = Math.Max(0, Math.Floor(n * p - 7 * Math.Sqrt(n * p * (1 - p)) - 12)); k <= draws[^1]; k++)
        {
            cumulative += Math.Exp(ExactBinomial.LogProbability(k, n, p));
            while (below < Draws && draws[below] <= k)
            {
                below++;
            }

            worst = Math.Max(worst, Math.Abs(cumulative - (double)below / Draws));
        }

        Assert.InRange(worst * Math.Sqrt(Draws), 0, 2.5);
    }
}
