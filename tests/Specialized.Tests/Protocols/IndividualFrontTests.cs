using Specialized.Protocols.Fixation;
using Specialized.Theory.Individuals;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

/// <summary>Settled fronts of the individual-based life cycle, measured and predicted.</summary>
public class IndividualFrontTests
{
    private static readonly SweepPoint Pushed = new(Cooperative(10, r0: 0.1), 1_000_000)
    {
        Offspring = Offspring.Poisson,
    };

    [Fact]
    public void Ricker_growth_meets_an_independent_program()
    {
        PointResult result = Run(new(Ricker(5), 225) { Migration = 0.2 }, new() { TargetError = 0.015 });
        Expect.Agrees(0.7816, result.Velocity, resolves: 0.002, 0.0001);
        Expect.Agrees(0.01124, result.FrontDiffusion, resolves: 0.08, 0.0001);
        Expect.Agrees(0.110, result.DiversityLoss, resolves: 0.1, 0.002);
    }

    [Theory]
    [InlineData(5, 0.2, 0, 0.8608434)]
    [InlineData(12, 0.05, 0, 0.8047590)]
    [InlineData(2, 1, 2, 2.379155)]
    public void The_linear_speed_is_the_lattices(double fecundity, double migration, double deviation, double expected)
    {
        DispersalKernel kernel = deviation > 0 ? DispersalKernel.Gaussian(deviation) : DispersalKernel.Nearest;
        var wave = new IndividualWave(
            new(Ricker(fecundity), 100) { Migration = migration, DispersalKernel = kernel },
            effort: 1
        );
        Assert.Equal(WaveClass.Pulled, wave.Edge.Class);
        Expect.Close(expected, wave.Edge.Velocity, 3e-7);
    }

    /// <summary>At small rates the classes are the continuum's, whose boundaries are at B = 2 and 4.</summary>
    [Theory]
    [InlineData(1.7, WaveClass.Pulled)]
    [InlineData(2.3, WaveClass.SemiPushed)]
    [InlineData(3.7, WaveClass.SemiPushed)]
    [InlineData(4.6, WaveClass.FullyPushed)]
    public void Slow_growth_has_the_papers_classes(double help, WaveClass expected) =>
        Assert.Equal(expected, new IndividualWave(Pushed with { Growth = Cooperative(help) }, effort: 1).Edge.Class);

    [Theory]
    [InlineData(1e9, 0, 1_000_000_000)]
    [InlineData(0.5, 0, 100_000)]
    [InlineData(1e9, 1.5, 100_000)]
    public void A_fully_pushed_front_has_the_rates_of_its_own_noise(double k, double deviation, long capacity)
    {
        SweepPoint point = Pushed with
        {
            Capacity = capacity,
            Offspring = k > 1e6 ? Offspring.Poisson : Offspring.NegativeBinomial(k),
            DispersalKernel = deviation > 0 ? DispersalKernel.Gaussian(deviation) : DispersalKernel.Nearest,
        };
        PointResult result = Run(point, new() { TargetError = 0.03 });
        Assert.Empty(result.Warnings);
        Expect.Agrees(result.Predicted.FrontDiffusion.Value, result.FrontDiffusion, resolves: 0.13);
        Expect.Agrees(result.Predicted.DiversityLoss.Value, result.DiversityLoss, resolves: 0.13);
    }

    /// <summary>If X saw the crash of a patch, the default lag would give three times this D_f.</summary>
    [Fact]
    public void A_bulk_that_crashes_does_not_pass_for_wandering()
    {
        var point = new SweepPoint(Model("allee", ("g0", 1.67), ("threshold", -0.901)), 201_000_000)
        {
            Migration = 0.0127,
            Offspring = Offspring.Poisson,
            Genotypes = 1,
        };
        PointResult usual = Run(point, new());
        Assert.Empty(usual.Warnings);
        Expect.Agrees(Run(point, new() { LagFactor = 8 }).FrontDiffusion, usual.FrontDiffusion, resolves: 0.3);
    }

    [Fact]
    public void A_front_that_alternates_between_two_shapes_has_its_wandering_in_doubt()
    {
        var point = new SweepPoint(Model("cooperative-dispersal", ("r0", 2.53), ("B", 2.21), ("A", 0.688)), 789_000)
        {
            Migration = 0.13,
            Offspring = Offspring.Poisson,
            Genotypes = 1,
            DispersalKernel = DispersalKernel.OfDistances([
                .. new[] { 2, 4, 3, 4, 3, 1 }.Select(weight => weight / 17.0),
            ]),
        };
        Assert.Contains(Run(point, new() { Protocol = Protocol.Stationary, Replicates = 32 }).Warnings, warning =>
            warning.StartsWith("Distrust D_f.", StringComparison.Ordinal)
        );
    }

