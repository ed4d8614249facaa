using System.Runtime.InteropServices;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Rates;

/// <summary>A replicate under way: its front, and the samples taken so far.</summary>
internal sealed class SampledReplicate : IReplicate
{
    private readonly PointPlan _plan;
    private readonly SampleSchedule _schedule;
    private readonly Stepper _stepper;
    private readonly Front _front;
    private readonly long[] _times;
    private readonly double[] _position;
    private readonly double[] _heterozygosity;
    private readonly double[] _second;
    private readonly double[] _advance;
    private int _taken;

    public SampledReplicate(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint)
    {
        Index = index;
        _plan = plan;
        _schedule = SampleSchedule.Of(plan);
        _stepper = stepper;
        _front = stepper.Start(plan.KeyOf(index));
        _times = _schedule.Times(plan, index);
        _position = new double[_times.Length];
        _heterozygosity = new double[_times.Length];
        _second = new double[_schedule.Second == SecondSeries.None ? 0 : _times.Length];
        _advance = new double[_schedule.HasAdvances ? _times.Length : 0];
        if (checkpoint is not null)
        {
            using var reader = new BinaryReader(new MemoryStream(checkpoint));
            _taken = reader.ReadInt32();
            Seconds = reader.ReadDouble();
            foreach (double[] series in AllSeries)
            {
                reader.ReadExactly(MemoryMarshal.AsBytes(Taken(series)));
            }

            _front.Load(reader);
        }
    }

    public int Index { get; }

    public double Seconds { get; set; }

    public bool IsFinished => _taken == _times.Length || _front.Fate != Fate.Running;

    /// <summary>In the order in which a checkpoint holds them. One that the schedule does not take is empty.</summary>
    private double[][] AllSeries => [_position, _heterozygosity, _second, _advance];

    private long UntilSample => _times[_taken] - _front.Generation;

    /// <summary>
    /// Steps replicates that share a stepper, from one sample to the next, until one finishes or the generations are
    /// up.
    /// </summary>
    /// <returns>The generations that each was stepped.</returns>
    public static long AdvanceTogether(SampledReplicate[] batch, long generations)
    {
        Front[] fronts = [.. batch.Select(replicate => replicate._front)];
        long stepped = 0;
        bool anyFinished = false;
        while (stepped < generations && !anyFinished)
        {
            long stretch = generations - stepped;
            foreach (SampledReplicate replicate in batch)
            {
                stretch = Math.Min(stretch, replicate.UntilSample);
            }

            batch[0]._stepper.Advance(fronts, stretch);
            stepped += stretch;
            foreach (SampledReplicate replicate in batch)
            {
                replicate.SampleIfDue();
                anyFinished |= replicate.IsFinished;
            }
        }

        return stepped;
    }

    public byte[] Checkpoint()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(_taken);
        writer.Write(Seconds);
        foreach (double[] series in AllSeries)
        {
            writer.Write(MemoryMarshal.AsBytes(Taken(series)));
        }

        _front.Save(writer);
        return bytes.ToArray();
    }

    public ReplicateRecord Record(string kernel)
    {
        var series = new SampledSeries([.. Taken(_position)], [.. Taken(_heterozygosity)], [.. Taken(_second)])
        {
            Advance = [.. Taken(_advance)],
        };
        return new(_front.Fate, _front.Generation, _front.Patches, kernel, Seconds, series);
    }

    private Span<double> Taken(double[] series) => series.AsSpan(0, Math.Min(_taken, series.Length));

    private void SampleIfDue()
    {
        if (IsFinished || UntilSample > 0)
        {
            return;
        }

        _position[_taken] = _front.Position();
        _heterozygosity[_taken] = _schedule.Heterozygosity(_front);
        if (_schedule.Second != SecondSeries.None)
        {
            _second[_taken] = _schedule.SecondSample(_front, previous: _second[Math.Max(_taken - 1, 0)]);
        }

        if (_schedule.HasAdvances)
        {
            _advance[_taken] = _schedule.ExpectedAdvance(_plan, _front, Index, _taken);
        }

        if (_schedule.RelabelsAfter(_taken))
        {
            _front.Relabel();
        }

        _taken++;
    }
}
