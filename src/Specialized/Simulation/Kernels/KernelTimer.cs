using System.Diagnostics;
using Specialized.Numerics.Sampling;

namespace Specialized.Simulation.Kernels;

/// <summary>A quick timing of a kernel on this machine.</summary>
internal static class KernelTimer
{
    /// <summary>
    /// The fastest of several short stretches, once the front has its shape. Null if the front does not last.
    /// </summary>
    public static double? NanosecondsPerGeneration(
        Kernel kernel,
        Habitat habitat,
        CancellationToken cancellation,
        Action<double>? progress = null
    )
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
            progress?.Invoke((stretch + 1.0) / (Settling + Timed));
        }

        return fronts.All(front => front.Fate == Fate.Running) ? fastest / (Stretch * fronts.Length) : null;
    }
}
