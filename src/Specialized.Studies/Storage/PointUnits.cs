using Specialized.Files;
using Specialized.Protocols;
using Specialized.Simulation;

namespace Specialized.Studies.Storage;

/// <summary>
/// One point's finished replicates. Units never change once written, and each has a name of its own, so any number of
/// processes can add to a folder. A replicate that is in two units is the same in both.
/// </summary>
internal sealed class PointUnits
{
    /// <summary>Bounds the memory that waits for a commit, and the work that one damaged file costs.</summary>
    private const int LargestUnit = 2 << 20;

    private readonly Lock _gate = new();
    private readonly string _id;
    private readonly string _folder;
    private readonly DurableFiles _files;
    private readonly Dictionary<int, (string Path, long Offset)> _index = [];
    private readonly HashSet<int> _failed = [];
    private readonly List<(int Replicate, ReplicateSeries Series)> _pending = [];
    private int _pendingBytes;

    /// <param name="id">The point.</param>
    /// <param name="folders">Where its units may be. New ones go to the first.</param>
    /// <param name="files">The writer.</param>
    /// <param name="damaged">Told of each unit that fails its checksum.</param>
    public PointUnits(string id, IReadOnlyList<string> folders, DurableFiles files, Action<string> damaged)
    {
        _id = id;
        _folder = folders[0];
        _files = files;
        foreach (
            string path in folders
                .Where(Directory.Exists)
                .SelectMany(folder => Directory.GetFiles(folder, "*.unit").Order(StringComparer.Ordinal))
        )
        {
            using var reader = new BinaryReader(new MemoryStream(DurableFiles.ReadSealed(path) ?? []));
            if (reader.BaseStream.Length == 0 || reader.ReadString() != id)
            {
                damaged(path);
                continue;
            }

            for (long offset; (offset = reader.BaseStream.Position) < reader.BaseStream.Length; )
            {
                (int replicate, ReplicateSeries series) = UnitFormat.Read(reader);
                _index.TryAdd(replicate, (path, offset));
                NoteFate(replicate, series);
            }
        }
    }

    /// <summary>The sound units that are in use.</summary>
    public IEnumerable<string> Paths => _index.Values.Select(place => place.Path).Distinct();

    public string CheckpointPath(int replicate) => Path.Combine(_folder, Text.Invariant($"{replicate}.checkpoint"));

    public bool Has(int replicate)
    {
        lock (_gate)
        {
            return _index.ContainsKey(replicate);
        }
    }

    public bool HasFailed(int replicate)
    {
        lock (_gate)
        {
            return _failed.Contains(replicate);
        }
    }

    public ReplicateSeries? Load(int replicate)
    {
        (string Path, long Offset) place;
        lock (_gate)
        {
            if (!_index.TryGetValue(replicate, out place))
            {
                return null;
            }
        }

        using var reader = new BinaryReader(File.OpenRead(place.Path));
        reader.BaseStream.Position = place.Offset;
        return UnitFormat.Read(reader).Series;
    }

    public void Add(int replicate, ReplicateSeries series)
    {
        lock (_gate)
        {
            _pending.Add((replicate, series));
            NoteFate(replicate, series);
            _pendingBytes +=
                16 * series.Position.Length
                + 8 * series.FrontHeterozygosity.Length
                + 28 * (series.Tree?.Nodes.Count ?? 0)
                + 64;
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
            if (_pending.Count == 0)
            {
                return;
            }

            using var bytes = new MemoryStream(_pendingBytes + 64);
            using var writer = new BinaryWriter(bytes);
            writer.Write(_id);
            List<long> offsets = [];
            foreach ((int replicate, ReplicateSeries series) in _pending)
            {
                offsets.Add(bytes.Position);
                UnitFormat.Write(writer, replicate, series);
            }

            ReadOnlyMemory<byte> content = bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
            string path = Path.Combine(
                _folder,
                Text.Invariant(
                    $"{_pending.Min(record => record.Replicate):D8}-{DurableFiles.Hash(content.Span)[..12]}.unit"
                )
            );
            _files.WriteSealed(path, content);
            HashSet<string> checkpoints = [.. Directory.GetFiles(_folder, "*.checkpoint")];
            foreach (((int replicate, _), long offset) in _pending.Zip(offsets))
            {
                _index[replicate] = (path, offset);
                if (checkpoints.Contains(CheckpointPath(replicate)))
                {
                    File.Delete(CheckpointPath(replicate));
                }
            }

            _pending.Clear();
            _pendingBytes = 0;
        }
    }

    private void NoteFate(int replicate, ReplicateSeries series)
    {
        if (series.Fate != Fate.Running)
        {
            _failed.Add(replicate);
        }
    }
}
