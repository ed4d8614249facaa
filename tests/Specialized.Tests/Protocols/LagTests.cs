using MathNet.Numerics.Distributions;
using Specialized.Numerics.Sampling;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Protocols.Stationary;
using Specialized.Scheduling;
using Specialized.Theory;

namespace Specialized.Tests.Protocols;

/// <summary>A run goes on to longer lags until its rates stop changing, and looks again if theory disagrees.</summary>
public class LagTests
{
    private const long Lag = 16;

    /// <summary>
    /// The check raises a false alarm about once in 200 runs, so more than 3 in 40 happen once in 20,000. It is to
    /// catch an oscillation as large as the wandering in one lag, and a mode that doubles D_f and lasts four lags.
    /// </summary>
    [Theory]
    [InlineData(0, 0, 0, 3)]
    [InlineData(1, 0, 36, 40)]
    [InlineData(0, 1, 36, 40)]
    public void Only_a_random_walk_passes_the_check(double oscillation, double slowMode, int least, int most)
    {
        var cycle = new Cycle(Lag, ShortLags: 2);
        int Fails(int run)
        {
            var check = new LagCheck(cycle, velocity: 0);
            StreamKey key = StreamKey.FromSeed(1).With((ulong)run);
            var random = new RandomStream(key);
            for (int replicate = 0; replicate < 128; replicate++)
            {
                check.Add(Walk(cycle.Times(0), oscillation, slowMode, random));
            }

            return check.Fails(key) ? 1 : 0;
        }

        Assert.InRange(Enumerable.Range(0, 40).Sum(Fails), least, most);
    }

    [Fact]
    public void A_contradiction_is_looked_at_again_and_then_told()
    {
        (PointPlan plan, Expectation theory) = Planned(new RunOptions { TargetError = 0.1 });
        Assert.Null(Tally(plan, theory).Plan.Earlier);

        Expectation wrong = Doubled(theory);
        PointResult result = Tally(plan, wrong).Conclude(wrong);
        Assert.Equal(4 * plan.Schedule.Lag, result.Plan.Schedule.Lag);
        Assert.StartsWith("Distrust the predicted D_f.", Assert.Single(result.Warnings));
        Assert.True(result.IsFinished);
    }

    [Fact]
    public void Work_that_the_user_has_fixed_is_not_added_to_and_tells_of_the_contradiction()
    {
        (PointPlan plan, Expectation theory) = Planned(
            new RunOptions { Protocol = Protocol.Stationary, Replicates = 32 }
        );
        PointResult result = Tally(plan, Doubled(theory)).Conclude(Doubled(theory));
        Assert.Equal((plan.Schedule.Lag, 32), (result.Plan.Schedule.Lag, result.Replicates));
        Assert.StartsWith("Distrust D_f.", Assert.Single(result.Warnings));
    }

    [Fact]
    public void All_lags_together_keep_to_the_limit_on_generations()
    {
        const long Limit = 200_000;
        var options = new RunOptions
        {
            LagFactor = 0.02,
            TargetError = 0.1,
            MaxGenerations = Limit,
            Seed = 1,
        };
        PointResult result = Simulator.Run([new(TestModels.Cooperative(10), 10_000)], options).Points[0];
        Assert.NotNull(result.Plan.Earlier);
        Assert.InRange(result.TotalGenerations, Limit / 8, Limit);
        Assert.Contains(result.Warnings, warning =>
            warning.StartsWith("Distrust D_f and Λ. The lags", StringComparison.Ordinal)
        );
    }

    private static (PointPlan, Expectation) Planned(RunOptions options)
    {
        var point = new SweepPoint(BuiltInModels.Catalogue["cooperative"].With(("r0", 0.05), ("B", 12)), 100_000);
        PointPlan plan = new Planner(seed: 1).Plan(point, options);
        return (plan, Forecast.For(point, null).Of(point));
    }

    private static Expectation Doubled(Expectation theory) =>
        theory with
        {
            Predicted = new(theory.Predicted!) { FrontDiffusion = 2 * theory.Predicted!.FrontDiffusion },
        };

    private static PointTally Tally(PointPlan plan, Expectation theory) => PointTally.Of(plan, theory, Simulated);

    private static IEnumerable<ReplicateRecord> Simulated(PointPlan plan)
    {
        var stepper = plan.PrepareStepper()();
        for (int index = 0; ; index++)
        {
            IReplicate replicate = plan.Protocol.Start(plan, index, stepper, checkpoint: null);
            plan.Protocol.Advance([replicate], long.MaxValue);
            yield return replicate.Record(plan.Precision);
        }
    }

    /// <summary>
    /// A walk of the variance 1 in a lag, with a sine and a velocity that is remembered for four lags.
    /// </summary>
    private static Samples Walk(long[] times, double oscillation, double slowMode, RandomStream random)
    {
        const double Memory = 4 * Lag;
        double Gaussian() => Normal.InvCDF(0, 1, random.NextUniform());
        double phase = Math.Tau * random.NextUniform();
        double speed = Gaussian();
        double kept = Math.Exp(-4 / Memory);
        double[] path = new double[times[^1] / 4 + 1];
        for (int i = 1; i < path.Length; i++)
        {
            speed = kept * speed + Math.Sqrt(1 - kept * kept) * Gaussian();
            path[i] =
                path[i - 1] + Gaussian() * Math.Sqrt(4.0 / Lag) + 4 * speed * Math.Sqrt(slowMode / (2 * Memory * Lag));
        }

        return new(times, [.. times.Select(t => path[t / 4] + oscillation * Math.Sin(0.61 * t + phase))], [], []);
    }
}
