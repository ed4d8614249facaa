using Specialized.Protocols.Planning;
using Specialized.Theory;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

/// <summary>
/// Fronts with so few individuals that they lose their diversity long before the window has moved its length.
/// </summary>
public class SmallCapacityTests
{
    [Fact]
    public void The_ensemble_agrees_with_the_stationary_protocol()
    {
        var point = new SweepPoint(Model("allee", ("g0", 0.5), ("threshold", 0.3)), 100)
        {
            Migration = 0.1,
            Patches = 80,
        };
        PointResult ensemble = Run(point, new() { Replicates = 9000, Generations = 1200 });
        Expect.Agrees(Run(point, new() { TargetError = 0.02 }).DiversityLoss, ensemble.DiversityLoss, resolves: 0.12);
        Assert.Empty(ensemble.Warnings);
    }

    [Fact]
    public void An_ensemble_that_fixes_before_it_has_settled_names_the_protocol_that_serves()
    {
        var point = new SweepPoint(Cooperative(5, r0: 0.1), 50) { Migration = 0.01 };
        PointResult ensemble = Run(point, new() { Replicates = 300, Generations = 6000 });
        Assert.Null(ensemble.DiversityLoss);
        Assert.Contains("The stationary protocol can measure it", Assert.Single(ensemble.Warnings));
        Assert.InRange(Run(point, new()).DiversityLoss!.Value, 0.024, 0.036);
    }

    [Fact]
    public void Twenty_individuals_to_a_patch_have_a_rate_of_loss_whatever_the_lag()
    {
        var point = new SweepPoint(Model("logistic", ("r0", 0.1)), 20) { Patches = 100 };
        PointResult planned = Run(point, new() { TargetError = 0.03 });
        Assert.Empty(planned.Warnings);
        Assert.InRange(planned.DiversityLoss!.Value, 0.017, 0.025);
        Expect.Agrees(
            planned.DiversityLoss,
            Run(point, new() { TargetError = 0.03, LagFactor = 5 }).DiversityLoss,
            resolves: 0.18
        );
    }

    [Fact]
    public void A_front_that_noise_slows_is_planned_with_its_real_speed()
    {
        var point = new SweepPoint(Model("logistic", ("r0", 0.01)), 20) { Genotypes = 1 };
        PointResult result = Run(point, new() { TargetError = 0.2 });
        Assert.InRange(result.Velocity!.Value, 0, 0.5 * result.LatticeVelocity!.Value);
        Expect.Close(result.Velocity.Value, result.Plan.Facts.Velocity, 0.4);
    }

    [Theory]
    [InlineData(10_000, true)]
    [InlineData(10_000_000, false)]
    public void A_rate_that_changes_within_ten_individuals_voids_the_theory(long capacity, bool warns)
    {
        var point = new SweepPoint(Model("mate-limited"), capacity);
        Assert.Equal(
            warns,
            Forecast.For(point, null).Of(point).Predicted!.Doubts.Any(doubt => doubt.Contains("within ten individuals"))
        );
    }

    /// <summary>The continuum is far from its class boundary in the first case, and the lattice close to it.</summary>
    [Theory]
    [InlineData(0.2, 3.8, 0.408, 1000, true)]
    [InlineData(0.01, 10, 0.25, 300, true)]
    [InlineData(0.01, 10, 0.25, 10_000, false)]
    public void The_lattices_values_say_when_N_is_too_small_for_them(
        double r0,
        double b,
        double migration,
        long capacity,
        bool warns
    ) =>
        Assert.Equal(
            warns,
            new LatticeWave(Cooperative(b, r0), migration)
                .Predict(capacity)
                .Warnings.Any(warning => warning.Contains("limits for large N"))
        );

    /// <summary>Holes in the bulk outlive lags that suit the front. Left to those, D_f is twice too large.</summary>
    [Fact]
    public void A_bulk_that_noise_tears_gets_a_long_lag_or_finds_one()
    {
        var point = new SweepPoint(Model("satiation", ("r0", 0.0157), ("d", 0.0163), ("nstar", 0.0651)), 22)
        {
            Migration = 0.0717,
            Genotypes = 1,
        };
        long lag = new Planner(1).Plan(point, new()).Schedule.Lag.Value;
        Assert.InRange(lag, 4000, 10_000);

        // The expected value is that of a run with the planned lag.
        PointResult result = Run(point, new() { LagFactor = 290.0 / lag, TargetError = 0.04 });
        Assert.True(result.Plan.Schedule.Lag > 1000);
        Expect.Agrees(new Estimate(0.0318, 0.0013), result.FrontDiffusion, resolves: 0.25);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void A_point_stops_at_the_first_replicate_that_fails(int threads)
    {
        PointResult result = Run(
            new(Cooperative(0), 10_000) { Patches = 40 },
            new() { Replicates = 100_000_000, Threads = threads }
        );
        Assert.Equal(1, result.Replicates);
        Assert.Contains("in replicate 0 the front touched", Assert.Single(result.Warnings));
    }

    private static PointResult Run(SweepPoint point, RunOptions options) =>
        Simulator.Run([point], options with { Seed = 1 }).Points[0];
}
