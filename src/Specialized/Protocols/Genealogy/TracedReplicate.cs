using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Genealogies;

/// <summary>
/// A genealogy under way. Segment 0 is a pilot, in which one lineage shows where ancestors live. The sample is taken at
/// its ranks, at the end of segment 1. A tree that outlasts a segment keeps its ranks and goes on in the next.
/// </summary>
internal sealed class TracedReplicate : IReplicate
{
    /// <summary>Some 800 expected pair times: lineages that are still apart then are not going to meet.</summary>
    private const int MostSegments = 200;

    /// <summary>Moving this many lineages back costs about as much as stepping the front once.</summary>
    private const int LineagesPerGeneration = 16;

    private readonly PointPlan _plan;
    private readonly GenealogySchedule _schedule;
    private readonly Stepper _stepper;
    private readonly Lineages _lineages;

    // Where the lineages are to enter the next segment.
    private readonly List<double> _ranks = [];
    private History _history;
    private int _segment;
    private int _patches;
    private long _generations;
    private double _pilotAdvance;
    private bool _hasEntered;
    private Fate _fate;

    public TracedReplicate(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint)
    {
        Index = index;
        _plan = plan;
        _schedule = (GenealogySchedule)plan.Schedule;
        _stepper = stepper;
        _lineages = new Lineages(stepper.Habitat, plan.KeyOf(index).With("lineages"), _schedule.Sample);

        using BinaryReader? reader = checkpoint is null ? null : new(new MemoryStream(checkpoint));
        _segment = reader?.ReadInt32() ?? 0;
        _history = StartSegment();
        if (reader is not null)
        {
            Seconds = reader.ReadDouble();
            _generations = reader.ReadInt64();
            _patches = reader.ReadInt32();
            _hasEntered = reader.ReadBoolean();
            _pilotAdvance = reader.ReadDouble();
            _ranks.AddRange(Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadDouble()));
            _lineages.Load(reader);
            _history.Load(reader);
        }
    }

    public int Index { get; }

    public double Seconds { get; set; }

    public bool IsFinished => _fate != Fate.Running || HasRoot;

    private bool IsPilot => _segment == 0;

    private bool HasSample => _segment > 1 || (_segment == 1 && _hasEntered);

    private bool HasRoot => HasSample && _lineages.Count == 1;

    /// <summary>
    /// Works for about as long as stepping these generations takes, and returns how many it did step.
    /// </summary>
    public long Advance(long generations)
    {
        long before = _generations;
        long traced = 0;
        while (_generations - before + traced / LineagesPerGeneration < generations && !IsFinished)
        {
            ReadOnlySpan<Census> stretch = _history.Continue(ref _generations);
            _fate = _history.Front.Fate;
            _patches = Math.Max(_patches, _history.Front.Patches);
            if (!stretch.IsEmpty)
            {
                Trace(stretch);
                traced += stretch.Length * _lineages.Count;
            }
        }

        return _generations - before;
    }

    public byte[] Checkpoint()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(_segment);
        writer.Write(Seconds);
        writer.Write(_generations);
        writer.Write(_patches);
        writer.Write(_hasEntered);
        writer.Write(_pilotAdvance);
        writer.Write(_ranks.Count);
        _ranks.ForEach(writer.Write);
        _lineages.Save(writer);
        _history.Save(writer);
        return bytes.ToArray();
    }

    public ReplicateRecord Record(string kernel)
    {
        var traced = new TracedTree(_fate == Fate.Running ? _lineages.ToTree() : null, _pilotAdvance);
        return new(_fate, _generations, _patches, kernel, Seconds, traced);
    }

    private History StartSegment()
    {
        StreamKey key = _plan.KeyOf(Index).With((ulong)_segment);
        long from = _plan.Facts.Start(_schedule.TracingLag, key);
        return new History(_stepper, key, from, from + (IsPilot ? _schedule.PilotLength : _schedule.Length));
    }

    private void Trace(ReadOnlySpan<Census> stretch)
    {
        Census first = stretch[0];
        Census last = stretch[^1];
        if (!_hasEntered)
        {
            Enter(last);
        }

        if (IsPilot)
        {
            _pilotAdvance +=
                last.Shift - first.Shift + last.Position(_stepper.Habitat) - first.Position(_stepper.Habitat);
        }

        for (int t = stretch.Length - 2; t >= 0 && !IsFinished; t--)
        {
            _lineages.StepBack(stretch[t]);
            if (IsPilot && _schedule.IsPilotSample(_lineages.Time))
            {
                _ranks.AddRange(_lineages.Ranks(stretch[t]));
            }
        }

        if (_history.IsExhausted && !IsFinished)
        {
            Leave(first);
        }
    }

    private void Enter(Census last)
    {
        if (last.Total < Math.Max(_ranks.Count, 1))
        {
            _fate = Fate.Extinct;
        }
        else if (IsPilot)
        {
            // It starts with 1/k patches' worth of individuals ahead of it, which is about the middle of the front.
            _lineages.Sample(last, [Math.Floor(_stepper.Habitat.BulkCount / _plan.Facts.K)]);
        }
        else if (HasSample)
        {
            _lineages.Place(last, _ranks);
        }
        else
        {
            _lineages.Sample(last, _ranks);
        }

        _ranks.Clear();
        _hasEntered = true;
    }

    private void Leave(Census first)
    {
        if (!IsPilot)
        {
            _ranks.AddRange(_lineages.Ranks(first));
        }

        _hasEntered = false;
        _segment++;
        _fate = _segment > MostSegments ? Fate.NoCommonAncestor : Fate.Running;
        _history = StartSegment();
    }
}
