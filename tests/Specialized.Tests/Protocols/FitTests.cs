using Specialized.Numerics.Fits;
using Specialized.Protocols.Ensemble;

namespace Specialized.Tests.Protocols;

public class FitTests
{
    private static readonly double[] Times = [.. Enumerable.Range(0, 101).Select(i => 100.0 * i)];

    [Fact]
    public void The_decay_fit_leaves_out_the_transient_and_the_samples_with_few_survivors()
    {
        double[] heterozygosity =
        [
            .. Times.Select(t => t > 8000 ? 1e-9 : 0.5 * Math.Exp(-1e-4 * Math.Max(t - 3000, 0))),
        ];
        DecayFit fit = DecayFit.Of(
            Times,
            heterozygosity,
            [.. Times.Select(t => t > 8000 ? 49.0 : 50)],
            fewest: 50,
            settled: 1000
        );
        Assert.Equal(1e-4, fit.Rate, 1e-12);
        Assert.Equal(80, fit.Last);
        Assert.InRange(fit.First, 30, 45);
    }

    [Fact]
    public void A_power_law_gives_its_exponent_with_the_propagated_error()
    {
        Estimate? exponent = PowerLaw.Exponent([
            (100, new Estimate(1, 0.03)),
            (10_000, new Estimate(0.1, 0.004)),
            (1_000_000, null),
        ]);
        Assert.Equal(-0.5, exponent!.Value, 1e-12);
        Assert.Equal(0.05 / Math.Log(100), exponent.Error!.Value, 1e-12);
    }

    [Fact]
    public void The_bootstrap_error_of_a_mean_is_the_textbook_one()
    {
        double[] values = [.. Enumerable.Range(0, 100).Select(i => Math.Sin(i * i))];
        var sums = new GroupedSums(1);
        Array.ForEach(values, value => sums.NextReplicate()[0] += value);
        Estimate mean = sums.Bootstrap(default, totals => [totals[0] / totals[1]])[0]!;
        Assert.Equal(values.Average(), mean.Value, 1e-12);

        // 400 resamples scatter by 3.5%, so this fails once in 50,000.
        Expect.Close(MathNet.Numerics.Statistics.Statistics.StandardDeviation(values) / 10, mean.Error, 0.15);
    }
}
