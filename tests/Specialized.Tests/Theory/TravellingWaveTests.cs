using CsCheck;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Theory;

public class TravellingWaveTests
{
    private const long N = 1_000_000;

    [Fact]
    public void Random_fully_pushed_fronts_match_the_closed_forms()
    {
        foreach (
            (double b, double place, double g0, double m) in Gen.Select(
                    Gen.Double[0.3, 5],
                    Gen.Double[-0.499, 0.98],
                    Gen.Double[1e-4, 0.1],
                    Gen.Double[0.01, 1]
                )
                .Cases(25)
        )
        {
            double threshold = Math.CopySign(Math.Pow(Math.Abs(place) / (b + 1), 1 / b), place);
            var wave = new TravellingWave(Model("power-allee", ("g0", g0), ("threshold", threshold), ("b", b)), m);
            ExactFront exact = ExactFront.PowerAllee(g0, threshold, b, m);
            Prediction wrightFisher = wave.PredictWithoutShift(N);
            Prediction constant = wave.Predict(
                N,
                noise: new()
                {
                    Demographic = _ => 1,
                    Drift = rho => 1 - rho,
                    Migration = _ => 1,
                }
            );
            Expect.Close(exact.Velocity, wave.Velocity, 1e-9);
            Expect.Close(exact.Density(3 / exact.K), wave.Density(3 / exact.K), 1e-7);
            Expect.Close(exact.FrontDiffusion(1), wrightFisher.FrontDiffusion * N, 1e-7);
            Expect.Close(exact.DiversityLoss(0), wrightFisher.DiversityLoss * N, 1e-7);
            Expect.Close(exact.MigrationDiffusion(), constant.MigrationDiffusion * N, 1e-7);
            Expect.Close(exact.FrontDiffusion(0) + exact.MigrationDiffusion(), constant.FrontDiffusion * N, 1e-7);
            Expect.Close(exact.DiversityLoss(1), constant.DiversityLoss * N, 1e-7);
        }
    }

    [Fact]
    public void The_closed_forms_are_the_papers_with_the_corrected_migration_term()
    {
        const double B = 7;
        const double R0 = 0.01;
        const double D = 0.125;
        ExactFront exact = ExactFront.Cooperative(R0, B, 2 * D);
        double tan = Math.Tan(2 * Math.PI / B);
        double shared = (B + 4) * (3 * B + 4) / (B + 2) / (B + 1) * tan / Math.PI;
        Expect.Close(3 / 20.0 * Math.Sqrt(2 * D / (R0 * B)) * B * shared, exact.FrontDiffusion(1), 1e-12);
        Expect.Close(Math.Sqrt(2) / 40 * Math.Sqrt(R0 * B / D) * (B - 1) * shared, exact.MigrationDiffusion(), 1e-12);
        Expect.Close(Math.Sqrt(R0 * B / (2 * D)) * (B + 4) * tan / (4 * Math.PI), exact.DiversityLoss(0), 1e-12);
        Assert.Equal(double.PositiveInfinity, ExactFront.Allee(0.01, -0.3, 0.25).DiversityLoss(0));
    }

    [Theory]
    [InlineData(0, WaveClass.Pulled, AlleeEffect.None)]
    [InlineData(1, WaveClass.Pulled, AlleeEffect.None)]
    [InlineData(1.999999, WaveClass.Pulled, AlleeEffect.Weak)]
    [InlineData(2, WaveClass.Pulled, AlleeEffect.Weak)]
    [InlineData(2.000001, WaveClass.SemiPushed, AlleeEffect.Weak)]
    [InlineData(3.999999, WaveClass.SemiPushed, AlleeEffect.Weak)]
    [InlineData(4, WaveClass.FullyPushed, AlleeEffect.Weak)]
    [InlineData(4.000001, WaveClass.FullyPushed, AlleeEffect.Weak)]
    public void The_class_is_right_next_to_both_boundaries(double b, WaveClass expected, AlleeEffect effect)
    {
        var wave = new TravellingWave(Cooperative(b), 0.25);
        Assert.Equal((expected, effect), (wave.Class, wave.AlleeEffect));
        Expect.Close(
            b > 2 ? ExactFront.Cooperative(0.01, b, 0.25).Velocity : 2 * Math.Sqrt(0.00125),
            wave.Velocity,
            1e-11
        );
        Assert.Equal(-Math.Clamp(b / 2 - 1, 0, 1), wave.Alpha, 1e-9);
        Assert.Equal(b <= 4, wave.PredictWithoutShift(N).IsScaling);
    }

    [Fact]
    public void Rates_stay_accurate_as_they_diverge_and_warn_that_N_is_too_small_for_them()
    {
        Prediction prediction = new TravellingWave(Cooperative(4.001), 0.25).Predict(N);
        Expect.Close(ExactFront.Cooperative(0.01, 4.001, 0.25).FrontDiffusion(1), prediction.FrontDiffusion * N, 1e-7);
        Assert.True(prediction.VelocityShift < 0);
        Assert.Contains("beyond the cutoff", Assert.Single(prediction.Warnings));
    }

