using System.Diagnostics;
using System.Globalization;
using Specialized.Simulation.Kernels;

namespace Specialized.Benchmarks;

/// <summary>
/// Times whole release experiments beside the C program. The two take turns, and each keeps its best round.
/// </summary>
internal static class SpreadComparison
{
    private const int Capacity = 225;
    private const int Generations = 100;
    private const int Rounds = 3;
    private const int Replicates = 40_000;
    private const int BaselineReplicates = 1000;

    /// <summary>The baseline's model, at R = 5, d0 = 0.2 and b = 1.</summary>
    [Fecundity("crowded-ricker")]
    public static double Offspring(double rho, double R = 5) => Math.Exp(Math.Log(R) * (1 - rho));

    [Dispersal("crowded-ricker")]
    public static double Leaving(double rho, double d0 = 0.2, double b = 1) =>
        1 / (1 + (1 / d0 - 1) * Math.Exp(-b * rho));

    public static void Run(string baseline)
    {
        var point = new SweepPoint(TaggedModels.Catalogue["crowded-ricker"].With(), Capacity) { Migration = 1 };
        double theirs = double.MaxValue;
        double ours = double.MaxValue;
        for (int round = 0; round < Rounds; round++)
        {
            theirs = Math.Min(theirs, TimeBaseline(baseline));
            ours = Math.Min(ours, TimeProduct(point));
        }

        Console.WriteLine(
            $"A release of {Generations} generations, kernel {Kernel.Fastest("float32").Name}: baseline "
                + $"{theirs:F0} ns per generation, "
                + $"product {ours:F0}, ratio {theirs / ours:F1}"
        );
    }

    /// <summary>All of a run: planning, stepping, watching every generation, and the estimates.</summary>
    private static double TimeProduct(SweepPoint point)
    {
        var options = new RunOptions
        {
            Protocol = Protocol.Spread,
            Replicates = Replicates,
            Generations = Generations,
            Threads = 1,
            Seed = 1,
        };
        long started = Stopwatch.GetTimestamp();
        Simulator.Run([point], options);
        return Stopwatch.GetElapsedTime(started).TotalNanoseconds / (Replicates * Generations);
    }

    private static double TimeBaseline(string executable)
    {
        string[] arguments = [$"{Capacity}", "5", "0.2", "1", $"{Generations}", $"{BaselineReplicates}"];
        using Process process = Process.Start(
            new ProcessStartInfo(executable, arguments) { RedirectStandardOutput = true }
        ) ?? throw new IOException($"Could not start {executable}.");
        return double.Parse(process.StandardOutput.ReadToEnd().Split('=')[^1], CultureInfo.InvariantCulture);
    }
}
