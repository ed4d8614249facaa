using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Fixation;

/// <summary>A labelled front under way: first it settles, and then its labels compete.</summary>
internal sealed class LabelledReplicate : IReplicate
{
    /// <summary>Labels that are still there after this many expected waits are not going to fix.</summary>
    private const int MostWaits = 400;

    private readonly FixationSchedule _schedule;
    private readonly long _labellingTime;
    private long _generation;
    private Fate _fate;

    public LabelledReplicate(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint)
    {
        Index = index;
        _schedule = FixationSchedule.Of(plan);
        _labellingTime = _schedule.LabellingTime(plan.KeyOf(index));
        Front = new LabelledFront(stepper, _schedule.LabelledBehind, plan.KeyOf(index));
        if (checkpoint is null)
        {
            LabelIfDue();
            return;
        }

        using var reader = new BinaryReader(new MemoryStream(checkpoint));
        _generation = reader.ReadInt64();
        Seconds = reader.ReadDouble();
        Front.Load(reader);
    }

    public int Index { get; }

    public double Seconds { get; set; }

    public LabelledFront Front { get; }

    /// <summary>The generations since the labelling. Negative before it.</summary>
    public long Wait => _generation - _labellingTime;

    public bool IsFinished => _fate != Fate.Running || (Wait >= 0 && Front.Fixed is not null);

    /// <returns>The generations that it was stepped.</returns>
    public long Advance(long generations)
    {
        long before = _generation;
        while (_generation - before < generations && !IsFinished)
        {
            _fate = Front.Step();
            _generation++;
            LabelIfDue();
            if (_fate == Fate.Running && Wait > MostWaits * _schedule.ExpectedWait)
            {
                _fate = Fate.NotFixed;
            }
        }

        return _generation - before;
    }

    public byte[] Checkpoint()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(_generation);
        writer.Write(Seconds);
        Front.Save(writer);
        return bytes.ToArray();
    }

    public ReplicateRecord Record(string kernel)
    {
        var winner = new Winner(Front.Fixed ?? 0, Wait, Front.Advance / _generation);
        return new(_fate, _generation, Front.WidestWindow, kernel, Seconds, winner);
    }

    private void LabelIfDue()
    {
        if (Wait == 0 && _fate == Fate.Running)
        {
            Front.LabelByPosition(_schedule.LabelWidth);
        }
    }
}
