using System.Diagnostics;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Simulation.Kernels;

namespace Specialized.Scheduling;

/// <summary>One thread's part: it advances batches, and keeps the store up to date.</summary>
internal sealed class Worker(WorkQueue queue, IReplicateStore? store, CancellationToken cancellation)
{
    private (OpenPoint Point, Stepper Stepper, Stretch Stretch)? _last;
    private long _saved = Stopwatch.GetTimestamp();
    private bool _hasSkipped;

    public void Run(Batch batch)
    {
        OpenPoint point = batch.Point;
        List<IReplicate> running = Start(batch);
        bool hasStepped = false;
        while (running.Count > 0 && !point.IsClosed)
        {
            bool stopping = cancellation.IsCancellationRequested || queue.IsOutOfTime;
            if (store is not null && (stopping || Stopwatch.GetElapsedTime(_saved) > store.Interval))
            {
                Save(store, point.Plan, hasStepped ? running : []);
            }

            if (stopping)
            {
                cancellation.ThrowIfCancellationRequested();
                point.Seconds = double.PositiveInfinity;
                return;
            }

            Step(point, running);
            hasStepped = true;
        }
    }

    /// <summary>Delivers the replicates that the store has, and starts the others.</summary>
    private List<IReplicate> Start(Batch batch)
    {
        OpenPoint point = batch.Point;
        List<IReplicate> running = [];
        for (int index = batch.First; index < Math.Min(batch.First + batch.Count, point.End); index++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (store?.Load(point.Plan, index) is { } stored)
            {
                queue.Deliver(point, index, stored, stored: true);
                continue;
            }

            running.Add(
                point.Plan.Protocol.Start(
                    point.Plan,
                    index,
                    ToolsFor(point).Stepper,
                    store?.LoadCheckpoint(point.Plan, index)
                )
            );
        }

        return running;
    }

    /// <summary>Short replicates would spend more on a new stepper's memory than on stepping.</summary>
    private (Stepper Stepper, Stretch Stretch) ToolsFor(OpenPoint point)
    {
        _last = _last?.Point == point ? _last : (point, point.CreateStepper(), new Stretch(point.Plan.GenerationCost));
        return (_last.Value.Stepper, _last.Value.Stretch);
    }

    /// <summary>The work is still in memory if this is blocked, so the next checkpoint makes up for it.</summary>
    private void Save(IReplicateStore into, PointPlan plan, List<IReplicate> running)
    {
        try
        {
            running.ForEach(replicate => into.SaveCheckpoint(plan, replicate.Index, replicate.Checkpoint()));
            into.Commit();
        }
        catch (StoreBlockedException blocked)
        {
            if (!_hasSkipped)
            {
                into.Warn(
                    $"A checkpoint was skipped, since {blocked.Place} could not be put in place. Another program, "
                        + "such as a virus scanner, may be holding it. No number is in doubt, but an interruption "
                        + "loses the work since the last checkpoint that was saved."
                );
            }

            _hasSkipped = true;
        }

        _saved = Stopwatch.GetTimestamp();
    }

    /// <summary>One stretch, or less if a replicate finishes.</summary>
    private void Step(OpenPoint point, List<IReplicate> running)
    {
        Stretch stretch = ToolsFor(point).Stretch;
        long started = Stopwatch.GetTimestamp();
        long stepped = point.Plan.Protocol.Advance(running, stretch.Generations(running.Count));
        double taken = Stopwatch.GetElapsedTime(started).TotalSeconds;
        stretch.Took(taken, wasWhole: !running.Exists(replicate => replicate.IsFinished));

        double seconds = queue.Book(point, stepped * running.Count, taken);
        running.ForEach(replicate => replicate.Seconds += seconds / running.Count);

        foreach (IReplicate replicate in running.Where(replicate => replicate.IsFinished))
        {
            ReplicateRecord record = replicate.Record(point.KernelName);
            store?.Add(point.Plan, replicate.Index, record);
            queue.Deliver(point, replicate.Index, record, stored: false);
        }

        running.RemoveAll(replicate => replicate.IsFinished || replicate.Index >= point.End);
    }
}
