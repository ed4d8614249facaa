using MathNet.Numerics;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

/// <summary>Release experiments against closed forms, and against an independent program's values.</summary>
public class SpreadTests
{
    private const long Vast = 100_000;

    [Fact]
    public void Ricker_growth_meets_an_independent_program()
    {
        SpreadGeneration last = Last(new(Ricker(5), 225) { Migration = 0.2 }, 20, 20_000);
        Expect.Agrees(16.252, last.Extent, resolves: 0.002, 0.005);
        Expect.Agrees(0.729, last.ExtentSd, resolves: 0.04, 0.004);
        Expect.Agrees(0.0402, last.EdgeHeterozygosity, resolves: 0.15, 0.0009);
        Expect.Agrees(0.4685, last.CoreHeterozygosity, resolves: 0.005, 0.0003);
    }

    [Theory]
    [InlineData("float32-256")]
    [InlineData("exact")]
    public void Negative_binomial_offspring_meet_it_too(string kernel)
    {
        var point = new SweepPoint(Model("beverton-holt", ("R", 2)), 100)
        {
            Migration = 0.5,
            Offspring = Offspring.NegativeBinomial(2),
            Release = 3,
        };
        SpreadGeneration last = Last(point, 15, 20_000, new() { Kernel = kernel });
        Expect.Agrees(9.595, last.Extent, resolves: 0.006, 0.007);
        Expect.Agrees(1.337, last.ExtentSd, resolves: 0.035, 0.006);
        Expect.Agrees(0.0612, last.Extinction, resolves: 0.15, 0.0012);
    }

    /// <summary>
    /// While it is sparse, a population is a branching process, whose generating function is iterated.
    /// </summary>
    [Theory]
    [InlineData(1e9)]
    [InlineData(0.3)]
    public void A_lone_adult_leaves_no_descendants_as_often_as_a_branching_process(double k)
    {
        var point = new SweepPoint(Ricker(2), Vast)
        {
            Release = 1,
            Offspring = k > 1e6 ? Offspring.Poisson : Offspring.NegativeBinomial(k),
        };
        double extinct = 0;
        foreach (SpreadGeneration generation in Run(point, 6, 40_000, new()).Generations.Skip(1))
        {
            extinct = Math.Pow(1 + 2 * (1 - extinct) / k, -k);
            Expect.Agrees(extinct, generation.Extinction, resolves: 0.06);
        }
    }

    /// <summary>
    /// The arrivals beyond a patch are a Poisson number. Beside the wall those who go left count one patch less.
    /// </summary>
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void One_generation_reaches_as_far_as_the_tail_of_the_kernel(bool bothWays, bool isScattered)
    {
        const double Deviation = 3;
        const double Migration = 0.4;
        var point = new SweepPoint(Ricker(2), Vast)
        {
            Migration = Migration,
            DispersalKernel = DispersalKernel.Gaussian(Deviation),

            // As good as Poisson, but each offspring is moved by itself.
            Offspring = isScattered ? Offspring.NegativeBinomial(1e9) : Offspring.Poisson,
        };
        double Beyond(double x) => Vast * Migration * SpecialFunctions.Erfc(x / (Deviation * Constants.Sqrt2)) / 2;
        double mean = Enumerable
            .Range(0, 40)
            .Sum(x => 1 - Math.Exp(-Beyond(x + 0.5) - Beyond(x + (bothWays ? 0.5 : 1.5))));
        Expect.Agrees(mean, Last(point, 1, 10_000, new() { BothWays = bothWays }).Extent, resolves: 0.004);
    }

    [Fact]
    public void The_papers_life_cycle_is_released_too()
    {
        // Patch 1 gets m·N/2 = 1 individual before growth, and is empty if none of its N places is filled.
        var point = new SweepPoint(Model("logistic", ("r0", 0.2)), 20) { Migration = 0.1 };
        double filled = 0.05 / (1 - 0.2 * 0.95);
        Expect.Agrees(1 - Math.Pow(1 - filled, 20), Last(point, 1, 20_000).Extent, resolves: 0.02);
    }

    [Fact]
    public void A_detection_limit_sees_the_same_populations_less_far()
    {
        var point = new SweepPoint(Ricker(3), 100);
        double[] extents =
        [
            .. new long[] { 1, 2, 30 }.Select(limit =>
                Last(point, 10, 200, new() { DetectionLimit = limit }).Extent.Value
            ),
        ];
        Assert.Equal(extents.OrderDescending().Distinct(), extents);

        SpreadGeneration unseen = Last(point, 10, 200, new() { DetectionLimit = 1000 });
        Assert.Equal((1, null), (unseen.Extinction.Value, unseen.Extent));
    }

    /// <summary>
    /// Over 200 seeds the scatter of a normal estimate is known to 5%, so these limits give a false alarm less than
    /// once in 3000. They catch an error bar that is off by a third.
    /// </summary>
    [Fact]
    public void The_errors_are_the_scatter_between_seeds()
    {
        SpreadGeneration[] runs =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(seed => Last(new(Ricker(2), 30) { Release = 2 }, 6, 400, new() { Seed = (ulong)seed })),
        ];
        Func<SpreadGeneration, Estimate>[] quantities =
        [
            run => run.Extent,
            run => run.ExtentSd,
            run => run.EdgeHeterozygosity,
            run => run.CoreHeterozygosity,
            run => run.Extinction,
        ];
        Assert.All(quantities, of =>
            Assert.InRange(
                MathNet.Numerics.Statistics.Statistics.StandardDeviation(runs.Select(run => of(run).Value))
                    / runs.Average(run => of(run).Error.Value),
                0.8,
                1.2
            )
        );
    }

    private static SpreadGeneration Last(
        SweepPoint point,
        int generations,
        int replicates,
        RunOptions options = null
    ) => Run(point, generations, replicates, options ?? new()).Generations[^1];

    private static SpreadResult Run(SweepPoint point, int generations, int replicates, RunOptions options) =>
        Simulator
            .Run(
                [point],
                options with
                {
                    Protocol = Protocol.Spread,
                    Generations = generations,
                    Replicates = replicates,
                    Seed = options.Seed ?? 1,
                }
            )
            .Points[0]
            .Spread;
}
