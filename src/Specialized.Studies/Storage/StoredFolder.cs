using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Storage;

/// <summary>A result folder's layout, and its manifest.</summary>
internal sealed class StoredFolder
{
    private const string ManifestName = "manifest.json";

    /// <summary>Linux's, macOS's and Windows's codes for a lock that another process holds.</summary>
    private static readonly int[] HeldLockCodes = [11, 35, unchecked((int)0x80070020)];

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    // People read the formulas in it, so + and quotes are not written as code points.
    private static readonly StoredJson Readable = new(
        new(StoredJson.Default.Options)
        {
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        }
    );

    private readonly ConcurrentQueue<FileBlockedException> _blocked = [];

    public StoredFolder(string path)
    {
        Path =
            path.Length > 0
                ? System.IO.Path.GetFullPath(path)
                : throw Text.BadInput($"The result folder needs a name.");
        Files = new DurableFiles(this["work", "unfinished"]);
    }

    public string Path { get; }

    public DurableFiles Files { get; }

    public string this[params string[] parts] => System.IO.Path.Combine([Path, .. parts]);

    /// <summary>
    /// Replicates of another layout are kept apart, so that none is ever read with the wrong sample times.
    /// </summary>
    public string WorkPath(PointPlan plan) => this["work", plan.Id, plan.Layout];

    /// <summary>Where a point's replicates are published.</summary>
    public string TablePath(PointPlan plan) => TablePath(plan, plan.Protocol.Table);

    public string TablePath(PointPlan plan, ReplicateTable table) =>
        this[table.Folder, plan.Id + (table.IsLong ? ".parquet" : ".csv")];

    /// <summary>The ids of the points that have been worked on, whatever the manifest says.</summary>
    public IEnumerable<string> WorkedIds() =>
        (Directory.Exists(this["work"]) ? new DirectoryInfo(this["work"]).EnumerateDirectories() : [])
            .Select(point => point.Name)
            .Where(StoredPoint.IsId)
            .Order(StringComparer.Ordinal);

    public bool HasPublished(PointPlan plan) => File.Exists(TablePath(plan));

    /// <summary>
    /// Writes a file that users open. If another program holds the old one, as a spreadsheet does on Windows, the run
    /// goes on, and <see cref="RequirePublished"/> tells.
    /// </summary>
    /// <returns>Whether it was written.</returns>
    public bool Publish(string path, Action<Stream> write)
    {
        try
        {
            Files.Write(path, write);
            return true;
        }
        catch (FileBlockedException exception)
        {
            _blocked.Enqueue(exception);
            return false;
        }
    }

