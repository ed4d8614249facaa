using Specialized.Reports;
using Specialized.Scheduling;

namespace Specialized.Cli.Tests;

/// <summary>What is made of measured times. The times here are made up.</summary>
public class TimeRemainingTests
{
    [Theory]
    [InlineData(0.0)]
    [InlineData(1.0)]
    [InlineData(20.0)]
    public void A_slow_start_gives_no_estimate_until_the_rate_is_known(double start)
    {
        const double Work = 600;
        var remaining = new TimeRemaining();
        double? first = null;
        for (double worked = 0.003; worked < Work; worked += 0.05)
        {
            remaining.Add(start + worked, worked / Work);
            if (remaining.Seconds is double left)
            {
                first ??= worked;
                Assert.InRange(left / (Work - worked), 0.99, 1.6);
            }
        }

        // The rates agree after three times the start, and must for a second. The kept reports lie 2% apart, so
        // agreement can come one of them late, and be broken off for one more.
        Assert.InRange(start + (first ?? Work), 1, 3 * start * 1.02 * 1.02 + 1.5);
    }

    [Fact]
    public void Rates_that_agree_for_a_moment_give_no_estimate()
    {
        var remaining = new TimeRemaining();
        foreach ((double seconds, double fraction) in new[] { (0.2, 1e-4), (0.4, 2e-4), (0.8, 2e-3), (1.6, 2e-2) })
        {
            remaining.Add(seconds, fraction);
            Assert.Null(remaining.Seconds);
        }
    }

    [Fact]
    public void Uneven_work_gets_an_estimate_in_the_end()
    {
        var remaining = new TimeRemaining();
        remaining.Add(1, 0.1);
        Assert.Null(remaining.Seconds);
        remaining.Add(1.5, 0.5);
        Assert.Equal(1.5, remaining.Seconds);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1.0)]
    [InlineData(500.0)]
    public void A_stretch_takes_the_same_time_however_slow_the_machine(double slowness)
    {
        const int Cost = 500;
        const int Replicates = 8;
        var stretch = new Stretch(Cost);
        double seconds = 0;
        for (int round = 0; round < 20; round++)
        {
            seconds = stretch.Generations(Replicates) * Replicates * Cost * 1e-9 * slowness;
            Assert.InRange(seconds, 0, round == 0 ? 1 : 1.1 * Stretch.AimedSeconds);
            stretch.Took(seconds, wasWhole: true);
        }

        Assert.InRange(seconds / Stretch.AimedSeconds, 0.9, 1.1);
    }

    [Fact]
    public void A_stretch_that_ended_early_does_not_lengthen_the_next()
    {
        var stretch = new Stretch(500);
        long before = stretch.Generations(1);
        stretch.Took(1e-6, wasWhole: false);
        Assert.Equal(before, stretch.Generations(1));
    }
}