    /// <summary>The foremost patch then holds n with R^(1 − n/N)·m/2 = 1, and is a population of that size.</summary>
    /// <summary>This front slips once in 30,000 generations, while its foremost patch jitters all the time.</summary>
    [Fact]
    public void Rare_slips_of_a_locked_front_are_within_its_errors_until_a_long_run_measures_them()
    {
        var point = new SweepPoint(Ricker(2.77), 422) { Migration = 0.836 };
        PointResult Measure(RunOptions options) => Simulator.Run([point], options with { Seed = 1 }).Points[0];
        Estimate? ensemble = Measure(new() { Replicates = 1000, Generations = 5000 }).FrontDiffusion;
        Estimate brief = Measure(new() { Protocol = Protocol.Stationary, Replicates = 200 }).FrontDiffusion!;
        Assert.InRange(ensemble!.Value - brief.Value, -4 * brief.Error!.Value, 4 * brief.Error.Value);
        Expect.Agrees(
            ensemble,
            Measure(new() { Protocol = Protocol.Stationary, Replicates = 4000 }).FrontDiffusion,
            resolves: 0.6
        );
    }

    [Fact]
    public void A_locked_front_has_the_speed_1_and_loses_diversity_as_its_foremost_patch_does()
    {
        PointResult result = Run(new(Ricker(15.5), 100_000_000) { Migration = 0.143 }, new() { TargetError = 0.03 });
        double foremost = 1e8 * (1 + Math.Log(0.143 / 2) / Math.Log(15.5));
        Assert.Equal((1, 0), (result.Velocity.Value, result.FrontDiffusion.Value));
        Expect.Agrees(1 / foremost, result.DiversityLoss, resolves: 0.13);
    }

    /// <summary>Its map is fully pushed, but single individuals found colonies: D_f is twice the 1/N value.</summary>
    [Fact]
    public void A_threshold_below_one_individual_is_too_small_for_its_class_to_show()
    {
        var point = new SweepPoint(Model("ricker-allee", ("R", 7), ("a", 0.75), ("N", 10_000)), 10_000)
        {
            Migration = 0.014,
            DispersalKernel = DispersalKernel.Laplace(1.6),
        };
        Prediction prediction = new IndividualWave(point, effort: 1).Predict(point.Capacity);
        Assert.Null(prediction.Accuracy);
        Assert.Contains(prediction.Warnings, remark => remark.Contains("too small for the class to show"));
    }

    /// <summary>Large families triple the rate, and a tracer that drew parents evenly would miss that.</summary>
    [Theory]
    [InlineData(1e9)]
    [InlineData(0.5)]
    public void Two_lineages_meet_at_the_rate_at_which_diversity_is_lost(double k)
    {
        SweepPoint point = Pushed with
        {
            Capacity = 2000,
            Offspring = k > 1e6 ? Offspring.Poisson : Offspring.NegativeBinomial(k),
        };
        Estimate loss = Run(point, new() { TargetError = 0.02 }).DiversityLoss;
        Estimate time = Run(point, new() { Sample = 6, Replicates = 300 }).Genealogies.PairTime;
        Expect.Agrees(loss, new Estimate(1 / time.Value, time.Error / (time.Value * time.Value)), resolves: 0.25);
    }

    [Fact]
    public void Labels_fix_where_the_theory_has_the_ancestors()
    {
        PointResult result = Run(
            Pushed with
            {
                Capacity = 300,
            },
            new() { Protocol = Protocol.Fixation, Replicates = 300 }
        );
        Estimate place = result.Fixations.WinnerPosition;

        // Within four errors, which are less than a third of a patch.
        Assert.InRange(4 * place.Error.Value, 0, 1.0 / 3);
        Assert.Equal(
            result.Findings.Of(FixationFindings.WinnerPosition).Predicted.Value,
            place.Value,
            4 * place.Error.Value
        );
    }

    private static PointResult Run(SweepPoint point, RunOptions options) =>
        Simulator.Run([point], options with { Seed = 1 }).Points[0];
}
