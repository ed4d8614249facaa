using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Simulation;

public class WindowTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(10)]
    public void The_papers_fronts_keep_its_300_patches(double b) =>
        Assert.Equal(300, Run(new(Cooperative(b), 1_000_000), 4, 3000).Patches);

    [Theory]
    [InlineData(7)]
    [InlineData(9)]
    [InlineData(40)]
    public void A_front_that_touches_a_wall_gives_no_number(int patches) =>
        GivesNothing(Run(new(Cooperative(0), 10_000) { Patches = patches }, 4, 2000), "wall");

    [Fact]
    public void A_wide_front_touches_the_walls_of_300_patches_unless_the_width_is_left_open()
    {
        var point = new SweepPoint(Cooperative(0, r0: 1e-4), 1_000_000_000);
        GivesNothing(Run(point with { Patches = 300 }, 2, 20_000), "wall");
        PointResult widened = Run(point, 2, 20_000);
        Assert.InRange(widened.Patches, 2000, 3000);
        Assert.NotNull(widened.Velocity);
        Assert.Contains(widened.Warnings, warning => warning.Contains("still settling"));
    }

    [Fact]
    public void A_noisy_front_widens_its_window_as_it_runs()
    {
        PointResult result = Run(new(Cooperative(0, r0: 0.003), 1) { Genotypes = 1 }, 40, 200_000);
        Assert.True(result.Velocity!.Value > 0);
        var planned = Specialized.Simulation.Habitat.Of(result.Point);
        Assert.True(result.Patches > planned.Window.Patches);
    }

    [Fact]
    public void A_slow_front_gets_room_for_its_ancestors_or_a_warning()
    {
        var point = new SweepPoint(Allee(0.45), 10_000);
        Assert.InRange(Run(point, 2, 100).Patches, 490, 510);
        Assert.Contains(Run(point with { Patches = 300 }, 2, 100).Warnings, warning => warning.Contains("ancestors"));
    }

    [Fact]
    public void Speed_is_in_patches_when_the_bulk_is_below_capacity()
    {
        // The continuum speed. The lattice is up to 1% faster, while counting individuals over N would be 7% slower.
        Expect.Close(
            0.050558,
            Run(new(Model("satiation", ("nstar", 0.15)), 1_000_000_000) { Genotypes = 1 }, 4, 30_000).Velocity!.Value,
            0.01
        );
    }

    [Fact]
    public void Extinction_gives_no_number() =>
        GivesNothing(Run(new(Model("satiation", ("d", 0.0099), ("nstar", 10)), 1), 4, 200_000), "extinct");

    [Theory]
    [InlineData("float32-256")]
    [InlineData("float64-128")]
    [InlineData("exact")]
    public void A_rate_that_turns_out_undefined_gives_no_number(string kernel) =>
        GivesNothing(
            Simulator
                .Run(
                    [new(Model("pinhole"), 10_000)],
                    new()
                    {
                        Replicates = 2,
                        Generations = 5000,
                        Seed = 1,
                        Kernel = kernel,
                    }
                )
                .Points[0],
            "not finite"
        );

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

    private static void GivesNothing(PointResult result, string cause)
    {
        Assert.All([result.Velocity, result.FrontDiffusion, result.DiversityLoss], Assert.Null);
        Assert.Contains(result.Warnings, warning => warning.Contains(cause));
    }
}
