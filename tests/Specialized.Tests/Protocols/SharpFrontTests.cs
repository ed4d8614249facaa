using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

/// <summary>Fronts of a few patches, or with fast growth, where the continuum is no guide.</summary>
public class SharpFrontTests
{
    private static readonly GrowthFunction Steep = Model("allee", ("g0", 0.5), ("threshold", 0.2));

    public static TheoryData<string, double, double> Fronts =>
        new()
        {
            { "allee", 0.1, 0.3145 },
            { "cooperative", 0.25, 0.7877 },
            { "fast", 0.25, 0.6483 },
        };

    /// <summary>Each case makes nine comparisons at four errors: a false alarm once in 1800.</summary>
    [Theory]
    [MemberData(nameof(Fronts))]
    public void The_rates_are_the_lattices_at_any_N_for_the_same_work(
        string front,
        double migration,
        double scaledDiffusion
    )
    {
        GrowthFunction growth = front switch
        {
            "allee" => Steep,
            "cooperative" => Cooperative(10, r0: 0.05),
            _ => Cooperative(8, r0: 0.1),
        };
        SweepPoint[] points =
        [
            .. new[] { 100_000, 100_000_000, 1_000_000_000_000 }.Select(n => new SweepPoint(growth, n)
            {
                Migration = migration,
            }),
        ];
        IReadOnlyList<PointResult> results = Simulator.Run(points, new() { TargetError = 0.03, Seed = 1 }).Points;
        Assert.All(results, result =>
        {
            Assert.Empty(result.AllWarnings);
            Expect.Agrees(scaledDiffusion / result.Point.Capacity, result.FrontDiffusion, resolves: 0.14);
            Expect.Agrees(result.Predicted!.DiversityLoss!.Value, result.DiversityLoss, resolves: 0.14);
            Expect.Agrees(
                result.LatticeVelocity!.Value + result.Predicted.VelocityShift!.Value,
                result.Velocity,
                resolves: 3e-4
            );
            Assert.InRange(result.TotalGenerations, 1, 1.5 * results[0].TotalGenerations);
        });
    }

    /// <summary>The wobble also stretches the noise, which made this D_f too large by (2πa)²/2.</summary>
    [Fact]
    public void An_ensemble_has_the_wobble_taken_out_too()
    {
        var point = new SweepPoint(Model("allee", ("g0", 0.5), ("threshold", 0.3)), 10_000_000_000)
        {
            Migration = 0.06,
            Genotypes = 1,
        };
        PointResult result = Run(point, new() { Replicates = 2500, Generations = 2000 });
        Expect.Agrees(result.Predicted!.FrontDiffusion!.Value, result.FrontDiffusion, resolves: 0.15);
    }

    [Theory]
    [InlineData(Protocol.Stationary)]
    [InlineData(Protocol.Ensemble)]
    public void A_periodic_deterministic_front_has_its_rational_speed(Protocol protocol)
    {
        var point = new SweepPoint(Model("logistic", ("r0", 0.3)), 100)
        {
            Migration = 0.05,
            Front = FrontRule.Deterministic,
        };
        Estimate velocity = Run(point, new() { Protocol = protocol, Replicates = 84 }).Velocity!;
        Assert.InRange(Math.Abs(velocity.Value - 0.125), 0, velocity.Error!.Value);
        Assert.InRange(velocity.Error.Value, 0, 1e-5);
    }

    [Fact]
    public void A_run_takes_the_class_and_the_exponent_of_the_lattice()
    {
        GrowthFunction growth = Model("cooperative-dispersal", ("A", 2.25));
        Assert.Equal(WaveClass.FullyPushed, new TravellingWave(growth, 0.01).Class);
        SweepResult result = Simulator.Run(
            [new(growth, 10_000) { Migration = 0.01 }, new(growth, 100_000) { Migration = 0.01 }],
            new()
            {
                Replicates = 2,
                Generations = 100,
                Seed = 1,
            }
        );
        Assert.All(result.Points, point => Assert.Equal(WaveClass.SemiPushed, point.Class));
        Assert.Equal(-0.70, result.Exponents[0].Predicted!.Value, 0.005);
    }

    [Fact]
    public void The_lattices_own_values_are_predicted_where_it_has_another_power_of_N()
    {
        var lattice = new LatticeWave(Model("ricker-like"), 0.5);
        Assert.Equal(2.9992, lattice.K, 1e-4);
        Assert.Equal(1.9954, lattice.Q, 1e-4);
        PointResult result = Run(
            new(Model("ricker-like"), 1_000_000) { Migration = 0.5 },
            new() { Replicates = 2, Generations = 100 }
        );
        Assert.Equal((WaveClass.SemiPushed, true), (result.Class, result.Predicted!.IsLattice));
        double? ratio =
            lattice.PredictFinite(10_000_000_000).DiversityLoss / lattice.PredictFinite(1_000_000_000).DiversityLoss;
        Assert.Equal(1 - lattice.K / lattice.Q, Math.Log10(ratio.Value), 0.01);
    }

    /// <summary>Its speed is the continuum's within 1%, by chance, and its D_f twice the continuum's.</summary>
    [Fact]
    public void The_lattice_has_rates_for_a_front_that_surges()
    {
        PointResult result = Run(
            new(Cooperative(13.4, r0: 0.013), 100_000_000) { Migration = 0.0205, Genotypes = 1 },
            new() { TargetError = 0.03 }
        );
        Assert.False(result.Predicted!.IsScaling);
        Expect.Agrees(result.Predicted.FrontDiffusion!.Value, result.FrontDiffusion, resolves: 0.14);
    }

    /// <summary>Diversity behind such a front shows the tip's with a delay of several patches' passage.</summary>
    [Fact]
    public void The_lag_of_a_sharp_pulled_front_outlasts_the_delay_behind_it()
    {
        var point = new SweepPoint(Model("logistic", ("r0", 0.334)), 2470) { Migration = 0.0202 };
        PointResult planned = Run(point, new() { TargetError = 0.015 });
        Assert.Empty(planned.Warnings);
        Expect.Agrees(
            Run(point, new() { TargetError = 0.015, LagFactor = 1.5 }).DiversityLoss,
            planned.DiversityLoss,
            resolves: 0.08
        );
    }

    private static PointResult Run(SweepPoint point, RunOptions options) =>
        Simulator.Run([point], options with { Seed = 1 }).Points[0];
}
