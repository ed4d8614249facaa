using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>Runs shares of points on threads, and concludes each point as it ends.</summary>
internal static class Scheduler
{
    /// <returns>A result for each share, in their order. None for one shard of several.</returns>
    public static IReadOnlyList<PointResult> Run(
        IReadOnlyList<Share> shares,
        RunSettings settings,
        CancellationToken cancellation
    )
    {
        var queue = new WorkQueue(shares, settings);
        var results = new ConcurrentDictionary<string, PointResult>();
        void Work(CancellationToken stop)
        {
            var worker = new Worker(queue, settings.Store, stop);
            while (queue.Take() is { } batch)
            {
                worker.Run(batch);
                if (queue.Return(batch.Point) && Close(batch.Point, settings) is { } result)
                {
                    results[result.Plan.Id] = result;
                }
            }
        }

        ExceptionDispatchInfo? failure = Threads.Run(settings.Threads, Work, cancellation);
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
        Expectation? theory = point.Share.From > 0 ? null : TheoryCache.Of(point.Plan, point.Forecast, settings.Store);
        PointResult? result = settings.Concludes && theory is not null ? point.Tally?.Conclude(theory) : null;
        settings.Store?.Close(point.Plan, result);
        return result;
    }
}
