using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Simulation;

namespace Specialized.Studies.Storage;

/// <summary>
/// One point's finished replicates. A unit is a file with the point's id and then a record for each of some replicates,
/// in little-endian order. Units never change once written, and each has a name of its own, so any number of processes
/// can add to a folder. A replicate that is in two units is the same in both.
/// </summary>
internal sealed class PointUnits
{
    /// <summary>Bounds the memory that waits for a commit, and the work that one damaged file costs.</summary>
    private const int LargestUnit = 2 << 20;

    /// <summary>The digits of a unit's checksum that go into its name.</summary>
    private const int NameDigits = 12;

    /// <summary>Threads finish replicates out of turn, so reading them in turn goes to and fro between units.</summary>
    private const int RecentUnits = 3;

    private readonly Lock _gate = new();
    private readonly PointPlan _plan;
    private readonly string _folder;
    private readonly DurableFiles _files;
    private readonly UnitIndex _index = new();
    private readonly List<Unit> _recent = [];
    private readonly HashSet<int> _failed = [];
    private readonly List<(int Replicate, byte[] Bytes)> _pending = [];
    private int _pendingBytes;

    /// <param name="plan">The point.</param>
    /// <param name="folders">Where its units may be. New ones go to the first.</param>
    /// <param name="files">The writer.</param>
    /// <param name="damaged">Told of each unit that fails its checksum.</param>
    public PointUnits(PointPlan plan, IReadOnlyList<string> folders, DurableFiles files, Action<string> damaged)
    {
        _plan = plan;
        _folder = folders[0];
        _files = files;
        foreach (
            string path in folders
                .Where(Directory.Exists)
                .SelectMany(folder => Directory.GetFiles(folder, "*.unit").Order(StringComparer.Ordinal))
        )
        {
            if (!TryIndex(path))
            {
                damaged(path);
            }
        }
    }

    /// <summary>The sound units that are in use.</summary>
    public IEnumerable<string> Paths => _index.Paths;

    /// <summary>The replicates that are durable.</summary>
    public int Count => _index.Count;

    public string CheckpointPath(int replicate) => Path.Combine(_folder, Text.Invariant($"{replicate}.checkpoint"));

    public bool Has(int replicate)
    {
        lock (_gate)
        {
            return _index.PathOf(replicate) is not null;
        }
    }

    public bool HasFailed(int replicate)
    {
        lock (_gate)
        {
            return _failed.Contains(replicate);
        }
    }

    public ReplicateRecord? Load(int replicate)
    {
        Unit? unit;
        lock (_gate)
        {
            if (_index.PathOf(replicate) is not string path)
            {
                return null;
            }

            unit = _recent.Find(recent => recent.Path == path)
                ?? TryOpen(path)
                ?? throw new IOException($"{path} has been damaged or removed. The same command redoes its work.");
        }

        int offset = unit.Offsets[replicate];
        using var reader = new BinaryReader(new MemoryStream(unit.Bytes, offset, unit.Bytes.Length - offset));
        return Read(reader).Record;
    }

    public void Add(int replicate, ReplicateRecord record)
    {
        byte[] bytes = Bytes(replicate, record);
        lock (_gate)
        {
            _pending.Add((replicate, bytes));
            _pendingBytes += bytes.Length;
            NoteFate(replicate, record);
            if (_pendingBytes >= LargestUnit)
            {
                Commit();
            }
        }
    }

    public void Commit()
    {
        lock (_gate)
        {
            if (_pending.Count > 0)
            {
                WriteUnit();
                RemoveCheckpoints();
                _pending.Clear();
                _pendingBytes = 0;
            }
        }
    }

    private static byte[] Bytes(int replicate, ReplicateRecord record)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(replicate);
        writer.Write((byte)record.Fate);
        writer.Write(record.Generations);
        writer.Write(record.Patches);
        writer.Write(record.Kernel);
        writer.Write(record.Seconds);
        record.Observed.Write(writer);
        return bytes.ToArray();
    }

    private (int Replicate, ReplicateRecord Record) Read(BinaryReader reader)
    {
        int replicate = reader.ReadInt32();
        var record = new ReplicateRecord(
            Fate: (Fate)reader.ReadByte(),
            Generations: reader.ReadInt64(),
            Patches: reader.ReadInt32(),
            Kernel: reader.ReadString(),
            Seconds: reader.ReadDouble(),
            Observed: _plan.Protocol.Read(reader)
        );
        return (replicate, record);
    }

    private bool TryIndex(string path)
    {
        Unit? unit = TryOpen(path);
        _index.Add(path, unit?.Offsets.Keys ?? Enumerable.Empty<int>());
        return unit is not null;
    }

    /// <summary>Null if it fails its checksum.</summary>
    private Unit? TryOpen(string path)
    {
        var unit = new Unit(path, DurableFiles.ReadSealed(path) ?? [], []);
        using var reader = new BinaryReader(new MemoryStream(unit.Bytes));
        if (unit.Bytes.Length == 0 || reader.ReadString() != _plan.Id)
        {
            return null;
        }

        while (reader.BaseStream.Position < unit.Bytes.Length)
        {
            int offset = (int)reader.BaseStream.Position;
            (int replicate, ReplicateRecord record) = Read(reader);
            unit.Offsets.TryAdd(replicate, offset);
            NoteFate(replicate, record);
        }

        _recent.RemoveRange(0, Math.Max(_recent.Count + 1 - RecentUnits, 0));
        _recent.Add(unit);
        return unit;
    }

    private void WriteUnit()
    {
        using var bytes = new MemoryStream(_pendingBytes + 2 * _plan.Id.Length);
        using var writer = new BinaryWriter(bytes);
        writer.Write(_plan.Id);
        _pending.ForEach(record => writer.Write(record.Bytes));

        ReadOnlyMemory<byte> content = bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        int first = _pending.Min(record => record.Replicate);
        string path = Path.Combine(
            _folder,
            Text.Invariant($"{first:D8}-{DurableFiles.Hash(content.Span)[..NameDigits]}.unit")
        );
        _files.WriteSealed(path, content);
        _index.Add(path, _pending.Select(record => record.Replicate));
    }

    private void RemoveCheckpoints()
    {
        string[] checkpoints = Directory.GetFiles(_folder, "*.checkpoint");
        IEnumerable<string> finished = _pending.Select(record => CheckpointPath(record.Replicate));
        foreach (string path in checkpoints.Length == 0 ? [] : checkpoints.Intersect(finished))
        {
            HeldFiles.Discard(path);
        }
    }

    private void NoteFate(int replicate, ReplicateRecord record)
    {
        if (record.Fate != Fate.Running)
        {
            _failed.Add(replicate);
        }
    }

    /// <summary>A unit's content, and where each replicate starts in it.</summary>
    private sealed record Unit(string Path, byte[] Bytes, Dictionary<int, int> Offsets);
}
