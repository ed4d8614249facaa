using CsCheck;
using MathNet.Numerics.Distributions;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using Specialized.Verification;

namespace Specialized.Tests.Numerics;

/// <summary>
/// The sweep over both sides of every threshold is a check of `verify`, which VerifyCommandTests runs.
/// </summary>
public class BirthSamplerTests
{
    private const double Bound = 2e-5;

    private static readonly double[] Sweep = [0, .. Enumerable.Range(1, 4095).Select(i => i / 4096.0), 1];

    /// <summary>
    /// Means from 0.001 to 10,000. Half are Poisson, and the others have an excess from 0.001 to 200.
    /// </summary>
    private static readonly Gen<(double Mean, double Excess)> Draws = Gen.Select(
        Gen.Double[-3, 4],
        Gen.Double[-3, 2.3],
        Gen.Bool,
        (mean, excess, isPoisson) => (Math.Pow(10, mean), isPoisson ? 0 : Math.Pow(10, excess))
    );

    [Fact]
    public void The_distribution_function_is_within_its_bound_for_random_draws() =>
        Assert.All(Draws.Cases(200), draw =>
            Assert.InRange(BirthInversion.WorstGap(BirthInversion.Double, draw.Mean, draw.Excess), 0, Bound)
        );

    [Fact]
    public void The_sweep_sees_a_mean_that_is_off_by_a_ten_thousandth() =>
        Assert.InRange(
            BirthInversion.WorstGap((mean, excess, u) => BirthInversion.Single(1.0001 * mean, excess, u), 20, 1),
            Bound,
            1
        );

    [Fact]
    public void Counts_are_whole_rising_in_u_and_the_same_at_every_width()
    {
        foreach ((double mean, double excess) in Draws.Where(draw => draw.Excess < 2).Cases(40))
        {
            double[] counts = BirthInversion.Single(mean, excess, Sweep);
            Assert.All(counts, count => Assert.True(count >= 0 && count == Math.Floor(count)));
            Assert.Equal(counts.Order(), counts);
            Assert.Equal(counts, BirthInversion.Counts<Lanes512<float>, float>(mean, excess, Sweep));
            Assert.Equal(counts, BirthInversion.Counts<Lanes128<float>, float>(mean, excess, Sweep));
            Assert.Equal(counts, BirthInversion.Counts<ScalarLane<float>, float>(mean, excess, Sweep));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.5)]
    public void Nobody_has_no_offspring(double excess) =>
        Assert.All(BirthInversion.Single(0, excess, Sweep).Concat(BirthInversion.Double(0, excess, Sweep)), count =>
            Assert.Equal(0, count)
        );

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(40, 0)]
    [InlineData(5, 50)]
    [InlineData(40, 0.01)]
    public void Probabilities_match_an_independent_library(double mean, double excess)
    {
        for (int k = 0; k < 150; k++)
        {
            double expected =
                excess == 0 ? Poisson.PMFLn(mean, k) : NegativeBinomial.PMFLn(mean / excess, 1 / (1 + excess), k);
            Assert.Equal(expected, ExactBirths.LogProbability(k, mean, excess), 1e-9);
        }
    }
}
