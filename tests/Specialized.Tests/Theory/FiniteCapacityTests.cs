using Specialized.Numerics.Solvers;
using Specialized.Theory.FiniteN;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Theory;

/// <summary>
/// The reference values come from an independent solver, which shoots on the tuned front's equations.
/// </summary>
public class FiniteCapacityTests
{
    private const double Migration = 0.25;
    private const double Diffusion = Migration / 2;
    private const double Rate = 0.01;
    private const long Huge = 1_000_000_000_000;

    [Theory]
    [InlineData(0, 0.066, 18_331, 0.07403)]
    [InlineData(3, 0.072, 89_332, 0.08943)]
    public void The_tuned_front_has_the_size_and_steepness_that_shooting_gives(
        double b,
        double velocity,
        double size,
        double steepness
    )
    {
        TravellingWave wave = Wave(b);
        double found = Roots.Find(share => wave.Tuned(share * size).Velocity / velocity - 1, 0.5, 2, 1e-9, "");
        Expect.Close(1, found, 1e-3);

        TunedFront front = wave.Tuned(size);
        double Decay(double zeta) => Math.Log(front.Density(zeta - 0.01) / front.Density(zeta + 0.01)) / 0.02;
        Expect.Close(
            steepness,
            Integral(front, zeta => front.AncestorDistribution(zeta) * Math.Pow(Decay(zeta), 2)),
            1e-3
        );
        Expect.Close(steepness, wave.Finite.Wave.Takeover(Math.Log(size)) * Rate / Diffusion, 1e-3);
        Expect.Close(1, Integral(front, front.AncestorDistribution), 1e-6);
        Expect.Close(1, Integral(front, front.CoalescenceDistribution), 1e-6);
        Expect.Close(0.5, front.Density(0), 1e-9);
    }

    [Theory]
    [InlineData(0, 1000, -1.031e-2, 1.493e-2, 8.807e-4)]
    [InlineData(0, 1_000_000, -1.940e-3, 1.639e-3, 1.121e-4)]
    [InlineData(2.5, 10_000, -8.816e-4, 1.890e-3, 1.719e-4)]
    [InlineData(3, 1_000_000, -3.886e-5, 1.063e-4, 8.774e-6)]
    [InlineData(5, 1000, -8.374e-4, 3.606e-3, 4.913e-4)]
    public void The_rates_are_those_of_the_shot_fronts(
        double b,
        long capacity,
        double leapShift,
        double diffusion,
        double loss
    )
    {
        TravellingWave wave = Wave(b);
        Expect.Close(leapShift, wave.Finite.Wave.At(capacity, NoiseStrengths.WrightFisher).Rates.VelocityShift, 0.005);
        Expect.Close(diffusion, wave.PredictFinite(capacity).FrontDiffusion, 0.005);
        Expect.Close(loss, wave.PredictFinite(capacity).DiversityLoss, 0.005);
    }

    /// <summary>
    /// The laws have ln N where the front has its length times k, which is ln N + 3·ln ln N or so. So each is solved
    /// for that length, which must grow as ln N does, and be the same for all three.
    /// </summary>
    [Fact]
    public void A_pulled_wave_tends_to_the_laws_of_Brunet_and_Derrida()
    {
        TravellingWave wave = Wave(0);
        double pi2 = Math.PI * Math.PI;
        double[] Lengths(double logCapacity)
        {
            RateValues rates = wave.Finite.Wave.At(Math.Exp(logCapacity), NoiseStrengths.WrightFisher).Rates;
            return
            [
                Math.Sqrt(-pi2 * Diffusion * wave.K / rates.VelocityShift),
                Math.Cbrt(pi2 * pi2 * Diffusion / (3 * rates.FrontDiffusion)),
                Math.Cbrt(2 * pi2 * Rate / rates.DiversityLoss),
            ];
        }

        Assert.All(Lengths(150).Zip(Lengths(100)), pair =>
            Expect.Close(50 + (3 * Math.Log(1.5)), pair.First - pair.Second, 0.03)
        );
        Assert.All(Lengths(150), length => Expect.Close(Lengths(150)[0], length, 0.02));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(3.5)]
    public void A_semi_pushed_wave_tends_to_the_papers_exponent(double b)
    {
        TravellingWave wave = Wave(b);
        Assert.All(Values(wave.PredictFinite(Huge)).Zip(Values(wave.PredictFinite(Huge / 10))), pair =>
            Assert.Equal(1 - wave.K / wave.Q, Math.Log10(pair.First / pair.Second), 0.006)
        );
    }

