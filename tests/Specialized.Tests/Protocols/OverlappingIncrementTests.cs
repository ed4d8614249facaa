using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Protocols.Stationary;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class OverlappingIncrementTests
{
    private const double Diffusion = 2e-6;
    private const double Loss = 5e-7;

    [Theory]
    [InlineData(10, 1_000_000, true, true, true)]
    [InlineData(10, 10_000, true, false, true)]
    [InlineData(5, 1_000_000, true, true, false)]
    [InlineData(3, 1_000_000, true, false, false)]
    [InlineData(10, 100, false, false, false)]
    public void A_front_gets_the_savings_that_are_safe_for_it(
        double b,
        long capacity,
        bool overlaps,
        bool keepsLabels,
        bool projects
    )
    {
        PointPlan plan = new Planner(1).Plan(new(Cooperative(b), capacity), new());
        var schedule = (StationarySchedule)plan.Schedule;
        Assert.Equal(
            (overlaps, keepsLabels, projects),
            (schedule.Overlaps, schedule.KeepsLabels, schedule.ProjectsNoise)
        );
        Assert.Equal(overlaps, plan.Facts.Behind < 150);
    }

    /// <summary>
    /// The position and the frequency are random walks with known rates. Both are seen through a jitter that is as
    /// large as their change in a lag, and that the fit has to cancel.
    /// </summary>
    [Fact]
    public void The_rates_of_known_random_walks_are_recovered_with_the_errors_that_the_stopping_rule_expects()
    {
        const int Replicates = 4000;
        PointPlan plan = new Planner(1).Plan(new(Cooperative(10), 1_000_000), new());
        RateEstimates exact = Fit(plan, Replicates, jitter: 0);
        RateEstimates jittery = Fit(plan, Replicates, jitter: 1);
        Expect.Agrees(Diffusion, jittery.FrontDiffusion, resolves: 0.04);
        Expect.Agrees(Loss, jittery.DiversityLoss, resolves: 0.04);

        // An error from 128 groups is itself uncertain by 7%.
        double error = exact.FrontDiffusion!.Error!.Value / Diffusion;
        Cycle cycle = ((StationarySchedule)plan.Schedule).Cycle;
        Expect.Close(
            1,
            Math.Sqrt(SampleSize.Replicates(plan.Point, plan.Facts, cycle, Diffusion, error) / Replicates),
            0.3
        );
    }

    private static RateEstimates Fit(PointPlan plan, int replicates, double jitter)
    {
        var schedule = (StationarySchedule)plan.Schedule;
        var random = new RandomStream(StreamKey.FromSeed(1));
        double Normal() => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, random.NextUniform());
        double step = Math.Sqrt(2 * Diffusion * schedule.Length);
        double drift = Math.Sqrt(Loss * schedule.Length);
        IRateFit fit = schedule.CreateFit(plan);
        for (int replicate = 0; replicate < replicates; replicate++)
        {
            long[] times = schedule.Times(plan, replicate);
            double[] positions = new double[times.Length];
            double[] frequencies = new double[times.Length];
            double x = 0;
            double f = 0.5;
            for (int i = 0; i < times.Length; i++)
            {
                x += step * Normal();
                f += drift * Math.Sqrt(f * (1 - f)) * Normal();
                positions[i] = plan.Facts.Velocity * times[i] + x + jitter * step * Normal();
                frequencies[i] = f + jitter * drift / 2 * Normal();
            }

            fit.Add(new Samples(times, positions, [.. frequencies.Select(seen => 2 * seen * (1 - seen))], frequencies));
        }

        return fit.Conclude(plan.Key);
    }
}
