using Specialized.Numerics.Sampling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Genealogies;

/// <summary>
/// A segment of a front's history, handed out backward one stretch at a time. It is replayed from checkpoints that lie
/// closer together the sooner they are needed, so memory grows only as the logarithm of its length.
/// </summary>
internal sealed class History
{
    private readonly Stepper _stepper;
    private readonly Census[] _censuses;
    private readonly Stack<byte[]> _checkpoints = [];
    private readonly int _checkpointsPerLevel;
    private long _nextStop;
    private long _end;

    /// <param name="stepper">Steps the front.</param>
    /// <param name="key">Names its random numbers.</param>
    /// <param name="from">The first generation to hand out.</param>
    /// <param name="to">The last.</param>
    /// <param name="patchesKept">
    /// About how many counts a stretch holds, and a level of checkpoints. It changes no result.
    /// </param>
    public History(Stepper stepper, StreamKey key, long from, long to, int patchesKept = 1 << 16)
    {
        _stepper = stepper;
        _nextStop = from;
        _end = to;
        Front = stepper.Start(key);
        Front.ForgetGenotypes();

        // A wide kernel's parentage takes many rows for each census.
        int stretch = Math.Clamp(patchesKept / (Front.Patches * (1 + stepper.Habitat.Reach / 8)), 8, 1024);
        _censuses = [.. Enumerable.Range(0, stretch + 1).Select(_ => new Census())];
        _checkpointsPerLevel = 4 * stretch;
    }

    public Front Front { get; }

    /// <summary>Whether the first generation has been handed out.</summary>
    public bool IsExhausted { get; private set; }

    private int Stretch => _censuses.Length - 1;

    /// <summary>Does a bounded piece of work.</summary>
    /// <param name="stepped">Gains the generations that it took.</param>
    /// <returns>
    /// Nothing yet, or the next stretch in the order of time. It ends with the generation that the one before began
    /// with.
    /// </returns>
    public ReadOnlySpan<Census> Continue(ref long stepped)
    {
        long now = Front.Generation;
        if (now == _nextStop && _end - now <= Stretch)
        {
            stepped += _end - now;
            return Record((int)(_end - now));
        }

        if (now == _nextStop)
        {
            long spacing = Stretch;
            while (spacing * _checkpointsPerLevel < _end - now)
            {
                spacing *= _checkpointsPerLevel;
            }

            using var bytes = new MemoryStream();
            Front.Save(new BinaryWriter(bytes));
            _checkpoints.Push(bytes.ToArray());
            _nextStop += spacing;
        }

        _stepper.Advance([Front], Math.Min(_nextStop - now, Stretch));
        stepped += Front.Generation - now;
        return [];
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_nextStop);
        writer.Write(_end);
        writer.Write(_checkpoints.Count);
        foreach (byte[] checkpoint in _checkpoints.Reverse())
        {
            writer.Write(checkpoint.Length);
            writer.Write(checkpoint);
        }

        Front.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        _nextStop = reader.ReadInt64();
        _end = reader.ReadInt64();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            _checkpoints.Push(reader.ReadBytes(reader.ReadInt32()));
        }

        Front.Load(reader);
    }

    private ReadOnlySpan<Census> Record(int generations)
    {
        _end = Front.Generation;
        _censuses[0].Take(Front);
        for (int t = 1; t <= generations; t++)
        {
            Front.Parentage = _censuses[t - 1].Parentage;
            _stepper.Advance([Front], 1);
            _censuses[t].Take(Front);
        }

        Front.Parentage = null;

        if (Front.Fate != Fate.Running)
        {
            return [];
        }

        IsExhausted = !_checkpoints.TryPop(out byte[]? checkpoint);
        if (checkpoint is not null)
        {
            Front.Load(new BinaryReader(new MemoryStream(checkpoint)));
            _nextStop = Front.Generation;
        }

        return _censuses.AsSpan(0, generations + 1);
    }
}