    [Fact]
    public void A_front_without_a_closed_form_has_the_speed_it_was_designed_for()
    {
        var wave = new TravellingWave(Model("designed"), 0.25);
        Expect.Close(0.05, wave.Velocity, 1e-10);
        Expect.Close(0.3 * Math.Exp(0.5), wave.BulkDecay, 1e-10);
    }

    [Fact]
    public void A_bulk_below_capacity_matches_values_found_by_independent_shooting()
    {
        var wave = new TravellingWave(Model("satiation", ("nstar", 0.02)), 0.25);
        Prediction prediction = wave.Predict(N);
        Expect.Close(0.99009999, wave.BulkDensity, 1e-9);
        Expect.Close(0.05708949981, wave.Velocity, 1e-9);
        Expect.Close(27.59731048, prediction.FrontDiffusion * N, 1e-7);
        Expect.Close(1.947285778, prediction.DiversityLoss * N, 1e-7);
        Expect.Close(-1.580241, prediction.VelocityShift * N, 1e-5);
    }

    [Theory]
    [InlineData("cooperative", "B", 5, -0.9543433)]
    [InlineData("cooperative", "B", 10, -0.2519958)]
    [InlineData("allee", "threshold", 0, -0.1291394)]
    [InlineData("allee", "threshold", 0.2, -0.04995736)]
    public void The_speed_shift_matches_the_sum_over_modes(string model, string name, double value, double expected) =>
        Expect.Close(
            expected,
            new TravellingWave(Model(model, (name, value)), 0.25).Predict(N).VelocityShift * N,
            1e-5
        );

    [Theory]
    [InlineData(-0.3, 1e-7)]
    [InlineData(-0.1, 1e-6)]
    [InlineData(0.1, 1e-4)]
    public void The_cutoff_formula_matches_a_front_solved_with_the_cutoff(double threshold, double cutoff)
    {
        var wave = new TravellingWave(Allee(threshold), 0.25);
        double solved = new TravellingWave(
            Model("cut-off", ("threshold", threshold), ("cutoff", cutoff)),
            0.25
        ).Velocity;
        Expect.Close(solved - wave.Velocity, wave.CutoffVelocityShift(cutoff), 0.02);
    }

    [Theory]
    [InlineData(FrontRule.Fluctuating, -0.5)]
    [InlineData(FrontRule.Deterministic, -2.0 / 3)]
    public void Semi_pushed_estimates_scale_with_their_exponent(FrontRule rule, double exponent)
    {
        var wave = new TravellingWave(Cooperative(3), 0.25);
        Prediction small = wave.Predict(100_000_000_000, rule);
        Prediction large = wave.Predict(1_000_000_000_000, rule);
        Assert.True(large.IsScaling);
        Assert.Equal(exponent, Math.Log10(large.DiversityLoss!.Value / small.DiversityLoss!.Value), 1e-3);
        Assert.Equal(
            rule == FrontRule.Fluctuating ? exponent : wave.AlphaCutoff,
            Math.Log10(large.VelocityShift!.Value / small.VelocityShift!.Value),
            1e-3
        );
    }

    [Fact]
    public void Cutoffs_follow_the_papers_formulas()
    {
        var semi = new TravellingWave(Cooperative(3), 0.25);
        double ancestry = MathNet.Numerics.SpecialFunctions.Beta(1.0 / 3, 5.0 / 3) / semi.K;
        double log = Math.Log(0.01 * N / Math.Sqrt(0.08));
        Expect.Close(Math.Log(0.01 * N * ancestry) / semi.Q, semi.Cutoff(N), 1e-8);
        Expect.Close(Math.Log(N - 1) / semi.K, semi.Cutoff(N, FrontRule.Deterministic), 1e-8);
        Expect.Close(
            (log + 3 * Math.Log(log)) / Math.Sqrt(0.08),
            new TravellingWave(Cooperative(0), 0.25).Cutoff(N),
            1e-12
        );
        Assert.Equal(double.PositiveInfinity, new TravellingWave(Allee(0.1), 0.25).Cutoff(N));
        Assert.Null(semi.Cutoff(1));
    }

    [Fact]
    public void The_relaxation_spectrum_is_that_of_the_Rosen_Morse_potential()
    {
        // With a = (k − q)/2k = ½ + s, the levels are Dk²(a² − aₙ²), where a₁ = 2s − ½ must be positive.
        RelaxationSpectrum bound = new TravellingWave(Allee(0.4), 0.25).Relaxation();
        RelaxationSpectrum free = new TravellingWave(Allee(0.1), 0.25).Relaxation();
        Assert.Equal(2, bound.DiscreteRates.Count);
        Expect.Close(0.005 * (0.81 - 0.09), bound.Gap, 1e-6);
        Assert.Equal([0], free.DiscreteRates);
        Expect.Close(0.005 * 0.36, free.Gap, 1e-9);
    }

    [Theory]
    [InlineData("two-states", "more than one stable")]
    [InlineData("dying", "no travelling front")]
    public void A_model_without_one_front_is_refused(string model, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => new TravellingWave(Model(model), 0.25)).Message);

    [Fact]
    public void A_negative_noise_strength_is_refused() =>
        Assert.Throws<BadInputException>(() =>
            new TravellingWave(Cooperative(10), 0.25).Predict(N, noise: new() { Drift = rho => 0.5 - rho })
        );
}
