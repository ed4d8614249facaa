using System.Diagnostics;
using Specialized.Numerics.Sampling;

namespace Specialized.Simulation.Kernels;

/// <summary>A quick timing of a kernel on this machine.</summary>
internal static class KernelTimer
{
    /// <summary>It is odd, so that the median is a round's own time.</summary>
    public const int Rounds = 5;

    /// <summary>
    /// Times the same generations in each of several rounds. The kernels take turns, so that a busy spell of the
    /// machine slows them all alike. A kernel whose front does not last is left out.
    /// </summary>
    public static Dictionary<Kernel, KernelTimes> Compare(
        IReadOnlyList<Kernel> kernels,
        Habitat habitat,
        IProgress<double> progress,
        CancellationToken cancellation
    )
    {
        List<(Kernel Kernel, double Nanoseconds)> times = [];
        int turns = Rounds * kernels.Count;
        for (int turn = 0; turn < turns; turn++)
        {
            Kernel kernel = kernels[turn % kernels.Count];
            if (NanosecondsPerGeneration(kernel, habitat, cancellation) is double nanoseconds)
            {
                times.Add((kernel, nanoseconds));
            }

            progress.Report((turn + 1.0) / turns);
        }

        return times
            .GroupBy(time => time.Kernel, time => time.Nanoseconds)
            .ToDictionary(rounds => rounds.Key, KernelTimes.Of);
    }

    /// <summary>
    /// The fastest of several short stretches, once the front has its shape. Null if the front does not last.
    /// </summary>
    public static double? NanosecondsPerGeneration(Kernel kernel, Habitat habitat, CancellationToken cancellation)
    {
        const int Stretch = 100;
        const int Settling = 10;
        const int Timed = 10;
        Stepper stepper = kernel.Prepare(habitat)();
        Front[] fronts =
        [
            .. Enumerable
                .Range(0, Stepper.Batch)
                .Select(replicate => stepper.Start(StreamKey.FromSeed((ulong)replicate))),
        ];
        double fastest = double.PositiveInfinity;
        for (int stretch = 0; stretch < Settling + Timed; stretch++)
        {
            cancellation.ThrowIfCancellationRequested();
            long start = Stopwatch.GetTimestamp();
            stepper.Advance(fronts, Stretch);
            fastest =
                stretch < Settling ? fastest : Math.Min(fastest, Stopwatch.GetElapsedTime(start).TotalNanoseconds);
        }

        return fronts.All(front => front.Fate == Fate.Running) ? fastest / (Stretch * fronts.Length) : null;
    }
}

/// <summary>One kernel's nanoseconds per generation, over several rounds.</summary>
internal sealed record KernelTimes(double Median, double Least, double Most)
{
    public static KernelTimes Of(IEnumerable<double> rounds)
    {
        double[] sorted = [.. rounds.Order()];
        return new(sorted[sorted.Length / 2], sorted[0], sorted[^1]);
    }
}
