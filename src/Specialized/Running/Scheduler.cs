using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Specialized.Simulation.Kernels;

namespace Specialized.Running;

/// <summary>Hands batches of replicates to threads, point after point, with no wait in between.</summary>
internal sealed class Scheduler(SweepPlan plan, IProgress<double>? progress)
{
    private readonly Lock _gate = new();
    private readonly PointResult[] _results = new PointResult[plan.Points.Count];
    private readonly Dictionary<int, (PointTally Tally, long Started)> _open = [];
    private readonly double _cost = plan.Points.Sum(point => point.GenerationCost * point.Generations * point.Replicates);
    private double _spent;
    private int _point;
    private int _replicate;

    public SweepResult Run(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        Thread[] threads = [.. Enumerable.Range(0, plan.Threads).Select(_ => new Thread(() =>
        {
            try
            {
                Work(stop.Token);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();
        return new SweepResult(plan.Seed, _results);
    }

    private void Work(CancellationToken cancellation)
    {
        while (Take() is (int index, int first, int count))
        {
            PointPlan point = plan.Points[index];
            ReplicateSeries[] series = EnsembleBatch.Run(point, first, count, generations => Report(generations * point.GenerationCost), cancellation);
            (PointTally Tally, long Started) open;
            lock (_gate)
            {
                open = _open[index];
                for (int i = 0; i < count; i++)
                {
                    open.Tally.Add(first + i, series[i]);
                }

                if (open.Tally.Replicates < point.Replicates)
                {
                    continue;
                }

                _open.Remove(index);
            }

            _results[index] = open.Tally.Conclude(Stopwatch.GetElapsedTime(open.Started).TotalSeconds);
        }
    }

    private (int Point, int First, int Count)? Take()
    {
        lock (_gate)
        {
            if (_point == plan.Points.Count)
            {
                return null;
            }

            PointPlan point = plan.Points[_point];
            if (_replicate == 0)
            {
                _open[_point] = (new PointTally(point), Stopwatch.GetTimestamp());
            }

            // Smaller batches keep every thread busy when there are few replicates.
            int count = Math.Min(Math.Clamp(point.Replicates / plan.Threads, 1, Stepper.Batch), point.Replicates - _replicate);
            (int, int, int) batch = (_point, _replicate, count);
            (_point, _replicate) = _replicate + count == point.Replicates ? (_point + 1, 0) : (_point, _replicate + count);
            return batch;
        }
    }

    private void Report(double cost)
    {
        lock (_gate)
        {
            _spent += cost;
            progress?.Report(Math.Min(_spent / _cost, 1));
        }
    }
}
