using Specialized.LifeCycles.Individuals;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>Solves the theory of many points on several threads. One that fails costs the others nothing.</summary>
internal static class TheorySweep
{
    /// <returns>The points in their order. If the observer stopped the work, only those that were finished.</returns>
    public static TheoryAtPoint[] Solve(
        IReadOnlyList<SweepPoint> points,
        TheoryRequest request,
        int threads,
        Observer observer
    )
    {
        // One thread takes all N of a wave in their order, so the numbers do not depend on the threads.
        int[] starts =
        [
            .. Enumerable.Range(0, points.Count).Where(i => i == 0 || !points[i].HasWaveOf(points[i - 1])),
            points.Count,
        ];
        var solved = new TheoryAtPoint?[points.Count];
        IProgress<double> progress = observer.Start("theory");
        var gate = new Lock();
        int taken = -1;
        int done = 0;
        void Work(CancellationToken stop)
        {
            for (int wave; (wave = Interlocked.Increment(ref taken)) < starts.Length - 1; )
            {
                Lazy<TheoryWaves>? waves = null;
                for (int i = starts[wave]; i < starts[wave + 1] && !stop.IsCancellationRequested; i++)
                {
                    solved[i] = Solve(points[i], request, ref waves);
                    lock (gate)
                    {
                        progress.Report((double)++done / points.Count);
                    }
                }
            }
        }

        Threads.Run(Math.Min(threads, starts.Length - 1), Work, observer.Cancellation)?.Throw();
        return [.. solved.OfType<TheoryAtPoint>()];
    }

    private static TheoryAtPoint Solve(SweepPoint point, TheoryRequest request, ref Lazy<TheoryWaves>? waves)
    {
        try
        {
            if (point.IsIndividualBased)
            {
                // What a run at this N would refuse is refused here too.
                _ = new IndividualBased(
                    point.Growth,
                    point.Migration,
                    point.Offspring,
                    point.DispersalKernel,
                    point.Capacity
                );
            }

            waves ??= new(() => new TheoryWaves(point, request.WithLattice));
            return new TheoryAtPoint(point, waves.Value, request);
        }
        catch (Exception exception) when (exception is BadInputException or ConvergenceException)
        {
            return new TheoryAtPoint(point, exception);
        }
    }
}
