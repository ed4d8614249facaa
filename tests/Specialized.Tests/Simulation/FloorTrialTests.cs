using Specialized.Protocols.Planning;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Simulation;

public class FloorTrialTests
{
    /// <summary>It advances by 21 patches in 314 generations, and in float32 by 19 in 284.</summary>
    private static readonly SweepPoint Delicate = new(Model("allee", ("threshold", -1)), 1_000_000)
    {
        Front = FrontRule.Deterministic,
        Genotypes = 1,
    };

    [Fact]
    public void A_front_that_float32_would_lock_into_another_rhythm_gets_its_true_speed()
    {
        PointResult Run(string? kernel) => Simulator.Run([Delicate], new() { Seed = 1, Kernel = kernel }).Points[0];

        Assert.Equal(21.0 / 314, Run(null).Velocity.Value, 1e-8);
        PointResult forced = Run("float32-128");
        Assert.Equal(19.0 / 284, forced.Velocity.Value, 1e-8);
        Assert.Contains(forced.Warnings, warning => warning.Contains("rounding changes the speed"));
    }

    [Fact]
    public void Other_deterministic_fronts_keep_float32() =>
        Assert.Equal("float32", new Planner(1).Plan(Delicate with { Capacity = 10_000 }, new()).Precision);

    [Fact]
    public void A_point_that_was_begun_in_float32_goes_on_with_a_warning_unless_that_was_asked_for()
    {
        PointPlan asked = new Planner(1).Plan(Delicate, new() { Kernel = "float32-128" });
        PointPlan After(PointPlan stored) =>
            new Planner(1, new Dictionary<string, PointPlan> { [stored.Id] = stored }).Plan(Delicate, new());

        PointPlan resumed = After(asked with { KernelName = null });
        Assert.Equal(asked.Id, resumed.Id);
        Assert.Contains("new folder", Assert.Single(resumed.Warnings));
        Assert.Equal("float64", After(asked).Precision);
    }
}
