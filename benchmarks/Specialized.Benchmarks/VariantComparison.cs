using System.Diagnostics;
using Specialized.Models;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using Specialized.Simulation.Kernels;

namespace Specialized.Benchmarks;

/// <summary>
/// Times every kernel and every kind of front. They take turns, so that a noisy machine slows them alike, and each
/// keeps its best round.
/// </summary>
internal static class VariantComparison
{
    private const int Rounds = 25;

    public static void Run()
    {
        SweepPoint usual = Workload.Cooperative(1_000_000, 10);
        SweepPoint wide = usual with
        {
            Growth = BuiltInModels.Catalogue["cooperative"].With(("r0", 1e-4), ("B", 10)),
            Patches = 3000,
        };
        Kernel single = Kernel.Fastest("float32");
        Workload On(GrowthFunction growth) => new(usual with { Growth = growth }, single);
        (string Name, Workload Work)[] variants =
        [
            ("cooperative, B=10, N=1e6", new(usual, single)),
            ("float64, N=1e9", new(usual with { Capacity = 1_000_000_000 }, Kernel.Fastest("float64"))),
            ("one genotype", new(usual with { Genotypes = 1 }, single)),
            ("deterministic front", new(usual with { Front = FrontRule.Deterministic }, single)),
            // At A = 0 this is the same front, on the kernel for dispersal that depends on density.
            ("varying dispersal", On(BuiltInModels.Catalogue["cooperative-dispersal"].With(("B", 10)))),
            ("Math.Exp", On(TaggedModels.Catalogue["exponential"].With())),
            ("fractional power", On(TaggedModels.Catalogue["fractional-power"].With())),
            ("pulled, B=0", new(Workload.Cooperative(1_000_000, 0), single)),
            ("pulled, fractional power", On(TaggedModels.Catalogue["fractional-power"].With(("b", 0)))),
            ("through a delegate", On(DelegateGrowth.Of("delegate", rho => 0.01 * (1 - rho) * (1 + 10 * rho)))),
            ("3000 patches, same front", new(usual with { Patches = 3000 }, single, settling: 20_000)),
            ("3000 patches, 10 times as wide", new(wide, single, settling: 40_000)),
            .. Kernel.All.Where(kernel => kernel.IsNative).Select(kernel => (kernel.Name, new Workload(usual, kernel))),
        ];

        double[] best = [.. variants.Select(_ => double.MaxValue)];
        for (int round = 0; round < Rounds; round++)
        {
            for (int i = 0; i < variants.Length; i++)
            {
                const int Generations = 400;
                variants[i].Work.Relabel();
                long start = Stopwatch.GetTimestamp();
                variants[i].Work.Advance(Generations);
                best[i] = Math.Min(
                    best[i],
                    Stopwatch.GetElapsedTime(start).TotalNanoseconds / (Generations * Stepper.Batch)
                );
            }
        }

        Console.WriteLine($"{"", -32} {"ns", 7} {"occupied", 9} {"ns/patch", 9} {"ratio", 6}");
        for (int i = 0; i < variants.Length; i++)
        {
            double perPatch = best[i] / variants[i].Work.Occupied;
            Console.WriteLine(
                $"{variants[i].Name, -32} {best[i], 7:F0} {variants[i].Work.Occupied, 9:F0} {perPatch, 9:F2} "
                    + $"{perPatch * variants[0].Work.Occupied / best[0], 6:F2}"
            );
        }

        double draws = variants[0].Work.Draws;
        Console.WriteLine($"Random bits alone, for its {draws:F0} draws: {draws * NanosecondsPerUniform():F0} ns");
    }

    private static unsafe double NanosecondsPerUniform()
    {
        const int Steps = 256;
        const int Repeats = 2000;
        var random = new RandomStream(default);
        var units = new AlignedBuffer<byte>(Steps * RandomStream.BytesPerStep);
        double best = double.MaxValue;
        for (int round = 0; round < Rounds; round++)
        {
            long start = Stopwatch.GetTimestamp();
            for (int repeat = 0; repeat < Repeats; repeat++)
            {
                random.Fill<Lanes512<double>>(units.Start, Steps, NoiseFormat.Integer);
            }

            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalNanoseconds);
        }

        return best / (Repeats * units.Length / sizeof(float));
    }

    /// <summary>
    /// The whole wall time, planning and fits included, of points whose costs differ about thirtyfold.
    /// </summary>
    public static void UnequalSweep()
    {
        SweepPoint[] points =
        [
            Workload.Cooperative(1_000_000, 10),
            Workload.Cooperative(1000, 20),
            Workload.Cooperative(1_000_000, 3),
            Workload.Cooperative(1000, 0),
            Workload.Cooperative(1_000_000_000, 10),
        ];
        double Seconds(int threads)
        {
            long start = Stopwatch.GetTimestamp();
            Simulator.Run(points, new RunOptions { Threads = threads, Seed = 1 });
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        (double Two, double One)[] rounds = [(Seconds(2), Seconds(1)), (Seconds(2), Seconds(1))];
        Console.WriteLine(
            "Two threads on unequal points: "
                + $"{rounds.Min(round => round.One) / rounds.Min(round => round.Two):F2} times one"
        );
    }
}
