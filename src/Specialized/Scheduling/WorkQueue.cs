using System.Diagnostics;
using Specialized.Protocols;
using Specialized.Simulation;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>
/// Decides which replicates a free thread takes next, with no wait between points. Only the order of the work depends
/// on timing: replicates beyond what a point turns out to need are never counted.
/// </summary>
internal sealed class WorkQueue(IReadOnlyList<Share> shares, RunSettings settings)
{
    /// <summary>The share of a time limit that is kept for the tables and figures of the whole sweep.</summary>
    private const double ClosingShare = 0.05;

    private readonly object _gate = new();
    private readonly List<OpenPoint> _open = [];

    private double _unopenedCost = shares.Sum(share => share.Cost);
    private double _spent;
    private double _publishing;
    private int _unopened;
    private int _busy;
    private int _closing;
    private Forecast? _forecast;

    /// <summary>For stepping. The limit includes the writing of what has been stepped.</summary>
    private double SecondsLeft =>
        settings.TimeLimit is TimeSpan limit
            ? (1 - ClosingShare) * limit.TotalSeconds
                - Stopwatch.GetElapsedTime(settings.Started).TotalSeconds
                - _publishing
            : double.PositiveInfinity;

    public bool IsOutOfTime => SecondsLeft <= 0;

    /// <summary>Null when no work is left. It waits while a point may yet go on to a longer lag.</summary>
    public Batch? Take(CancellationToken cancellation)
    {
        using CancellationTokenRegistration waking = cancellation.Register(Wake);
        lock (_gate)
        {
            OpenPoint? point = Choose();
            for (; point is null; point = Choose())
            {
                if (_busy + _closing == 0)
                {
                    return null;
                }

                cancellation.ThrowIfCancellationRequested();
                Monitor.Wait(_gate);
            }

            // Smaller batches keep every thread busy when there are few replicates.
            int most = point.Plan.Protocol.BatchSize;
            int count = Math.Min(
                Math.Clamp((int)point.ExpectedReplicates / settings.Threads, 1, most),
                point.End - point.Next
            );
            point.Next += count;
            point.BatchesUnderWay++;
            _busy++;
            return new Batch(point, point.Next - count, count);
        }
    }

    /// <summary>Books some stepping, and returns its share of the wall time.</summary>
    public double Book(OpenPoint point, long generations, double threadSeconds)
    {
        lock (_gate)
        {
            double cost = (double)generations * point.Plan.GenerationCost;
            double seconds = threadSeconds / _busy;
            _spent += cost;
            point.Progress += cost;
            point.Seconds += seconds;
            settings.Progress?.Report(_spent / Math.Max(_spent + _unopenedCost + _open.Sum(Remaining), 1));
            return seconds;
        }
    }

    public void Deliver(OpenPoint point, int replicate, ReplicateRecord record, bool stored)
    {
        lock (_gate)
        {
            point.Progress += stored ? point.Plan.ReplicateCost : 0;
            point.End = record.Fate == Fate.Running ? point.End : Math.Min(point.End, replicate + 1);
            point.Tally?.Add(replicate, record);
        }
    }

    /// <summary>Ends a batch. True if that ends its point, which the caller must then <see cref="Close"/>.</summary>
    public bool Return(OpenPoint point)
    {
        bool publishes = settings is { TimeLimit: not null, Concludes: true } && !point.IsClosed;
        double publishing = publishes ? settings.Store?.SecondsToPublish(point.Plan) ?? 0 : 0;
        lock (_gate)
        {
            point.Publishing = publishing;
            _publishing = _open.Sum(open => open.Publishing);
            point.BatchesUnderWay--;
            _busy--;
            bool closes = point.IsOver && _open.Remove(point);
            point.IsClosed |= closes;
            _closing += closes ? 1 : 0;
            Monitor.PulseAll(_gate);
            return closes;
        }
    }

    /// <param name="successor">The same point with a longer lag, if it goes on.</param>
    public void Close(OpenPoint? successor)
    {
        lock (_gate)
        {
            _closing--;
            _open.InsertRange(0, successor is null ? [] : [successor]);
            _publishing = _open.Sum(open => open.Publishing);
            Monitor.PulseAll(_gate);
        }
    }

    private static double Remaining(OpenPoint point) =>
        Math.Max(point.ExpectedReplicates * point.Plan.ReplicateCost - point.Progress, 0);

    private void Wake()
    {
        lock (_gate)
        {
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Rather than stand idle, a thread runs replicates that a target may or may not need.</summary>
    private OpenPoint? Choose() =>
        _open.Find(point => point.NeedsMore)
        ?? OpenNext()
        ?? _open.Where(point => point.HasMore).MinBy(point => point.Next / point.ExpectedReplicates);

    private OpenPoint? OpenNext()
    {
        if (_unopened == shares.Count)
        {
            return null;
        }

        // What earlier points leave of a time limit goes to the later ones. Each gets at least a look at the store.
        Share share = shares[_unopened++];
        double allowance = Math.Max(SecondsLeft * share.Cost / Math.Max(_unopenedCost, share.Cost), double.Epsilon);
        _unopenedCost = Math.Max(_unopenedCost - share.Cost, 0);
        _forecast = Forecast.For(share.Plan.Point, _forecast);
        _open.Add(new OpenPoint(share, settings.Concludes, _forecast, allowance));
        return _open[^1];
    }
}

/// <summary>Consecutive replicates of one point, for one thread.</summary>
internal sealed record Batch(OpenPoint Point, int First, int Count);
