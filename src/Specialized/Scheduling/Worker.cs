using System.Diagnostics;
using Specialized.Protocols;
using Specialized.Protocols.Genealogies;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Scheduling;

/// <summary>One thread's part: it steps batches, samples them, and keeps the store up to date.</summary>
internal sealed class Worker(WorkQueue queue, IReplicateStore? store, CancellationToken cancellation)
{
    /// <summary>
    /// About 10 ms of a replicate: short enough to notice a signal at once, long enough to cost nothing.
    /// </summary>
    private const long StretchCost = 10_000_000;

    private long _saved = Stopwatch.GetTimestamp();

    public void Run(Batch batch)
    {
        OpenPoint point = batch.Point;
        List<IReplicate> running = [];
        Stepper? stepper = null;
        for (int index = batch.First; index < Math.Min(batch.First + batch.Count, point.End); index++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (store?.Load(point.Plan, index) is { } stored)
            {
                queue.Deliver(point, index, stored, stored: true);
            }
            else
            {
                stepper ??= point.CreateStepper();
                byte[]? checkpoint = store?.LoadCheckpoint(point.Plan, index);
                running.Add(
                    point.Plan.Schedule.Protocol == Protocol.Genealogy
                        ? new TracedReplicate(point.Plan, index, stepper, checkpoint)
                        : new Replicate(point.Plan, index, stepper, checkpoint)
                );
            }
        }

        for (bool fresh = true; stepper is not null && running.Count > 0 && !point.IsClosed; fresh = false)
        {
            bool stopping = cancellation.IsCancellationRequested || queue.IsOutOfTime;
            if (store is not null && (stopping || Stopwatch.GetElapsedTime(_saved) > store.Interval))
            {
                running.ForEach(replicate => SaveUnlessFresh(point.Plan, replicate, fresh));
                store.Commit();
                _saved = Stopwatch.GetTimestamp();
            }

            if (stopping)
            {
                cancellation.ThrowIfCancellationRequested();
                point.Seconds = double.PositiveInfinity;
                return;
            }

            Step(point, stepper, running);
        }
    }

    private void SaveUnlessFresh(PointPlan plan, IReplicate replicate, bool fresh)
    {
        if (!fresh)
        {
            store?.SaveCheckpoint(plan, replicate.Index, replicate.Checkpoint());
        }
    }

    /// <summary>One stretch, or less if a replicate finishes.</summary>
    private void Step(OpenPoint point, Stepper stepper, List<IReplicate> running)
    {
        long started = Stopwatch.GetTimestamp();
        long stretch = Math.Max(StretchCost / point.Plan.GenerationCost, 1);
        long stepped = running is [TracedReplicate traced]
            ? traced.Advance(stretch)
            : StepTogether(stepper, [.. running.Cast<Replicate>()], stretch);
        double seconds = queue.Book(point, stepped * running.Count, Stopwatch.GetElapsedTime(started).TotalSeconds);
        running.ForEach(replicate => replicate.Seconds += seconds / running.Count);
        foreach (IReplicate replicate in running.Where(replicate => replicate.IsFinished))
        {
            ReplicateSeries series = replicate.Series(point.Kernel.Name);
            store?.Add(point.Plan, replicate.Index, series);
            queue.Deliver(point, replicate.Index, series, stored: false);
        }

        running.RemoveAll(replicate => replicate.IsFinished || replicate.Index >= point.End);
    }

    private static long StepTogether(Stepper stepper, Replicate[] running, long stretch)
    {
        Front[] fronts = [.. running.Select(replicate => replicate.Front)];
        long stepped = 0;
        for (bool finished = false; stepped < stretch && !finished; )
        {
            long generations = stretch - stepped;
            foreach (Replicate replicate in running)
            {
                generations = Math.Min(generations, replicate.UntilSample);
            }

            stepper.Advance(fronts, generations);
            stepped += generations;
            foreach (Replicate replicate in running)
            {
                replicate.SampleIfDue();
                finished |= replicate.IsFinished;
            }
        }

        return stepped;
    }
}
