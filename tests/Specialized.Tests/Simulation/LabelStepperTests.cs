using Specialized.Numerics.Sampling;
using Specialized.Protocols.Fixation;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Simulation;

public class LabelStepperTests
{
    private const int Patches = 40;

    /// <summary>
    /// Each label's count in a patch is Bin(N, ñᵢ/(N·(1 − r))). Over all the means and variances, a false alarm comes
    /// once in 2000 runs. A mean that is off by a tenth of a standard deviation fails, and so does a variance that is
    /// off by 15%.
    /// </summary>
    [Theory]
    [InlineData("exact", 0, 20)]
    [InlineData("float32", 0, 20)]
    [InlineData("float32", 1, 1000)]
    [InlineData("float32", 0, 4_000_000)]
    [InlineData("float64", 1, 1_000_000_000_000)]
    public void A_generation_of_labels_is_the_multinomial_of_the_model(string precision, double a, long capacity)
    {
        const int Draws = 10_000;
        const double Migration = 0.2;
        GrowthFunction growth = a == 0 ? Cooperative(3, r0: 0.1) : Model("cooperative-dispersal", ("A", a));
        var habitat = Habitat.Of(new(growth, capacity) { Migration = Migration });
        ILabelStepper stepper = Kernel.Fastest(precision).Prepare(habitat)().CreateLabelStepper();
        double[][] start = Labels(capacity);
        double[] total = Sum(start);
        var random = new RandomStream(StreamKey.FromSeed(1));
        var outcomes = new double[Draws][][];
        for (int draw = 0; draw < Draws; draw++)
        {
            double[] next = [.. total];
            outcomes[draw] = [.. start.Select(row => row.ToArray())];
            Assert.Equal(Fate.Running, stepper.Step(random, outcomes[draw], next, Patches + 1));
            Assert.True(next.AsSpan(1).SequenceEqual(Sum(outcomes[draw]).AsSpan(1)));
        }

        double Mixed(double[] counts, int i)
        {
            double Movers(int j) => counts[j] * growth.Dispersal(total[j] / capacity);
            return counts[i] + Migration / 2 * (Movers(i - 1) - 2 * Movers(i) + Movers(i + 1));
        }

        for (int label = 0; label < start.Length; label++)
        {
            for (int i = 1; i <= Patches + 1; i++)
            {
                double mean = Mixed(start[label], i) / (1 - growth.Rate(Mixed(total, i) / capacity));
                double p = Math.Min(mean / capacity, 1);
                double variance = mean * (1 - p);
                double[] misses = [.. outcomes.Select(outcome => outcome[label][i] - mean)];
                double fourthMoment = variance * (1 + (3 * variance) - (6 * p * (1 - p)));
                Assert.Equal(0, misses.Average(), (5.2 * Math.Sqrt(variance / Draws)) + 1e-9);
                Assert.Equal(
                    variance,
                    misses.Average(miss => miss * miss),
                    (5.2 * Math.Sqrt((fourthMoment - (variance * variance)) / Draws)) + 1e-9
                );
            }
        }
    }

    [Theory]
    [InlineData("float32", 1000)]
    [InlineData("float64", 1000)]
    [InlineData("float64", 1_000_000_000)]
    public void Every_width_gives_labels_the_same_bits(string precision, long capacity)
    {
        var habitat = Habitat.Of(new(Model("cooperative-dispersal", ("A", 1)), capacity));
        string Saved(Kernel kernel)
        {
            var front = new LabelledFront(kernel.Prepare(habitat)(), behind: 30, StreamKey.FromSeed(1));
            for (int generation = 0; generation < 400; generation++)
            {
                Assert.Equal(Fate.Running, front.Step());
                if (generation == 200)
                {
                    front.LabelByPosition(width: 2);
                }
            }

            using var bytes = new MemoryStream();
            front.Save(new BinaryWriter(bytes));
            return Convert.ToHexString(bytes.ToArray());
        }

        Assert.Single(Kernel.All.Where(kernel => kernel.Precision == precision).Select(Saved).Distinct());
    }

    /// <summary>
    /// Labels that lie at the wall, just before and after the border of two blocks, and all along a falling front.
    /// </summary>
    private static double[][] Labels(long capacity)
    {
        double[] Row(int from, int to, double share)
        {
            double[] counts = new double[Patches + 5];
            for (int x = from; x < to; x++)
            {
                counts[x + 1] = Math.Floor(share * capacity * (1 - (0.7 * x / Patches)));
            }

            counts[0] = counts[1];
            return counts;
        }

        return [Row(0, 16, 0.2), Row(16, 32, 0.25), Row(0, Patches, 0.4), Row(32, Patches, 0.3), Row(0, 20, 0.35)];
    }

    private static double[] Sum(double[][] labels) =>
        [.. Enumerable.Range(0, labels[0].Length).Select(i => labels.Sum(row => row[i]))];
}
