using MathNet.Numerics.Distributions;
using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Protocols.Stationary;

namespace Specialized.Tests.Protocols;

/// <summary>Fronts that are made up: a random walk φ with a known v and D_f, seen through X = φ + a·sin 2πφ.</summary>
public class WobbleFitTests
{
    private const long Lag = 32;
    private const int Replicates = 400;

    [Theory]
    [InlineData(0.0613, 1e-4, 0.05)]
    [InlineData(0.0613, 1e-13, 0.05)]
    [InlineData(0.2377, 1e-13, 0.1)]
    [InlineData(0.0071, 1e-8, 0.1)]
    public void The_wandering_is_recovered_under_a_wobble_that_dwarfs_it(
        double velocity,
        double diffusion,
        double amplitude
    )
    {
        RateEstimates rates = Measure(velocity, diffusion, amplitude, shortLags: 0);
        Expect.Agrees(diffusion, rates.FrontDiffusion, resolves: 0.11);
        Expect.Agrees(velocity, rates.Velocity, resolves: 0.002);
        Assert.Empty(rates.Warnings);
    }

    /// <summary>Left in, this wobble would raise D_f by (2πa)²/2, which is 28%.</summary>
    [Fact]
    public void Short_lags_show_the_wobble_of_a_front_that_moves_whole_patches_in_a_lag() =>
        Expect.Agrees(1e-6, Measure(3.0 / Lag, 1e-6, 0.12, shortLags: 4).FrontDiffusion, resolves: 0.11);

    /// <summary>
    /// Such a front is only ever seen at five places, where a fit could flatten X and so remove the noise too.
    /// </summary>
    [Fact]
    public void The_wandering_of_a_front_with_a_rational_speed_is_not_fitted_away() =>
        Expect.Agrees(1e-12, Measure(0.2, 1e-12, 0.02, shortLags: 4).FrontDiffusion, resolves: 0.11);

    [Fact]
    public void A_wobble_that_cannot_be_followed_is_named() =>
        Assert.Contains(Measure(0.0613, 1e-14, 0.159, shortLags: 4).Doubts, doubt =>
            doubt.NeedsLongerLag && doubt.Reason.Contains("could not be told from its wandering")
        );

    /// <summary>Four harmonics are searched, so this is a false alarm once in 70,000.</summary>
    [Fact]
    public void A_front_without_a_wobble_gets_no_correction()
    {
        var cycle = new Cycle(Lag, 0);
        Assert.Equal(0, WobbleFit.Of([.. Fronts(cycle, 0.0613, 1e-6, 0).SelectMany(cycle.Increments)]).Harmonics);
    }

    private static RateEstimates Measure(double velocity, double diffusion, double amplitude, int shortLags)
    {
        var cycle = new Cycle(Lag, shortLags);
        var point = new SweepPoint(TestModels.Cooperative(10), 1000) { Genotypes = 1 };
        var facts = new FrontFacts(150, velocity, 2, 0.1, 0.1, 100);
        var estimator = new WobbleRemover(() => new StationaryFit(point, facts, cycle), cycle.Increments, 512);
        foreach (Samples samples in Fronts(cycle, velocity, diffusion, amplitude))
        {
            estimator.Add(samples);
        }

        return estimator.Conclude(default);
    }

    private static IEnumerable<Samples> Fronts(Cycle cycle, double velocity, double diffusion, double amplitude)
    {
        var random = new RandomStream(StreamKey.FromSeed(1));
        for (int replicate = 0; replicate < Replicates; replicate++)
        {
            long[] times = cycle.Times(100 + (long)(Lag * random.NextUniform()));
            double[] positions = new double[times.Length];
            double phase = 0.37;
            for (int i = 0; i < times.Length; i++)
            {
                double elapsed = times[i] - (i == 0 ? 0 : times[i - 1]);
                phase += Normal.InvCDF(velocity * elapsed, Math.Sqrt(2 * diffusion * elapsed), random.NextUniform());
                positions[i] = phase + amplitude * Math.Sin(Math.Tau * phase);
            }

            yield return new Samples(times, positions, new double[times.Length], []);
        }
    }
}
