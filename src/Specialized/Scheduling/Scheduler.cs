using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Specialized.Protocols.Planning;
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
        var queue = new WorkQueue([.. shares.Where(share => share.Plan.Failure is null)], settings);
        var results = new ConcurrentDictionary<string, PointResult>();
        void Work(CancellationToken stop)
        {
            var worker = new Worker(queue, settings.Store, stop);
            while (queue.Take(stop) is { } batch)
            {
                worker.Run(batch);
                if (queue.Return(batch.Point))
                {
                    queue.Close(
                        Close(batch.Point, settings, queue.IsOutOfTime, result => results[result.Plan.Id] = result)
                    );
                }
            }
        }

        ExceptionDispatchInfo? failure = Threads.Run(settings.Threads, Work, cancellation);
        if (failure?.SourceException is null or OperationCanceledException)
        {
            settings.Store?.Commit();
        }

        failure?.Throw();
        PointResult ResultOf(PointPlan plan) => plan.Failure is null ? results[plan.Id] : PointResult.Failed(plan);
        return settings.Concludes ? [.. shares.Select(share => ResultOf(share.Plan))] : [];
    }

    /// <returns>The point with a longer lag, if it has to go on. Otherwise it is concluded.</returns>
    private static OpenPoint? Close(
        OpenPoint point,
        RunSettings settings,
        bool isOutOfTime,
        Action<PointResult> deliver
    )
    {
        // Of several shards, the one with a point's first replicate works out its theory.
        Expectation? theory = point switch
        {
            { Share.From: > 0 } => null,
            { Tally.Replicates: 0, Earlier: null } when isOutOfTime => settings.Store?.LoadExpectation(point.Plan)
                ?? PointResult.NoTheory,
            _ => TheoryCache.Of(point.Plan, point.Forecast, settings.Store),
        };
        settings.Store?.Close(point.Plan);
        if (theory is null || point.Tally is not { } tally)
        {
            return null;
        }

        if (tally.Next(theory) is { } longer)
        {
            return point.Again(longer);
        }

        if (settings.Concludes)
        {
            PointResult result = (tally.Supersedes ? tally : point.Earlier ?? tally).Conclude(theory, settings.Shelf);
            settings.Store?.Publish(result);
            deliver(result);
        }

        return null;
    }
}
