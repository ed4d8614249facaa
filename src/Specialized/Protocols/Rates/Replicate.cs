using System.Runtime.InteropServices;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Rates;

/// <summary>A replicate under way: its front, and the samples taken so far.</summary>
internal sealed class Replicate : IReplicate
{
    private readonly Schedule _schedule;
    private readonly long[] _times;
    private readonly double[] _position;
    private readonly double[] _heterozygosity;
    private readonly double[] _frontHeterozygosity;
    private int _taken;

    public Replicate(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint)
    {
        _schedule = plan.Schedule;
        _times = plan.Times(index);
        Index = index;
        _position = new double[_times.Length];
        _heterozygosity = new double[_times.Length];
        _frontHeterozygosity = new double[_schedule.RecordsFront ? _times.Length : 0];
        Front = stepper.Start(plan.Key.With((ulong)index));
        if (checkpoint is not null)
        {
            using var reader = new BinaryReader(new MemoryStream(checkpoint));
            _taken = reader.ReadInt32();
            Seconds = reader.ReadDouble();
            reader.ReadExactly(MemoryMarshal.AsBytes(_position.AsSpan(0, _taken)));
            reader.ReadExactly(MemoryMarshal.AsBytes(_heterozygosity.AsSpan(0, _taken)));
            reader.ReadExactly(MemoryMarshal.AsBytes(FrontSamples));
            Front.Load(reader);
        }
    }

    public int Index { get; }

    public Front Front { get; }

    public double Seconds { get; set; }

    public bool IsFinished => _taken == _times.Length || Front.Fate != Fate.Running;

    public long UntilSample => _times[_taken] - Front.Generation;

    private Span<double> FrontSamples => _frontHeterozygosity.AsSpan(0, _schedule.RecordsFront ? _taken : 0);

    /// <summary>Call whenever the front has been stepped.</summary>
    public void SampleIfDue()
    {
        if (IsFinished || UntilSample > 0)
        {
            return;
        }

        _position[_taken] = Front.Position();
        _heterozygosity[_taken] =
            _schedule.Protocol == Protocol.Ensemble ? Front.Heterozygosity() : Front.EdgeHeterozygosity();
        if (_schedule.RecordsFront)
        {
            _frontHeterozygosity[_taken] = Front.EdgeHeterozygosity();
        }

        if (_schedule.RelabelsAfter(_taken++))
        {
            Front.Relabel();
        }
    }

    public byte[] Checkpoint()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(_taken);
        writer.Write(Seconds);
        writer.Write(MemoryMarshal.AsBytes(_position.AsSpan(0, _taken)));
        writer.Write(MemoryMarshal.AsBytes(_heterozygosity.AsSpan(0, _taken)));
        writer.Write(MemoryMarshal.AsBytes(FrontSamples));
        Front.Save(writer);
        return bytes.ToArray();
    }

    /// <summary>A replicate that stopped early has fewer samples.</summary>
    public ReplicateSeries Series(string kernel) =>
        new(
            _position[.._taken],
            _heterozygosity[.._taken],
            Front.Fate,
            Front.Generation,
            Front.Patches,
            kernel,
            Seconds
        )
        {
            FrontHeterozygosity = FrontSamples.ToArray(),
        };
}
