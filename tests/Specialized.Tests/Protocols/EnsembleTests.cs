using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class EnsembleTests
{
    [Fact]
    public void A_fully_pushed_front_has_the_rates_of_the_lattice_theory()
    {
        PointResult result = Run(new(Cooperative(10), 10_000), new() { Replicates = 1500, Generations = 10_000 });
        Expect.Agrees(0.09542506 - 0.2753311e-4, result.Velocity, resolves: 3e-4);
        Expect.Agrees(1.9330216e-4, result.FrontDiffusion, resolves: 0.2);
        Expect.Agrees(0.50504862e-4, result.DiversityLoss, resolves: 0.25);
        Assert.False(result.IsSuspect);
    }

    [Fact]
    public void A_deterministic_front_does_not_wander_but_loses_diversity()
    {
        // Λ from the exact recursion for the two-point heterozygosity.
        PointResult result = Run(
            new(Allee(-0.9), 10_000) { Front = FrontRule.Deterministic },
            new() { Replicates = 1400, Generations = 15_000 }
        );
        Expect.Agrees(4.355e-5, result.DiversityLoss, resolves: 0.25);
        Assert.Equal(new Estimate(0, 0), result.FrontDiffusion);
    }

    /// <summary>Each count is binomial(60, 0.68), which leaves 26…54 once in 20,000.</summary>
    [Fact]
    public void About_two_thirds_of_the_error_bars_cover_the_pooled_mean()
    {
        var point = new SweepPoint(Cooperative(10, r0: 0.05), 4000) { Patches = 80 };
        PointResult[] results =
        [
            .. Enumerable
                .Range(1, 60)
                .Select(seed =>
                    Run(
                        point,
                        new()
                        {
                            Replicates = 100,
                            Generations = 2500,
                            Seed = (ulong)seed,
                        }
                    )
                ),
        ];
        foreach (
            Func<PointResult, Estimate?> quantity in new Func<PointResult, Estimate?>[]
            {
                r => r.Velocity,
                r => r.FrontDiffusion,
                r => r.DiversityLoss,
            }
        )
        {
            double mean = results.Average(result => quantity(result)!.Value);
            Assert.InRange(
                results.Count(result => Math.Abs(quantity(result)!.Value - mean) < quantity(result)!.Error),
                26,
                54
            );
        }
    }

    [Fact]
    public void Results_depend_on_the_seed_but_not_on_threads_or_other_points()
    {
        SweepPoint point = new(Cooperative(3), 1000);
        SweepPoint other = new(Cooperative(0), 100);
        var options = new RunOptions
        {
            Replicates = 17,
            Generations = 4000,
            Seed = 1,
        };
        static object Numbers(PointResult result) =>
            (result.Velocity, result.FrontDiffusion, result.DiversityLoss, result.TotalGenerations);
        object expected = Numbers(Run(point, options with { Threads = 1 }));
        Assert.Equal(expected, Numbers(Run(point, options with { Threads = 3 })));
        Assert.Equal(expected, Numbers(Simulator.Run([other, point], options with { Threads = 8 }).Points[1]));
        Assert.NotEqual(expected, Numbers(Run(point, options with { Seed = 2 })));
    }

    [Fact]
    public void One_replicate_gives_a_speed_without_an_error_and_says_why()
    {
        PointResult result = Run(new(Cooperative(10), 10_000), new() { Replicates = 1, Generations = 5000 });
        Assert.Null(result.Velocity!.Error);
        Assert.All([result.FrontDiffusion, result.DiversityLoss], Assert.Null);
        Assert.Contains("One replicate", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Replicates_that_fix_before_the_fit_give_no_loss_of_diversity_and_say_why()
    {
        PointResult result = Run(
            new(Cooperative(0, r0: 0.5), 10) { Patches = 64, Migration = 0.02 },
            new() { Replicates = 50, Generations = 3000 }
        );
        Assert.Null(result.DiversityLoss);
        Assert.Matches("had fixed.*The stationary protocol can measure it", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_smallest_capacities_give_a_speed_and_explain_the_rest(long capacity)
    {
        PointResult result = Run(new(Cooperative(3), capacity), new() { Replicates = 30, Generations = 5000 });
        Assert.InRange(result.Velocity!.Value, 0, 0.0722);
        Assert.Null(result.DiversityLoss);
        Assert.Contains(result.Warnings, warning => warning.Contains("No loss of diversity is fitted"));
    }

    [Theory]
    [InlineData(1, "too short to fit anything")]
    [InlineData(2, "still settling")]
    [InlineData(3, "still settling")]
    [InlineData(500, "still settling")]
    public void A_run_that_is_too_short_says_so(long generations, string cause)
    {
        PointResult result = Run(new(Cooperative(3), 1000), new() { Replicates = 30, Generations = generations });
        Assert.Contains(cause, result.Warnings[0]);
        Assert.Null(result.DiversityLoss);
    }

    [Fact]
    public void A_run_that_is_shorter_than_the_windows_passage_takes_the_loss_from_the_front()
    {
        PointResult result = Run(new(Cooperative(10), 10_000), new() { Replicates = 4000, Generations = 1500 });
        Expect.Agrees(0.50504862e-4, result.DiversityLoss, resolves: 0.2);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_list_of_capacities_gives_exponents_that_hold_up_to_the_largest()
    {
        SweepPoint[] points =
        [
            .. new[] { 100, 10_000, 100_000_000, 1_000_000_000_000 }.Select(capacity => new SweepPoint(
                Cooperative(10, r0: 0.04),
                capacity
            )),
        ];
        ScalingExponents exponents = Assert.Single(
            Simulator
                .Run(
                    points,
                    new()
                    {
                        Replicates = 100,
                        Generations = 4000,
                        Seed = 1,
                    }
                )
                .Exponents
        );
        Assert.Equal(3, exponents.Points.Count);
        Expect.Agrees(-1, exponents.AlphaD, resolves: 0.07);
        Expect.Agrees(-1, exponents.AlphaH, resolves: 0.1);
    }

    [Fact]
    public void A_run_that_saw_few_excursions_of_the_tip_says_so() =>
        Assert.Contains(
            Run(new(Cooperative(3), 1_000_000_000), new() { Replicates = 20, Generations = 10_000 }).Warnings,
            warning => warning.Contains("Rare excursions")
        );

    [Fact]
    public void Migration_of_everyone_gives_no_loss_of_diversity()
    {
        PointResult result = Run(
            new(Cooperative(10, r0: 0.05), 1000) { Migration = 1 },
            new() { Replicates = 40, Generations = 4000 }
        );
        Assert.Null(result.DiversityLoss);
        Assert.Contains(result.Warnings, warning => warning.Contains("even and odd"));
    }

    [Fact]
    public void A_pinned_front_is_called_so() =>
        Assert.Contains(
            "pinned",
            Assert.Single(
                Run(
                    new(Allee(0.2), 1000) { Front = FrontRule.Deterministic },
                    new() { Replicates = 2, Generations = 20_000 }
                ).Warnings
            )
        );

    [Theory]
    [InlineData(2000)]
    [InlineData(100_000)]
    public void The_error_of_the_speed_covers_the_wobble_of_a_sharp_front(long generations)
    {
        var point = new SweepPoint(Model("allee", ("g0", 0.5), ("threshold", 0.25)), 1_000_000_000)
        {
            Migration = 0.05,
            Genotypes = 1,
            Patches = 64,
        };
        Expect.Agrees(
            Run(point, new() { Replicates = 20, Generations = 777_777 }).Velocity,
            Run(point, new() { Replicates = 20, Generations = generations }).Velocity,
            resolves: 1e-4
        );
    }

    [Fact]
    public void A_cancelled_run_stops() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Simulator.Run(
                [new(Cooperative(3), 1000)],
                new() { Generations = 1_000_000_000 },
                null,
                new CancellationToken(true)
            )
        );

    private static PointResult Run(SweepPoint point, RunOptions options) =>
        Simulator.Run([point], options with { Seed = options.Seed ?? 1 }).Points[0];
}
