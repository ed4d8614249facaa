using System.Diagnostics;
using System.Globalization;
using Specialized.Simulation.Kernels;

namespace Specialized.Benchmarks;

/// <summary>
/// Times whole runs of the product beside the C program. The two take turns, and each keeps its best round.
/// </summary>
internal static class BaselineComparison
{
    private const int Generations = 20_000;
    private const int Rounds = 3;
    private static readonly (long Capacity, double B)[] Points = [(1_000_000, 0), (10_000, 3), (1_000_000, 10)];

    public static void Run(string baseline)
    {
        Console.WriteLine(
            $"Nanoseconds per generation on one core, two genotypes, {Generations} generations, kernel "
                + $"{Kernel.Fastest("float32").Name}"
        );
        Console.WriteLine($"{"N", 8} {"B", 3} {"baseline", 9} {"product", 8} {"ratio", 6}");
        double product = 1;
        foreach ((long capacity, double b) in Points)
        {
            double theirs = double.MaxValue;
            double ours = double.MaxValue;
            for (int round = 0; round < Rounds; round++)
            {
                theirs = Math.Min(theirs, TimeBaseline(baseline, capacity, b));
                ours = Math.Min(ours, TimeProduct(Workload.Cooperative(capacity, b), replicates: 128, threads: 1));
            }

            Console.WriteLine($"{capacity, 8} {b, 3} {theirs, 9:F0} {ours, 8:F0} {theirs / ours, 6:F1}");
            product *= theirs / ours;
        }

        Console.WriteLine($"Geometric mean: {Math.Pow(product, 1.0 / Points.Length):F1} times the baseline");

        SweepPoint pushed = Workload.Cooperative(1_000_000, 10);

        // Several seconds each: in a run of under a second, two threads lose a noticeable share to their start.
        (double One, double Two)[] turns =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(_ => (TimeProduct(pushed, 1024, threads: 1), TimeProduct(pushed, 1024, threads: 2))),
        ];
        Console.WriteLine($"Two threads: {turns.Min(turn => turn.One) / turns.Min(turn => turn.Two):F2} times one");

        var workload = new Workload(pushed, Kernel.Fastest("float32"));
        long before = GC.GetAllocatedBytesForCurrentThread();
        workload.Advance(Generations);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Console.WriteLine($"Allocated while stepping: {allocated} bytes");
    }

    private static double TimeProduct(SweepPoint point, int replicates, int threads)
    {
        PointResult result = Simulator
            .Run(
                [point],
                new RunOptions
                {
                    Replicates = replicates,
                    Generations = Generations,
                    Threads = threads,
                    Seed = 1,
                }
            )
            .Points[0];
        return 1e9 * result.Seconds / result.TotalGenerations;
    }

    private static double TimeBaseline(string executable, long capacity, double b)
    {
        // Fixation makes a replicate cheaper, so a fair time is a mean over several.
        using Process process = Process.Start(
            new ProcessStartInfo(executable, [$"{capacity}", $"{b}", $"{Generations}", "4"])
            {
                RedirectStandardOutput = true,
            }
        ) ?? throw new IOException($"Could not start {executable}.");
        return double.Parse(process.StandardOutput.ReadToEnd().Split('=')[^1], CultureInfo.InvariantCulture);
    }
}
