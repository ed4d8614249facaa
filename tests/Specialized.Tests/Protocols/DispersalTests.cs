using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class DispersalTests
{
    [Theory]
    [InlineData(0.5, WaveClass.Pulled)]
    [InlineData(1.5, WaveClass.SemiPushed)]
    [InlineData(4, WaveClass.FullyPushed)]
    public void The_speed_has_its_closed_form(double a, WaveClass expected)
    {
        var wave = new TravellingWave(Crowded(a), 0.05);
        Assert.Equal(expected, wave.Class);
        Expect.Close(Math.Sqrt(0.01 * 0.025) * (a < 1 ? 2 : Math.Sqrt(a) + 1 / Math.Sqrt(a)), wave.Velocity, 1e-10);
    }

    [Fact]
    public void The_classes_change_at_1_and_2() =>
        Assert.Equal(
            [1, 2],
            new PhaseDiagram(a => Crowded(a), 0, 5, 0.25).Boundaries.Select(boundary => Math.Round(boundary.Value, 8))
        );

    [Fact]
    public void The_lattice_has_the_values_of_the_plain_recursions()
    {
        var wave = new LatticeWave(Crowded(4), 0.05);
        Assert.Equal(0.039750, wave.Velocity, 5e-7);
        Assert.Equal(0.4723, wave.Predict(1).DiversityLoss!.Value, 5e-5);
    }

    [Fact]
    public void Parameters_reach_both_methods_by_name()
    {
        GrowthFunction model = Model("restless", ("a", 0.25), ("b", 2));
        Assert.Equal(["r0", "b", "a"], model.Parameters.Keys);
        Assert.Equal((0.01 * 0.4 * 2, 0.5 * Math.Exp(0.25)), (model.Rate(0.5), model.Dispersal(0.5)));
    }

    [Theory]
    [InlineData("float32", 1_000_000)]
    [InlineData("float64", 1_000_000_000_000)]
    public void The_vector_kernels_follow_the_exact_one(string precision, long capacity)
    {
        var habitat = Habitat.Of(new(Crowded(3), capacity) { Migration = 0.05, Front = FrontRule.Deterministic });
        double Position(Kernel kernel)
        {
            Stepper stepper = kernel.Prepare(habitat)();
            Front front = stepper.Start(default);
            stepper.Advance([front], 2000);
            return front.Position();
        }

        Assert.Same(Kernel.Fastest(precision), Kernel.Choose(habitat, null, []));
        Assert.Equal(Position(Kernel.Named("exact")), Position(Kernel.Fastest(precision)), 1000.0 / capacity);
    }

    [Theory]
    [InlineData(null, 400, 0.12)]
    [InlineData("exact", 100, 0.23)]
    public void Simulation_agrees_with_the_lattice_theory(string? kernel, int replicates, double resolves)
    {
        var point = new SweepPoint(Crowded(5, r0: 0.05), 3000) { Migration = 0.08, Patches = 100 };
        PointResult result = Simulator
            .Run(
                [point],
                new()
                {
                    Protocol = Protocol.Stationary,
                    Replicates = replicates,
                    Kernel = kernel,
                    Seed = 1,
                }
            )
            .Points[0];
        Expect.Agrees(
            result.LatticeVelocity!.Value + result.Predicted!.VelocityShift!.Value,
            result.Velocity,
            resolves / 100
        );
        Expect.Agrees(result.Predicted.FrontDiffusion!.Value, result.FrontDiffusion, resolves);
        Expect.Agrees(result.Predicted.DiversityLoss!.Value, result.DiversityLoss, resolves);
    }

    [Fact]
    public void A_deterministic_front_agrees_with_its_recursion()
    {
        PointResult result = Simulator
            .Run(
                [new(Crowded(1.5, r0: 0.05), 3000) { Migration = 0.2, Front = FrontRule.Deterministic }],
                new() { Seed = 1 }
            )
            .Points[0];
        Expect.Agrees(result.Predicted!.DiversityLoss!.Value, result.DiversityLoss, resolves: 0.23);
    }

    [Theory]
    [InlineData(
        4,
        "at density 1 would send away more than it holds: the migration rate times the dispersal factor is 1.25"
    )]
    [InlineData(-2, "at density 0.50025")]
    [InlineData(-0.9, "overfill a full patch whose neighbours are at density 0.555")]
    [InlineData(2.5, "would overfill a patch at density 0.6")]
    public void Dispersal_that_cannot_be_is_refused_naming_the_density(double a, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Simulator.Run([new(Crowded(a), 1000)])).Message);

    [Theory]
    [InlineData(1)]
    [InlineData(-0.7)]
    public void A_jump_in_dispersal_has_no_continuum(double step) =>
        Assert.Contains(
            "jumps at density 0.3001",
            Assert.Throws<BadInputException>(() => new TravellingWave(Model("startled", ("step", step)), 0.1)).Message
        );

    /// <summary>The emigrants level off in a full patch; d jumps; nobody leaves an empty neighbourhood.</summary>
    [Theory]
    [InlineData("cooperative-dispersal", "A", -0.5, "The continuum theory is left out")]
    [InlineData("startled", "step", 1, "The continuum theory is left out")]
    [InlineData("sessile", "r0", 0.1, "the front ends abruptly")]
    public void Dispersal_without_a_continuum_is_simulated_all_the_same(
        string model,
        string parameter,
        double value,
        string omission
    )
    {
        var point = new SweepPoint(Model(model, (parameter, value)), 1000) { Migration = 0.01, Genotypes = 1 };
        PointResult stationary = Simulator.Run([point], new() { Seed = 1 }).Points[0];
        PointResult ensemble = Simulator
            .Run(
                [point],
                new()
                {
                    Replicates = 700,
                    Generations = 10_000,
                    Seed = 1,
                }
            )
            .Points[0];
        Assert.Empty(stationary.Warnings);
        Assert.Contains(stationary.Notes, note => note.Contains(omission));
        Expect.Agrees(ensemble.Velocity, stationary.Velocity, resolves: 0.02);
        Expect.Agrees(ensemble.FrontDiffusion, stationary.FrontDiffusion, resolves: 0.4);
    }

    [Fact]
    public void A_steep_but_smooth_rise_is_not() =>
        Assert.Equal(WaveClass.SemiPushed, new TravellingWave(Model("startled", ("width", 0.01)), 0.1).Class);

    [Fact]
    public void A_prediction_that_needs_a_larger_N_says_so() =>
        Assert.Contains(
            "limits for large N",
            Assert.Single(new TravellingWave(Crowded(3, r0: 0.05), 0.1).PredictWithoutShift(1000).Warnings)
        );

    private static GrowthFunction Crowded(double a, double r0 = 0.01) =>
        Model("cooperative-dispersal", ("A", a), ("r0", r0));
}
