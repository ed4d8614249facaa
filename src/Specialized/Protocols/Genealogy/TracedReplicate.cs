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

    private readonly PointPlan _plan;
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
        _plan = plan;
        Index = index;
        _stepper = stepper;
        using BinaryReader? reader = checkpoint is null ? null : new(new MemoryStream(checkpoint));
        _segment = reader?.ReadInt32() ?? 0;
        _history = StartSegment();
        _lineages = new Lineages(_history.Front.Habitat, Key.With("lineages"), plan.Schedule.Sample);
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

    private bool HasRoot => _lineages.Count == 1 && (_segment > 1 || (_segment == 1 && _hasEntered));

    private StreamKey Key => _plan.Key.With((ulong)Index);

    /// <summary>
    /// Works for about as long as stepping these generations takes, and returns how many it did step.
    /// </summary>
    public long Advance(long generations)
    {
        long before = _generations;
        for (long traced = 0; _generations - before + traced / 16 < generations && !IsFinished; )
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

    public ReplicateSeries Series(string kernel) =>
        new([], [], _fate, _generations, _patches, kernel, Seconds)
        {
            Tree = _fate == Fate.Running ? _lineages.ToTree() : null,
            PilotAdvance = _pilotAdvance,
        };

    private History StartSegment()
    {
        StreamKey key = Key.With((ulong)_segment);
        long from = _plan.Schedule.Start(_plan.Facts, key);
        return new History(
            _stepper,
            key,
            from,
            from + (_segment == 0 ? _plan.Schedule.PilotLength : _plan.Schedule.Length)
        );
    }

    private void Trace(ReadOnlySpan<Census> stretch)
    {
        if (!_hasEntered)
        {
            Enter(stretch[^1]);
        }

        _pilotAdvance +=
            _segment == 0
                ? stretch[^1].Shift
                    - stretch[0].Shift
                    + (stretch[^1].Total - stretch[0].Total) / _history.Front.Habitat.Bulk.Count
                : 0;
        for (int t = stretch.Length - 2; t >= 0 && !IsFinished; t--)
        {
            _lineages.StepBack(stretch[t]);
            if (_segment == 0 && _plan.Schedule.IsPilotSample(_lineages.Time))
            {
                _ranks.AddRange(_lineages.Ranks(stretch[t]));
            }
        }

        if (_history.IsExhausted && !IsFinished)
        {
            _ranks.AddRange(_segment == 0 ? [] : _lineages.Ranks(stretch[0]));
            _hasEntered = false;
            _fate = ++_segment > MostSegments ? Fate.NoCommonAncestor : Fate.Running;
            _history = StartSegment();
        }
    }

    private void Enter(Census last)
    {
        if (last.Total < Math.Max(_ranks.Count, 1))
        {
            _fate = Fate.Extinct;
        }
        else if (_segment > 1)
        {
            _lineages.Place(last, _ranks);
        }
        else
        {
            // The pilot starts with 1/k patches' worth of individuals ahead of it, which is about the middle of the
            // front.
            _lineages.Sample(
                last,
                _segment == 0 ? [Math.Floor(_history.Front.Habitat.Bulk.Count / _plan.Facts.K)] : _ranks
            );
        }

        _ranks.Clear();
        _hasEntered = true;
    }
}