    public static TheoryData<string, string, double> FullyPushed =>
        new()
        {
            { "cooperative", "B", 10 },
            { "satiation", "nstar", 0.02 },
            { "cooperative-dispersal", "A", 3 },
            { "allee", "threshold", -1e-6 },
        };

    /// <summary>The tuned fronts reach the limit by themselves, by a route that shares no solver with it.</summary>
    [Theory]
    [MemberData(nameof(FullyPushed))]
    public void A_fully_pushed_wave_tends_to_its_values_of_order_1_over_N(string model, string parameter, double value)
    {
        GrowthFunction growth = Model(model, (parameter, value));
        var wave = new TravellingWave(growth, 0.1);
        var lattice = new LatticeWave(growth, 0.1);
        foreach (
            (FiniteTheory theory, Prediction exact, Prediction finite) in new[]
            {
                (wave.Finite, wave.Predict(Huge), wave.PredictFinite(Huge)),
                (lattice.Finite, lattice.Predict(Huge), lattice.PredictFinite(Huge)),
            }
        )
        {
            RateValues own = theory.Wave.Limit(NoiseStrengths.WrightFisher);
            Expect.Close(exact.FrontDiffusion.Value, own.FrontDiffusion / Huge, 3e-3);
            Expect.Close(exact.DiversityLoss.Value, own.DiversityLoss / Huge, 3e-3);
            Expect.Close(exact.FrontDiffusion.Value, finite.FrontDiffusion, 1e-3);
            Expect.Close(exact.DiversityLoss.Value, finite.DiversityLoss, 1e-3);
            Expect.Close(exact.VelocityShift ?? finite.VelocityShift.Value, finite.VelocityShift, 1e-3);
        }

        double shift =
            wave.Finite.Wave.Limit(NoiseStrengths.WrightFisher).VelocityShift
            * wave.ShiftFactor(double.PositiveInfinity, NoiseStrengths.WrightFisher);
        Expect.Close(wave.Predict(1).VelocityShift.Value, shift, 0.01);
    }

    [Theory]
    [InlineData(2, 1000)]
    [InlineData(2, Huge)]
    [InlineData(4, 1000)]
    [InlineData(4, Huge)]
    public void The_predictions_are_continuous_through_a_boundary(double b, long capacity)
    {
        double[] at = Values(Wave(b).PredictFinite(capacity));
        foreach (double step in new[] { -1e-4, -1e-7, 1e-7, 1e-4 })
        {
            Assert.All(at.Zip(Values(Wave(b + step).PredictFinite(capacity))), pair =>
                Expect.Close(pair.First, pair.Second, 0.003)
            );
        }
    }

    [Fact]
    public void So_are_the_lattices_through_its_own_boundary()
    {
        static GrowthFunction Growth(double b) => Cooperative(b, r0: 0.05);
        double boundary = new PhaseDiagram(Growth, 3.5, 4.5, Migration, lattice: true).Boundaries.Single().Value;
        double[] At(double b) => Values(new LatticeWave(Growth(b), Migration).PredictFinite(1_000_000));
        Assert.All(At(boundary - 1e-4).Zip(At(boundary + 1e-4)), pair => Expect.Close(pair.First, pair.Second, 0.003));
    }

    [Fact]
    public void An_answer_does_not_depend_on_what_was_asked_before()
    {
        TravellingWave used = Wave(3);
        used.PredictFinite(Huge);
        used.PredictFinite(200);
        Assert.Equal(Values(Wave(3).PredictFinite(10_000)), Values(used.PredictFinite(10_000)));
    }

