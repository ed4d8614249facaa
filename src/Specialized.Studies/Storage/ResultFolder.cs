using System.Diagnostics;
using System.Text.Json;

namespace Specialized.Studies.Storage;

/// <summary>A result folder's layout, and its manifest.</summary>
internal sealed class ResultFolder
{
    private const string ManifestName = "manifest.json";

    // People read the formulas in it, so + and quotes are not written as code points.
    private static readonly StoredJson Readable = new(new(StoredJson.Default.Options) { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public ResultFolder(string path)
    {
        Path = path.Length > 0 ? System.IO.Path.GetFullPath(path) : throw Text.BadInput($"The result folder needs a name.");
        Files = new DurableFiles(this["work", "unfinished"]);
    }

    public string Path { get; }

    public DurableFiles Files { get; }

    public string this[params string[] parts] => System.IO.Path.Combine([Path, .. parts]);

    public string WorkPath(string id) => this["work", id];

    public string SeriesPath(string id) => this["series", $"{id}.parquet"];

    /// <exception cref="BadInputException">This is no result folder, or one that this version cannot read.</exception>
    public Manifest Read() => TryRead() ?? throw Text.BadInput($"{Path} is not a result folder: it has no {ManifestName}.");

    public Manifest? TryRead() => File.Exists(this[ManifestName]) ? Parse(this[ManifestName]) : null;

    /// <summary>Keeps a copy of the manifest for queued jobs, so that a later run on the folder does not change their study.</summary>
    /// <returns>The copy's name.</returns>
    public string SaveSnapshot(Manifest manifest)
    {
        string text = ToText(manifest with { Earlier = [] }), name = DurableFiles.Hash(System.Text.Encoding.UTF8.GetBytes(text))[..12];
        Files.WriteText(SnapshotPath(name), text);
        return name;
    }

    /// <summary>The latest study, or that of a snapshot.</summary>
    public Manifest Read(string? snapshot) => snapshot is null ? Read()
        : File.Exists(SnapshotPath(snapshot)) ? Parse(SnapshotPath(snapshot))
        : throw Text.BadInput($"{Path} has no snapshot '{snapshot}'.");

    /// <summary>Replaces the manifest by what <paramref name="change"/> makes of it, while no other process can.</summary>
    public Manifest Update(Func<Manifest?, Manifest> change)
    {
        if (File.Exists(Path) || (Directory.Exists(Path) && !Directory.Exists(this["work"]) && !File.Exists(this[ManifestName]) && HoldsOurNames()))
        {
            throw Text.BadInput($"{Path} is a file, or a folder with other results that would be overwritten. Choose another.");
        }

        Directory.CreateDirectory(this["work"]);
        using FileStream guard = Lock();
        Manifest? before = TryRead();
        Manifest after = change(before);
        string text = ToText(after);
        if (before is null || File.ReadAllText(this[ManifestName]) != text)
        {
            Files.WriteText(this[ManifestName], text);
        }

        Files.Sweep();
        return after;
    }

    private static string ToText(Manifest manifest) => JsonSerializer.Serialize(manifest, Readable.Manifest) + "\n";

    private static Manifest Parse(string path)
    {
        try
        {
            using JsonDocument json = JsonDocument.Parse(File.ReadAllText(path));
            int format = json.RootElement.GetProperty("format").GetInt32();
            return format != Manifest.CurrentFormat ? throw Text.BadInput($"{path} has format {format}, and this version reads format {Manifest.CurrentFormat}. Use a newer version.")
                : json.Deserialize(StoredJson.Default.Manifest) is { } manifest && manifest.IsSound() ? manifest
                : throw new JsonException("Its points or shards make no sense.");
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw Text.BadInput($"{path} is damaged, or is not ours. If it is damaged, remove it and repeat the command with its seed: no work is lost. {exception.Message}");
        }
    }

    private string SnapshotPath(string name) => this["work", $"snapshot-{name}.json"];

    // Checked in this order, since another process that starts now makes the work folder before anything else.
    private bool HoldsOurNames() => (File.Exists(this[CsvTables.EstimatesName]) || File.Exists(this[CsvTables.ExponentsName])) && !Directory.Exists(this["work"]);

    private FileStream Lock()
    {
        for (long started = Stopwatch.GetTimestamp(); ; Thread.Sleep(Random.Shared.Next(5, 50)))
        {
            try
            {
                return new FileStream(this["work", "lock"], FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException exception) when (exception.HResult is 11 or 35 or unchecked((int)0x80070020) && Stopwatch.GetElapsedTime(started) < TimeSpan.FromMinutes(10))
            {
                // Linux's, macOS's and Windows's codes for a lock that another process holds. Its death releases it too.
            }
        }
    }
}
