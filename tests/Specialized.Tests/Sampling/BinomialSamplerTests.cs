using CsCheck;
using Specialized.Lanes;
using Specialized.Sampling;
using Xunit.Abstractions;

namespace Specialized.Tests.Sampling;

public class BinomialSamplerTests(ITestOutputHelper output)
{
    private const double Bound = 2e-5;
    private static readonly double[] Sweep = [0, .. Enumerable.Range(1, 4095).Select(i => i / 4096.0), 1];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_distribution_function_is_within_its_bound_on_both_sides_of_every_threshold(bool isSingle)
    {
        double[] thresholds = [BinomialSampler<ScalarLane<float>, float>.AsymptoticVariance, BinomialSampler<ScalarLane<float>, float>.WideVariance];
        double[] variances = [1e-3, 0.125, 1, 5, 12, 17, 20, 30, 100, 1e4, 1e5, .. thresholds.SelectMany(threshold => new[] { threshold * 0.9999, threshold, threshold * 1.0001 })];
        double[] trials = [1, 2, 3, 10, 63, 64, 65, 70, 100, 300, 1000, 5119, 5121, 1e4, 1e5, 1e6, 1 << 23, .. isSingle ? [] : new[] { (1 << 24) + 1, Math.Pow(2, 32) + 1, 1e12 }];
        var grid = from n in trials
                   from variance in variances.Append(n / 4)
                   where variance <= Math.Min(n / 4, 1e7)
                   let p = 2 * variance / n / (1 + Math.Sqrt(1 - 4 * variance / n))
                   from side in new[] { p, 1 - p }
                   where side < 1
                   select (Gap: Inversion.WorstGap(isSingle ? Inversion.Single : Inversion.Double, n, side), n, side);
        var worst = grid.Max();
        output.WriteLine($"{worst}");
        Assert.InRange(worst.Gap, 0, Bound);
    }

    [Fact]
    public void The_distribution_function_is_within_its_bound_for_random_draws()
    {
        foreach ((double logN, double logP, bool mirror) in Gen.Select(Gen.Double[0, 6.9], Gen.Double[-7, -0.3], Gen.Bool).Cases(300))
        {
            double n = Math.Round(Math.Pow(10, logN)), p = mirror ? 1 - Math.Pow(10, logP) : Math.Pow(10, logP);
            Assert.InRange(Inversion.WorstGap(Inversion.Single, n, p), 0, Bound);
        }
    }

    [Fact]
    public void Counts_are_whole_in_range_rising_in_u_and_the_same_at_every_width()
    {
        foreach ((double logN, double p) in Gen.Select(Gen.Double[0, 5], Gen.Double[0, 1]).Cases(60).Append((3, 0.999000999)))
        {
            double n = Math.Round(Math.Pow(10, logN));
            double[] counts = Inversion.Single(n, p, Sweep);
            Assert.All(counts, count => Assert.True(count >= 0 && count <= n && count == Math.Floor(count)));
            Assert.Equal(counts.Order(), counts);
            Assert.Equal(counts, Inversion.Counts<Lanes512<float>, float>(n, p, Sweep));
            Assert.Equal(counts, Inversion.Counts<Lanes128<float>, float>(n, p, Sweep));
            Assert.Equal(counts, Inversion.Counts<ScalarLane<float>, float>(n, p, Sweep));
        }
    }

    [Theory]
    [InlineData(0, 0.3, 0)]
    [InlineData(1, 0, 0)]
    [InlineData(1, 1, 1)]
    [InlineData(1000, 0, 0)]
    [InlineData(1000, 1, 1000)]
    public void A_certain_draw_has_one_outcome(double n, double p, double expected) =>
        Assert.All(Inversion.Single(n, p, Sweep).Concat(Inversion.Double(n, p, Sweep)), count => Assert.Equal(expected, count));

    [Fact]
    public void The_extreme_uniforms_give_plausible_counts_for_a_rare_event()
    {
        // P(X ≥ 2) = 1e-5, P(X ≥ 4) = 2e-11 and P(X ≥ 8) = 7e-24.
        Assert.Collection(Inversion.Single(1.6e7, 3e-10, [0, 1]), low => Assert.Equal(0, low), high => Assert.InRange(high, 2, 3));
        Assert.Collection(Inversion.Double(1.6e7, 3e-10, [0, 1]), low => Assert.Equal(0, low), high => Assert.InRange(high, 4, 7));
    }

    [Theory]
    [InlineData((1 << 24) + 1)]
    [InlineData(2147483648)]
    [InlineData(4294967297)]
    [InlineData(1e12)]
    public void Large_capacities_have_the_right_mean_and_variance(double n)
    {
        const int Points = 200_000;
        double sigma = Math.Sqrt(n * 0.3 * 0.7);
        double[] scores = [.. Inversion.Double(n, 0.3, [.. Enumerable.Range(0, Points).Select(i => (i + 0.5) / Points)]).Select(count => (count - n * 0.3) / sigma)];
        Assert.Equal(0, scores.Average(), 1e-6);
        Assert.Equal(1, scores.Average(score => score * score), 1e-4);
    }
}
