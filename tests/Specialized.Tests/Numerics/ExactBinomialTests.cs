using MathNet.Numerics.Distributions;
using Specialized.Numerics.Sampling;
using Specialized.Verification;

namespace Specialized.Tests.Numerics;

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
    public void Draws_follow_the_binomial_distribution(double n, double p) =>
        Assert.InRange(SamplerChecks.KolmogorovSmirnov(n, p, 400_000, StreamKey.FromSeed(1)), 0, 2.5);
}
