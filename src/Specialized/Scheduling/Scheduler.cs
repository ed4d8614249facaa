using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>Runs shares of points on threads, and concludes each point as it ends.</summary>
internal static class Scheduler
{
    /// <summary>
    /// Linux would give each thread 8 MB, which a limit on the address space does not allow on a node with many cores.
    /// </summary>
    private const int StackBytes = 1536 << 10;

    /// <returns>A result for each share, in their order. None for one shard of several.</returns>
    public static IReadOnlyList<PointResult> Run(
        IReadOnlyList<Share> shares,
        RunSettings settings,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var queue = new WorkQueue(shares, settings);
        var results = new ConcurrentDictionary<string, PointResult>();
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                var worker = new Worker(queue, settings.Store, stop.Token);
                while (queue.Take() is { } batch)
                {
                    worker.Run(batch);
                    if (queue.Return(batch.Point) && Close(batch.Point, settings) is { } result)
                    {
                        results[result.Plan.Id] = result;
                    }
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }

        Thread[] threads = [.. Enumerable.Range(0, settings.Threads).Select(_ => new Thread(Work, StackBytes))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        if (failure?.SourceException is null or OperationCanceledException)
        {
            settings.Store?.Commit();
        }

        failure?.Throw();
        return settings.Concludes ? [.. shares.Select(share => results[share.Plan.Id])] : [];
    }

    private static PointResult? Close(OpenPoint point, RunSettings settings)
    {
        // Of several shards, the one with a point's first replicate works out its theory.
        Expectation? expectation = point.Share.From > 0 ? null : point.Forecast.Of(point.Plan, settings.Store);
        PointResult? result = settings.Concludes && expectation is not null ? point.Tally?.Conclude(expectation) : null;
        settings.Store?.Close(point.Plan, result);
        return result;
    }
}