    public void Publish(string name, string text) =>
        Publish(this[name], stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <exception cref="UnwrittenResultsException">A file of these results could not be replaced.</exception>
    public void RequirePublished(SweepResult result)
    {
        if (_blocked.TryPeek(out FileBlockedException? first))
        {
            string others = _blocked.Count > 1 ? Text.Invariant($" So it is with {_blocked.Count - 1} more.") : "";
            throw new UnwrittenResultsException(
                $"{first.Message}{others} The work is saved, and the same command writes the files without "
                    + "doing it again.",
                result,
                first
            );
        }
    }

    /// <summary>
    /// Refuses a folder whose tables are not ours, before a run overwrites them. A folder of ours has its
    /// manifest or its lock. Those are looked for last, since another process that starts now makes them before any
    /// table.
    /// </summary>
    public void RequireFree()
    {
        bool holdsTables = CsvTables.Names.Any(name => File.Exists(this[name]));
        if (
            File.Exists(Path) || (holdsTables && !File.Exists(this[ManifestName]) && !File.Exists(this["work", "lock"]))
        )
        {
            throw Text.BadInput(
                $"{Path} is a file, or a folder with other results that would be overwritten. Choose another."
            );
        }
    }

    /// <exception cref="BadInputException">This is no result folder, or one that this version cannot read.</exception>
    public Manifest Read() =>
        TryRead() ?? throw Text.BadInput($"{Path} is not a result folder: it has no {ManifestName}.");

    public Manifest? TryRead() => File.Exists(this[ManifestName]) ? Parse(this[ManifestName]) : null;

    /// <summary>
    /// The points that the folder holds, by id. None if it is no sound result folder, which entering it then reports.
    /// </summary>
    public IReadOnlyDictionary<string, PointPlan> BegunPoints()
    {
        try
        {
            return TryRead()?.AllPlans().ToDictionary(goals => goals.Key, goals => goals.First()) ?? [];
        }
        catch (BadInputException)
        {
            return new Dictionary<string, PointPlan>();
        }
    }

    /// <summary>
    /// Keeps a copy of the manifest for queued jobs, so that a later run on the folder does not change their study.
    /// </summary>
    /// <returns>The copy's name.</returns>
    public string SaveSnapshot(Manifest manifest)
    {
        string text = ToText(manifest with { Earlier = [] });
        string name = DurableFiles.Hash(System.Text.Encoding.UTF8.GetBytes(text))[..12];
        Files.WriteText(SnapshotPath(name), text);
        return name;
    }

    /// <summary>The latest study, or that of a snapshot.</summary>
    public Manifest Read(string? snapshot)
    {
        if (snapshot is null)
        {
            return Read();
        }

        return File.Exists(SnapshotPath(snapshot))
            ? Parse(SnapshotPath(snapshot))
            : throw Text.BadInput($"{Path} has no snapshot '{snapshot}'.");
    }

    /// <summary>
    /// Replaces the manifest by what <paramref name="change"/> makes of it, while no other process can, if the file
    /// system has locks.
    /// </summary>
    public Manifest Update(Func<Manifest?, Manifest> change)
    {
        Directory.CreateDirectory(this["work"]);
        using FileStream guard = Lock();
        Manifest? before = TryRead();
        Manifest after = change(before);
        if (!ReferenceEquals(before, after))
        {
            Save(after);
        }

        Files.Sweep();
        return after;
    }

    private void Save(Manifest manifest)
    {
        byte[] bytes = [.. JsonSerializer.SerializeToUtf8Bytes(manifest, Readable.Manifest), (byte)'\n'];
        if (!File.Exists(this[ManifestName]) || !File.ReadAllBytes(this[ManifestName]).AsSpan().SequenceEqual(bytes))
        {
            Files.Write(this[ManifestName], stream => stream.Write(bytes));
        }
    }

    private static string ToText(Manifest manifest) => JsonSerializer.Serialize(manifest, Readable.Manifest) + "\n";

    private static Manifest Parse(string path)
    {
        try
        {
            using JsonDocument json = JsonDocument.Parse(File.ReadAllText(path));
            int format = json.RootElement.GetProperty("format").GetInt32();
            if (format is < 1 or > Manifest.CurrentFormat)
            {
                throw Text.BadInput(
                    $"{path} has format {format}, and this version reads formats 1 to {Manifest.CurrentFormat}. "
                        + $"Use a newer version."
                );
            }

            return json.Deserialize(StoredJson.Default.Manifest) is { } manifest && manifest.IsSound()
                ? manifest
                : throw new JsonException("Its points or shards make no sense.");
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw Text.BadInput(
                $"{path} is damaged, or is not ours. If it is damaged, remove it and repeat each of the folder's "
                    + $"commands with "
                    + $"its seed: no work is lost, unless an earlier version did it. {exception.Message}"
            );
        }
    }

    private string SnapshotPath(string name) => this["work", $"snapshot-{name}.json"];

    private FileStream Lock()
    {
        long started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return new FileStream(
                    this["work", "lock"],
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None
                );
            }
            catch (IOException exception)
                when (HeldLockCodes.Contains(exception.HResult) && Stopwatch.GetElapsedTime(started) < LongestWait)
            {
                // The holder's death releases the lock too. A random pause keeps waiting processes out of step.
                Thread.Sleep(Random.Shared.Next(5, 50));
            }
        }
    }
}
