using Specialized.Protocols.Rates;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class ForecastTests
{
    [Fact]
    public void The_measured_speed_shift_agrees_with_the_lattice_theory()
    {
        PointResult result = Run(new(Cooperative(10), 4000) { Genotypes = 1 }, 1000, 20_000);
        Assert.Equal(WaveClass.FullyPushed, result.Class);
        Expect.Close(-0.2753311 / 4000, new LatticeWave(Cooperative(10), 0.25).Predict(4000).VelocityShift, 1e-4);
        Expect.Close(-0.2753311 / 4000, result.Predicted!.VelocityShift, result.Predicted.Accuracy.Value);
        Expect.Agrees(-0.2753311 / 4000, result.VelocityShift, resolves: 0.5);
    }

    [Fact]
    public void A_front_with_its_bulk_below_capacity_agrees_with_the_lattice_theory()
    {
        PointResult result = Run(
            new(Model("satiation", ("r0", 0.2), ("d", 0.25), ("nstar", 0.1)), 20_000) { Patches = 120 },
            2000,
            6000
        );
        Expect.Agrees(
            result.LatticeVelocity!.Value + result.Predicted!.VelocityShift!.Value,
            result.Velocity,
            resolves: 2e-4
        );
        Expect.Agrees(result.Predicted.FrontDiffusion!.Value, result.FrontDiffusion, resolves: 0.25);
        Expect.Agrees(result.Predicted.DiversityLoss!.Value, result.DiversityLoss, resolves: 0.25);
    }

    /// <summary>
    /// The shift is a hundredth of the error, so v strays three errors from the lattice speed in one run of 200. Three
    /// such runs in ten are a false alarm once in 60,000.
    /// </summary>
    [Fact]
    public void A_shift_within_the_noise_is_left_out_without_a_warning()
    {
        SweepPoint[] points =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(i => new SweepPoint(Cooperative(10), 1_000_000_000 + i) { Genotypes = 1 }),
        ];
        SweepResult result = Simulator.Run(
            points,
            new()
            {
                Replicates = 40,
                Generations = 4000,
                Seed = 1,
            }
        );
        Assert.InRange(result.Points.Count(point => point.VelocityShift is null && point.Warnings.Count == 0), 8, 10);
    }

    [Fact]
    public void A_wave_without_tuned_fronts_gets_its_marked_scaling_and_the_reason()
    {
        Prediction predicted = Run(new(Model("stepped", ("step", 3)), 10_000), 2, 100).Predicted!;
        Assert.True(predicted.IsScaling);
        Assert.Null(predicted.Accuracy);
        Assert.Contains(predicted.Warnings, warning => warning.Contains("left out"));
    }

    [Fact]
    public void The_papers_fit_recovers_the_limit_of_a_power_law()
    {
        (Estimate? limit, Estimate? exponent) = LimitingSpeedFit.Of([
            .. new[] { 10_000L, 100_000, 1_000_000, 10_000_000 }.Select(n =>
                (n, new Estimate(0.07 - 0.2 * Math.Pow(n, -0.4), 1e-6))
            ),
        ]);
        Assert.Equal(0.07, limit!.Value, 1e-8);
        Assert.Equal(-0.4, exponent!.Value, 1e-5);
        Assert.InRange(limit.Error!.Value, 1e-6, 1e-5);
    }

    private static PointResult Run(SweepPoint point, int replicates, long generations) =>
        Simulator
            .Run(
                [point],
                new()
                {
                    Replicates = replicates,
                    Generations = generations,
                    Seed = 1,
                }
            )
            .Points[0];
}
