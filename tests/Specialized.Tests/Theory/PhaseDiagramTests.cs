using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Theory;

public class PhaseDiagramTests
{
    [Theory]
    [InlineData("cooperative", "B", 0, 11, 2, 4)]
    [InlineData("allee", "threshold", -1, 1, -0.5, -0.25)]
    [InlineData("power-allee", "threshold", -1, 0.3, -0.629960525, -0.5)]
    [InlineData("satiation", "nstar", 0.001, 1, 0.0662507996, 0.2347951444)]
    public void Both_boundaries_are_found(
        string model,
        string parameter,
        double from,
        double to,
        double first,
        double second
    ) =>
        Assert.Collection(
            new PhaseDiagram(value => Model(model, (parameter, value)), from, to, 0.25).Boundaries,
            boundary =>
                Assert.Equal((true, WaveClass.SemiPushed), (Math.Abs(boundary.Value - first) < 1e-8, boundary.Above)),
            boundary =>
                Assert.Equal((true, WaveClass.SemiPushed), (Math.Abs(boundary.Value - second) < 1e-8, boundary.Below))
        );

    [Fact]
    public void The_lattice_turns_fully_pushed_a_little_later() =>
        Assert.Equal(
            4.001295,
            Assert.Single(new PhaseDiagram(b => Cooperative(b), 3, 5, 0.25, lattice: true).Boundaries).Value,
            5e-7
        );

    [Fact]
    public void A_range_without_a_boundary_names_its_class() =>
        Assert.Contains("semi-pushed", Assert.Single(new PhaseDiagram(b => Cooperative(b), 2.5, 3.5, 0.25).Warnings));

    [Fact]
    public void A_range_without_a_front_is_refused() =>
        Assert.Throws<BadInputException>(() => new PhaseDiagram(Allee, 1.1, 1.9, 0.25));
}
