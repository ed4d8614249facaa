using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Simulation;

public class BadInputTests
{
    [Theory]
    [InlineData("overflow", "not finite at density 0.71")]
    [InlineData("half-defined", "not finite at density 0.")]
    [InlineData("never-full", "at density 1,")]
    [InlineData("dying", "no travelling front")]
    [InlineData("two-states", "more than one stable populated state, at densities 0.3 and 1")]
    public void A_model_that_cannot_be_simulated_is_refused_with_its_cause(string model, string cause) =>
        Refused(new(Model(model), 1000), cause);

    [Fact]
    public void Growth_that_overfills_a_patch_is_refused_naming_the_density() =>
        Refused(new(Cooperative(150), 1000), "at density 0.83, so one generation would more than fill a patch");

    [Theory]
    [InlineData(0.5, "is stalled")]
    [InlineData(0.6, "retreats")]
    public void A_front_that_does_not_advance_is_refused_by_name(double threshold, string cause) =>
        Refused(new(Allee(threshold), 1000), cause);

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.5)]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public void Migration_must_be_a_positive_fraction(double migration) =>
        Refused(new(Cooperative(1), 1000) { Migration = migration }, "migration rate");

    [Theory]
    [InlineData(0)]
    [InlineData(1_000_000_000_001)]
    public void Capacity_has_stated_limits(long capacity) =>
        Refused(new(Cooperative(1), capacity), "between 1 and 1e12");

    [Fact]
    public void A_deterministic_front_needs_a_whole_individual_of_growth() =>
        Refused(new(Cooperative(0), 100) { Front = FrontRule.Deterministic }, "at least 398");

    [Fact]
    public void A_repeated_point_is_refused() =>
        Assert.Contains(
            "twice",
            Assert
                .Throws<BadInputException>(() => Simulator.Run([new(Cooperative(1), 10), new(Cooperative(1), 10)]))
                .Message
        );

    private static void Refused(SweepPoint point, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Simulator.Run([point])).Message);
}
