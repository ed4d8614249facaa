using CsCheck;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class StationaryTests
{
    [Fact]
    public void It_is_the_default_and_stops_at_its_target_on_the_lattice_theory()
    {
        PointResult result = Run(new(Cooperative(10), 1_000_000), new());
        Assert.Equal(Protocol.Stationary, result.Protocol);
        Expect.Agrees(1.9330216e-6, result.FrontDiffusion, resolves: 0.23);
        Expect.Agrees(5.0504862e-7, result.DiversityLoss, resolves: 0.23);
        Assert.All([result.FrontDiffusion!, result.DiversityLoss!], rate =>
            Assert.InRange(rate.Error!.Value / rate.Value, 0.03, 0.05)
        );
    }

    [Fact]
    public void It_agrees_with_the_ensemble_protocol_for_a_pulled_front()
    {
        var point = new SweepPoint(Cooperative(0, r0: 0.05), 2000) { Patches = 140 };
        PointResult stationary = Run(point, new() { TargetError = 0.025 });
        PointResult ensemble = Run(point, new() { Replicates = 4000, Generations = 3000 });
        Expect.Agrees(ensemble.Velocity, stationary.Velocity, resolves: 0.003);
        Expect.Agrees(ensemble.FrontDiffusion, stationary.FrontDiffusion, resolves: 0.16);
        Expect.Agrees(ensemble.DiversityLoss, stationary.DiversityLoss, resolves: 0.16);
    }

    [Fact]
    public void It_measures_the_exact_loss_of_diversity_of_a_deterministic_front()
    {
        PointResult result = Run(new(Allee(-0.9), 10_000) { Front = FrontRule.Deterministic }, new());
        Expect.Agrees(4.356e-5, result.DiversityLoss, resolves: 0.23);
        Expect.Agrees(1.0 / 18, result.Velocity, resolves: 1e-5);
        Assert.Equal(new Estimate(0, 0), result.FrontDiffusion);
    }

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0.1, 8)]
    public void The_precisions_agree_with_the_exact_kernel(double r0, double b)
    {
        var point = new SweepPoint(Cooperative(b, r0), 500) { Patches = 64 };
        PointResult exact = Run(point, new() { TargetError = 0.02, Kernel = "exact" });
        foreach (string kernel in new[] { "float32-256", "float64-256" })
        {
            PointResult fast = Simulator
                .Run(
                    [point],
                    new()
                    {
                        TargetError = 0.01,
                        Kernel = kernel,
                        Seed = 2,
                    }
                )
                .Points[0];
            Expect.Agrees(exact.Velocity, fast.Velocity, resolves: 0.002);
            Expect.Agrees(exact.FrontDiffusion, fast.FrontDiffusion, resolves: 0.1);
            Expect.Agrees(exact.DiversityLoss, fast.DiversityLoss, resolves: 0.1);
        }
    }

    [Fact]
    public void Stopping_does_not_depend_on_threads()
    {
        SweepPoint[] points =
        [
            new(Cooperative(3, r0: 0.1), 1000) { Patches = 80 },
            new(Cooperative(8, r0: 0.05), 1000),
        ];
        object[] Numbers(int threads) =>
            [
                .. Simulator
                    .Run(points, new() { Seed = 1, Threads = threads })
                    .Points.Select(point =>
                        (object)(point.Velocity, point.FrontDiffusion, point.DiversityLoss, point.TotalGenerations)
                    ),
            ];
        Assert.Equal(Numbers(1), Numbers(3));
        Assert.Equal(Numbers(1), Numbers(8));
    }

    [Fact]
    public void A_limit_on_work_ends_a_point_with_the_error_it_has()
    {
        PointResult result = Run(
            new(Cooperative(10), 10_000),
            new() { TargetError = 0.001, MaxGenerations = 1_000_000 }
        );
        Assert.InRange(result.TotalGenerations, 900_000, 1_000_000);
        Assert.NotNull(result.DiversityLoss);
        Assert.Contains(result.Warnings, warning => warning.Contains("limit on generations"));
    }

    [Fact]
    public void A_time_limit_ends_every_point_and_says_so()
    {
        SweepResult result = Simulator.Run(
            [new(Cooperative(10), 10_000), new(Cooperative(10), 20_000)],
            new()
            {
                TargetError = 0.0001,
                TimeLimit = TimeSpan.FromSeconds(0.3),
                Seed = 1,
            }
        );
        Assert.All(result.Points, point =>
            Assert.Contains(point.Warnings, warning => warning.Contains("A time limit"))
        );
    }

    [Fact]
    public void Lags_that_are_too_short_are_noticed() =>
        Assert.Contains(
            Run(
                new(Cooperative(3), 10_000),
                new()
                {
                    LagFactor = 0.05,
                    Protocol = Protocol.Stationary,
                    Replicates = 400,
                }
            ).Warnings,
            warning => warning.Contains("lags were too short")
        );

    [Fact]
    public void A_slow_front_gets_a_longer_lag()
    {
        long Lag(GrowthFunction growth) => new Planner(1).Plan(new(growth, 10_000), new()).Schedule.Lag.Value;
        Assert.InRange(Lag(Allee(0.3)), 4 * 0.5 / (0.01 * 0.01) * 0.9, 1e5);
        Assert.InRange(Lag(Cooperative(10)), 200, 1000);
    }

    [Fact]
    public void Shards_get_every_replicate_once_and_about_equal_costs()
    {
        PointPlan model = new Planner(1).Plan(
            new(Cooperative(10), 10_000),
            new() { Replicates = 1, Generations = 1000 }
        );
        Gen<PointPlan> plan = Gen.Select(Gen.Int[1, 300], Gen.Long[100, 900], Gen.Bool, (replicates, cost, whole) =>
            model with
            {
                Goal = new(replicates, whole ? 0.05 : null, replicates),
                GenerationCost = cost,
            }
        );
        foreach ((PointPlan[] drawn, int count) in Gen.Select(plan.Array[1, 12], Gen.Int[1, 20]).Cases(300))
        {
            PointPlan[] plans = [.. drawn.Select((each, i) => each with { Id = $"{i}" })];
            List<Share>[] shards = Share.Divide(plans, count);
            Assert.All(plans, each =>
                Assert.Equal(
                    Enumerable.Range(0, each.Goal.Replicates),
                    shards
                        .SelectMany(shares => shares)
                        .Where(share => share.Plan == each)
                        .SelectMany(share => Enumerable.Range(share.From, share.To - share.From))
                )
            );
            double largestPiece = plans.Max(each => each.Goal.TargetError is null ? each.ReplicateCost : each.Cost);
            Assert.All(shards, shares =>
                Assert.InRange(
                    shares.Sum(share => (share.To - share.From) * share.Plan.ReplicateCost),
                    0,
                    plans.Sum(each => each.Cost) / count + 1.001 * largestPiece
                )
            );
        }
    }

    private static PointResult Run(SweepPoint point, RunOptions options) =>
        Simulator.Run([point], options with { Seed = 1 }).Points[0];
}
