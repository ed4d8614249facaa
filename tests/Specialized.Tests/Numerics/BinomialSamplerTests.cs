using CsCheck;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using Specialized.Verification;

namespace Specialized.Tests.Numerics;

public class BinomialSamplerTests
{
    private const double Bound = 2e-5;
    private static readonly double[] Sweep = [0, .. Enumerable.Range(1, 4095).Select(i => i / 4096.0), 1];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_distribution_function_is_within_its_bound_on_both_sides_of_every_threshold(bool isSingle) =>
        Assert.InRange(
            isSingle ? Inversion.WorstGap(Inversion.Single, 1 << 23) : Inversion.WorstGap(Inversion.Double, 1e12),
            0,
            Bound
        );

    [Fact]
    public void So_it_is_with_the_units_that_older_folders_draw_from() =>
        Assert.InRange(
            Inversion.WorstGap(
                (n, p, uniforms) =>
                    Inversion.Counts<Lanes256<float>, float, BinomialSampler<Lanes256<float>, float>>(
                        n,
                        p,
                        uniforms,
                        NoiseFormat.SingleUnit
                    ),
                1 << 23
            ),
            0,
            Bound
        );

    [Fact]
    public void So_it_is_for_large_counts_with_float32_draws()
    {
        Assert.InRange(Inversion.WorstGap(Inversion.LargeCounts, 1e12), 0, Bound);
        foreach (
            (double logN, double logMean, bool mirror) in Gen.Select(Gen.Double[7, 12], Gen.Double[-3, 5], Gen.Bool)
                .Cases(200)
        )
        {
            double n = Math.Round(Math.Pow(10, logN));
            double p = Math.Pow(10, logMean) / n;
            Assert.InRange(Inversion.WorstGap(Inversion.LargeCounts, n, mirror ? 1 - p : p), 0, Bound);
        }
    }

    /// <summary>The probabilities are too many to sum, but here the binomial is normal within 2e-7.</summary>
    [Theory]
    [InlineData(1e12, 0.5)]
    [InlineData(999_999_999_989, 0.3)]
    public void The_widest_draws_have_the_normal_quantiles_and_both_parities(double n, double p)
    {
        double[] counts = Inversion.LargeCounts(n, p, Sweep);
        double sigma = Math.Sqrt(n * p * (1 - p));
        Assert.All(counts.Zip(Sweep), draw =>
            Assert.Equal(draw.Second, MathNet.Numerics.Distributions.Normal.CDF(n * p, sigma, draw.First), 4e-6)
        );
        Assert.InRange(counts.Count(count => count % 2 == 1), 0.45 * Sweep.Length, 0.55 * Sweep.Length);
    }

    [Theory]
    [InlineData(1e12, 3e-12)]
    [InlineData(1e12, 1 - 3e-12)]
    [InlineData(1e9, 1e-7)]
    [InlineData(1e9, 0.4)]
    public void Large_counts_are_whole_rising_in_u_and_the_same_at_every_width(double n, double p)
    {
        double[] counts = Inversion.LargeCounts<Lanes256<float>, Lanes256<double>>(n, p, Sweep);
        Assert.All(counts, count => Assert.True(count >= 0 && count <= n && count == Math.Floor(count)));
        Assert.Equal(counts.Order(), counts);
        Assert.Equal(counts, Inversion.LargeCounts<Lanes512<float>, Lanes512<double>>(n, p, Sweep));
        Assert.Equal(counts, Inversion.LargeCounts<Lanes128<float>, Lanes128<double>>(n, p, Sweep));
        Assert.Equal(counts, Inversion.LargeCounts<ScalarLane<float>, ScalarLane<double>>(n, p, Sweep));
    }

    [Fact]
    public void The_distribution_function_is_within_its_bound_for_random_draws()
    {
        foreach (
            (double logN, double logP, bool mirror) in Gen.Select(Gen.Double[0, 6.9], Gen.Double[-7, -0.3], Gen.Bool)
                .Cases(300)
        )
        {
            double n = Math.Round(Math.Pow(10, logN));
            double p = mirror ? 1 - Math.Pow(10, logP) : Math.Pow(10, logP);
            Assert.InRange(Inversion.WorstGap(Inversion.Single, n, p), 0, Bound);
        }
    }

    [Fact]
    public void Counts_are_whole_in_range_rising_in_u_and_the_same_at_every_width()
    {
        foreach (
            (double logN, double p) in Gen.Select(Gen.Double[0, 5], Gen.Double[0, 1]).Cases(60).Append((3, 0.999000999))
        )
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
        Assert.All(
            Inversion
                .Single(n, p, Sweep)
                .Concat(Inversion.Double(n, p, Sweep))
                .Concat(Inversion.LargeCounts(n, p, Sweep)),
            count => Assert.Equal(expected, count)
        );

    [Fact]
    public void The_extreme_uniforms_give_plausible_counts_for_a_rare_event()
    {
        // P(X ≥ 2) = 1e-5, P(X ≥ 4) = 2e-11 and P(X ≥ 8) = 7e-24.
        Assert.Collection(
            Inversion.Single(1.6e7, 3e-10, [0, 1]),
            low => Assert.Equal(0, low),
            high => Assert.InRange(high, 2, 3)
        );
        Assert.Collection(
            Inversion.Double(1.6e7, 3e-10, [0, 1]),
            low => Assert.Equal(0, low),
            high => Assert.InRange(high, 4, 7)
        );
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
        double[] scores =
        [
            .. Inversion
                .Double(n, 0.3, [.. Enumerable.Range(0, Points).Select(i => (i + 0.5) / Points)])
                .Select(count => (count - n * 0.3) / sigma),
        ];
        Assert.Equal(0, scores.Average(), 1e-6);
        Assert.Equal(1, scores.Average(score => score * score), 1e-4);
    }
}
