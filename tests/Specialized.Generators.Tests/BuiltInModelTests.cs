using Specialized.Generators.Tests.Support;

namespace Specialized.Generators.Tests;

public class BuiltInModelTests
{
    [Theory]
    [InlineData("logistic", "logistic (r0=0.01)")]
    [InlineData("cooperative", "cooperative (r0=0.01, B=0)")]
    [InlineData("allee", "allee (g0=0.01, threshold=0)")]
    [InlineData("power-allee", "power-allee (g0=0.01, threshold=0, b=3)")]
    [InlineData("satiation", "satiation (r0=0.01, d=0.005, nstar=0.1)")]
    public void Each_has_its_documented_defaults_and_a_summary(string name, string defaults)
    {
        Assert.Equal(defaults, BuiltInModels.Catalogue[name].With().ToString());
        Assert.EndsWith(".", BuiltInModels.Catalogue[name].Summary);
    }

    [Theory]
    [InlineData("logistic", new[] { 2.0 }, 1.5)]
    [InlineData("cooperative", new[] { 2.0, 4 }, 3)]
    [InlineData("allee", new[] { 2, 0.5 }, -0.375)]
    [InlineData("power-allee", new[] { 2, 0.5, 2 }, 2 * (15 / 16.0) * (-3 / 16.0))]
    [InlineData("power-allee", new[] { 2, -0.5, 2 }, 2 * (15 / 16.0) * (5 / 16.0))]
    [InlineData("power-allee", new[] { 2, -0.25, 0.5 }, 1)]
    [InlineData("satiation", new[] { 2, 1, 0.75 }, 0.75)]
    public void Each_has_its_documented_rate_at_a_quarter(string name, double[] values, double rate)
    {
        GrowthModel model = BuiltInModels.Catalogue[name];
        GrowthFunction growth = model.With(model.Parameters.Select(parameter => parameter.Name).Zip(values));
        Assert.Equal(rate, growth.Rate(0.25), 1e-15);
        Assert.Equal(rate, Probe.Doubles(growth, [0.25])[0], 1e-15);
        Probe.AssertSameBitsAtEveryWidth(growth, Compare.Densities);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2.7)]
    [InlineData(3)]
    public void A_full_patch_of_power_allee_has_a_rate_of_exactly_zero(double b)
    {
        GrowthFunction growth = BuiltInModels.Catalogue["power-allee"].With(("b", b));
        Assert.Equal([0, 0], [Probe.Singles(growth, [1])[0], Probe.Doubles(growth, [1])[0]]);
    }
}
