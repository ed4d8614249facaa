using Specialized.Models;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Theory;

public class EdgeRepairTests
{
    [Theory]
    [InlineData(0, 0.1, 0.01)]
    [InlineData(0, 0.001, 0.01)]
    [InlineData(0, 3, 0.01)]
    [InlineData(0, 0.1, 0)]
    [InlineData(1, 0.1, 0.01)]
    [InlineData(2, 0.1, 0.01)]
    [InlineData(3, 0.1, 0)]
    public void A_rate_is_taken_at_its_limit_however_its_formula_behaves_at_zero(
        double form,
        double theta,
        double atZero
    )
    {
        var wave = new TravellingWave(Model("guarded", ("form", form), ("theta", theta), ("atZero", atZero)), 0.25);
        Assert.Equal((WaveClass.Pulled, AlleeEffect.None), (wave.Class, wave.AlleeEffect));
        Expect.Close(Math.Sqrt(0.005), wave.Velocity, 1e-9);
    }

    [Fact]
    public void The_repair_does_not_depend_on_how_the_rounding_errors_fall()
    {
        foreach (
            (int form, double logTheta) in CsCheck
                .Gen.Select(CsCheck.Gen.Int[0, 2], CsCheck.Gen.Double[-4, 1])
                .Cases(300)
        )
        {
            GrowthFunction repaired = EdgeRepair.Of(
                Model("guarded", ("form", form), ("theta", Math.Pow(10, logTheta)))
            );
            Assert.All([1e-300, 1e-18, 1e-16], rho => Expect.Close(0.01, repaired.Rate(rho), 1e-11));
            Expect.Close(
                -0.01 * (1 + (form == 2 ? 0.25 : 0.5) / Math.Pow(10, logTheta)),
                repaired.FirstDerivative(0),
                1e-6
            );
        }
    }

    [Fact]
    public void A_pushed_front_has_the_values_of_the_form_that_keeps_its_digits()
    {
        static double?[] Values(double sound)
        {
            GrowthFunction growth = Model("two-forms", ("sound", sound));
            var lattice = new LatticeWave(growth, 0.25);
            Prediction rates = new TravellingWave(growth, 0.25).Predict(1_000_000);
            return
            [
                lattice.Velocity,
                lattice.Predict(1_000_000).VelocityShift,
                rates.VelocityShift,
                rates.FrontDiffusion,
                rates.DiversityLoss,
            ];
        }

        Assert.All(Values(1).Zip(Values(0)), pair => Expect.Close(pair.First!.Value, pair.Second, 1e-5));
    }
}
