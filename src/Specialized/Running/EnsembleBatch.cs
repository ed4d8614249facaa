using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Running;

/// <summary>Steps a few replicates side by side, and samples them.</summary>
internal static class EnsembleBatch
{
    /// <summary>Short enough to notice a cancellation and show progress at once.</summary>
    private const long LongestStretch = 4096;

    public static ReplicateSeries[] Run(PointPlan plan, int firstReplicate, int count, Action<long> stepped, CancellationToken cancellation)
    {
        Stepper stepper = plan.CreateStepper();
        long[] times = plan.SampleTimes();
        Front[] fronts = [.. Enumerable.Range(firstReplicate, count).Select(replicate => stepper.Start(plan.Key.With((ulong)replicate)))];
        double[][] positions = [.. fronts.Select(_ => new double[times.Length])], heterozygosities = [.. fronts.Select(_ => new double[times.Length])];
        long now = 0, reported = 0;
        for (int sample = 0; sample < times.Length; sample++)
        {
            while (now < times[sample])
            {
                cancellation.ThrowIfCancellationRequested();
                long stretch = Math.Min(times[sample] - now, LongestStretch);
                stepper.Advance(fronts, stretch);
                now += stretch;
                if (now - reported >= LongestStretch || now == times[^1])
                {
                    stepped((now - reported) * count);
                    reported = now;
                }
            }

            for (int i = 0; i < count; i++)
            {
                positions[i][sample] = fronts[i].Position();
                heterozygosities[i][sample] = fronts[i].Heterozygosity();
            }
        }

        return [.. fronts.Select((front, i) => new ReplicateSeries(positions[i], heterozygosities[i], front.Fate, front.Generation, front.Patches))];
    }
}