    [Fact]
    public void Stronger_noise_acts_as_a_smaller_population()
    {
        Prediction doubled = Wave(3)
            .PredictFinite(20_000, new NoiseStrengths { Demographic = rho => 2 * (1 - rho), Drift = _ => 2 });
        Assert.All(Values(Wave(3).PredictFinite(10_000)).Zip(Values(doubled)), pair =>
            Expect.Close(pair.First, pair.Second, 1e-3)
        );
    }

    [Fact]
    public void Without_growth_at_the_tip_the_limits_serve()
    {
        var wave = new TravellingWave(Allee(0.1), Migration);
        Assert.Equal(Values(wave.Predict(10_000)), Values(wave.PredictFinite(10_000)));
        Expect.Close(wave.Ancestry(10_000).AncestorDistribution(1), wave.Tuned(1e8).AncestorDistribution(1), 1e-4);
    }

    [Fact]
    public void What_cannot_be_solved_is_null_with_its_reason_and_strong_noise_is_marked()
    {
        Prediction stepped = new TravellingWave(Model("stepped"), Migration).PredictFinite(10_000);
        Assert.Null(stepped.FrontDiffusion);
        Assert.Contains("jump", Assert.Single(stepped.Warnings));
        Assert.Null(Wave(3).PredictFinite(10_000, NoiseStrengths.Constant(1, 1, migration: 1)).FrontDiffusion);
        Assert.True(Wave(0).PredictFinite(50) is { IsScaling: true, Accuracy: null });
    }

    /// <summary>
    /// The theory's stated 15%, and four errors of 3%: a false alarm is rarer than 1 in 10,000. It would catch the
    /// continuum's values, which are off by a factor at the two sharp fronts.
    /// </summary>
    [Theory]
    [InlineData("logistic", "r0", 0.2, 0.05, 10_000)]
    [InlineData("cooperative", "B", 3, 0.25, 1000)]
    [InlineData("cooperative-dispersal", "A", 2.25, 0.01, 10_000)]
    public void Simulation_is_within_the_stated_accuracy(
        string model,
        string parameter,
        double value,
        double migration,
        long capacity
    )
    {
        var point = new SweepPoint(Model(model, (parameter, value)), capacity) { Migration = migration };
        PointResult result = Simulator.Run([point], new() { TargetError = 0.03, Seed = 1 }).Points[0];
        Assert.True(result.Predicted is { Method: PredictionMethod.FiniteN, IsLattice: true, Accuracy: 0.15 });
        foreach (
            (double predicted, Estimate measured) in Values(result.Predicted)
                .Zip([result.VelocityShift, result.FrontDiffusion, result.DiversityLoss])
        )
        {
            Assert.InRange(
                Math.Abs(measured.Value - predicted),
                0,
                0.15 * Math.Abs(predicted) + 4 * measured.Error.Value
            );
        }
    }

    private static TravellingWave Wave(double b) => new(Cooperative(b), Migration);

    private static double[] Values(Prediction rates) =>
        [rates.VelocityShift.Value, rates.FrontDiffusion.Value, rates.DiversityLoss.Value];

    private static double Integral(TunedFront front, Func<double, double> function) =>
        (front.Positions[1] - front.Positions[0]) * front.Positions.Sum(function);

    /// <summary>Simulation gives −(1.19 ± 0.10)e-4 for the first, where the two terms leave +1.3e-4.</summary>
    [Fact]
    public void A_shift_that_is_a_small_difference_is_left_out_or_less_accurate()
    {
        Prediction steep = new LatticeWave(TestModels.Model("sudden-help"), 0.25).PredictFinite(100_000);
        Assert.Null(steep.VelocityShift);
        Assert.Contains(steep.Warnings, warning => warning.Contains("small difference"));
        Assert.NotNull(steep.FrontDiffusion);

        Prediction large = new LatticeWave(TestModels.Model("sudden-help"), 0.25).PredictFinite(1_000_000_000_000);
        Assert.InRange(large.ShiftAccuracy!.Value / large.Accuracy!.Value, 2, 1e4);
    }
}
