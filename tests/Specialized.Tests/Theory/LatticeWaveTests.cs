using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Theory;

public class LatticeWaveTests
{
    [Theory]
    [InlineData(5, 0.07857543145, 6.6227962, 0.97802052, -0.9693756)]
    [InlineData(10, 0.09542506029, 1.9330216, 0.50504862, -0.2753311)]
    public void Fully_pushed_fronts_match_the_plain_moment_recursions(
        double b,
        double velocity,
        double diffusion,
        double loss,
        double shift
    )
    {
        var wave = new LatticeWave(Cooperative(b), 0.25);
        Prediction prediction = wave.Predict(1);
        Expect.Close(velocity, wave.Velocity, 1e-9);
        Expect.Close(0.07094701921, wave.FisherVelocity, 1e-9);
        Expect.Close(diffusion, prediction.FrontDiffusion, 1e-5);
        Expect.Close(loss, prediction.DiversityLoss, 1e-5);
        Expect.Close(shift, prediction.VelocityShift, 2e-5);
    }

    /// <summary>
    /// Two unrelated methods must meet: the lattice's values are linear in the rates, and extrapolate to the
    /// continuum's.
    /// </summary>
    [Theory]
    [InlineData("hill", 0.0112)]
    [InlineData("exponential", 0.006)]
    [InlineData("square-root", 0.0112)]
    [InlineData("restless", 0.0112)]
    public void The_lattice_tends_to_the_continuum_as_growth_slows(string model, double fastest)
    {
        double[] Ratios(double r0)
        {
            LatticeWave lattice = new(Model(model, ("r0", r0)), 0.25);
            TravellingWave continuum = new(Model(model, ("r0", r0)), 0.25);
            Prediction a = lattice.Predict(1);
            Prediction b = continuum.Predict(1);

            // Δv is a sum of terms of size v·D_f/2D, which can nearly cancel.
            double shift =
                (a.VelocityShift!.Value - b.VelocityShift!.Value)
                / (continuum.Velocity * b.FrontDiffusion!.Value / 0.25);
            return
            [
                lattice.Velocity / continuum.Velocity,
                a.FrontDiffusion!.Value / b.FrontDiffusion!.Value,
                a.DiversityLoss!.Value / b.DiversityLoss!.Value,
                1 + shift,
            ];
        }

        // Δv has a correction in √r0 too, so three rates are extrapolated with a polynomial in √r0.
        double[][] ratios = [Ratios(fastest), Ratios(fastest / 4), Ratios(fastest / 16)];
        Assert.All(Enumerable.Range(0, 4), i =>
            Assert.Equal(1, (8 * ratios[2][i] - 6 * ratios[1][i] + ratios[0][i]) / 3, 1e-3)
        );
    }

    [Theory]
    [InlineData(1.99, WaveClass.Pulled)]
    [InlineData(2.01, WaveClass.SemiPushed)]
    [InlineData(4.001, WaveClass.SemiPushed)]
    [InlineData(4.002, WaveClass.FullyPushed)]
    public void Next_to_a_boundary_the_speed_is_found_and_what_is_left_out_is_named(double b, WaveClass expected)
    {
        var wave = new LatticeWave(Cooperative(b), 0.25);
        Prediction prediction = wave.Predict(1000);
        Assert.Equal(expected, wave.Class);
        Expect.Close(new TravellingWave(Cooperative(b), 0.25).Velocity, wave.Velocity, 0.004);
        Assert.Null(prediction.VelocityShift);
        Assert.Contains("Δv", Assert.Single(prediction.Omissions));
    }

    [Fact]
    public void A_kink_gives_no_lattice_speed_shift_rather_than_a_wrong_one()
    {
        Prediction lattice = new LatticeWave(Model("kinked"), 0.25).Predict(1);
        Prediction continuum = new TravellingWave(Model("kinked"), 0.25).Predict(1);
        Assert.Null(lattice.VelocityShift);
        Expect.Close(continuum.DiversityLoss!.Value, lattice.DiversityLoss, 0.03);
    }

    [Fact]
    public void A_jump_gives_no_lattice_rates_rather_than_wrong_ones()
    {
        Prediction prediction = new LatticeWave(Model("stepped"), 0.25).Predict(1);
        Assert.All([prediction.VelocityShift, prediction.FrontDiffusion, prediction.DiversityLoss], value =>
            Assert.Null(value)
        );
        Assert.Contains("locked", Assert.Single(prediction.Warnings));
    }

    [Fact]
    public void A_bulk_that_recovers_slowly_is_still_solved() =>
        Assert.Equal(WaveClass.FullyPushed, new TravellingWave(Model("flat-bulk"), 0.25).Class);

    [Theory]
    [InlineData(-0.1, 1.044e-5)]
    [InlineData(-0.9, 4.356e-5)]
    public void A_deterministic_front_has_its_exact_loss_of_diversity(double threshold, double expected) =>
        Expect.Close(
            expected,
            new LatticeWave(Allee(threshold), 0.25).Predict(10_000, FrontRule.Deterministic).DiversityLoss,
            1e-4
        );

    [Fact]
    public void A_pinned_front_is_an_error_and_not_a_speed() =>
        Assert.Throws<ConvergenceException>(() =>
            new LatticeWave(Model("allee", ("g0", 0.5), ("threshold", 0.3)), 0.01)
        );

    /// <summary>Speeds from Birzu, Hallatschek and Korolev's data for their figure S1.</summary>
    [Theory]
    [InlineData(0.001, 0.551971, WaveClass.Pulled)]
    [InlineData(0.8, 0.591596, WaveClass.SemiPushed)]
    public void Yeast_spreads_at_the_published_speed(double sucrose, double published, WaveClass expected)
    {
        LatticeWave wave = new YeastModel().Wave(sucrose);
        Expect.Close(published, wave.Velocity, 0.002);
        Assert.Equal(expected, wave.Class);
    }
}
