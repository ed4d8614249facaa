using System.Numerics;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Ensemble;

/// <summary>
/// One replicate of an ensemble, stepped again to record what a series does not keep: the first genotype's share of the
/// window.
/// </summary>
internal sealed record FrontPath(long[] Times, double[] Position, double[] Frequency)
{
    /// <summary>Null if the replicate stops early. With one genotype the frequencies are NaN.</summary>
    public static FrontPath? Replay(PointPlan plan, int replicate, CancellationToken cancellation)
    {
        var habitat = plan.CreateHabitat();
        Stepper stepper = (plan.Kernel is null ? Kernel.Fastest(plan.Precision) : Kernel.Named(plan.Kernel)).Prepare(
            habitat
        )();
        Front[] front = [stepper.Start(plan.Key.With((ulong)replicate))];
        long[] times = plan.Times(replicate);
        var path = new FrontPath(times, new double[times.Length], new double[times.Length]);
        double frequency = double.NaN;
        for (int i = 0; i < times.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            while (front[0].Generation < times[i] && front[0].Fate == Fate.Running)
            {
                // A fixed front's genotypes are no longer stepped, so the winner is read in the generation of fixation.
                bool wasPolymorphic = front[0].IsPolymorphic;
                stepper.Advance(front, wasPolymorphic ? 1 : times[i] - front[0].Generation);
                frequency = wasPolymorphic && !front[0].IsPolymorphic ? Share(front[0]) : frequency;
            }

            path.Position[i] = front[0].Position();
            path.Frequency[i] = front[0].IsPolymorphic ? Share(front[0]) : frequency;
        }

        return front[0].Fate == Fate.Running ? path : null;
    }

    private static double Share(Front front) =>
        front is Window<float> single ? Share(single) : Share((Window<double>)front);

    private static unsafe double Share<T>(Window<T> window)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        double share = WindowSums.Total(window.First, window.To) / WindowSums.Total(window.Total, window.To);
        GC.KeepAlive(window);
        return share;
    }
}
