using System.Diagnostics;
using System.Text.Json;
using Specialized.Running;

namespace Specialized.Studies.Storage;

/// <summary>A result folder's layout, and its manifest.</summary>
internal sealed class ResultFolder
{
    private const string ManifestName = "manifest.json";

    // People read the formulas in it, so + and quotes are not written as code points.
    private static readonly StoredJson Readable = new(new(StoredJson.Default.Options) { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    private HashSet<string> _outdone = [];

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

    /// <summary>Whether the folder's tables and series show this plan, and not an earlier one that asked more of the same point.</summary>
    public bool Reports(PointPlan plan) => !_outdone.Contains(Goal(plan));

    /// <exception cref="BadInputException">This is no result folder, or one that this version cannot read.</exception>
    public Manifest Read() => TryRead() ?? throw Text.BadInput($"{Path} is not a result folder: it has no {ManifestName}.");

    public Manifest? TryRead()
    {
        if (!File.Exists(this[ManifestName]))
        {
            return null;
        }

        try
        {
            using JsonDocument json = JsonDocument.Parse(File.ReadAllText(this[ManifestName]));
            int format = json.RootElement.GetProperty("format").GetInt32();
            return format == Manifest.CurrentFormat
                ? json.Deserialize(StoredJson.Default.Manifest)
                : throw Text.BadInput($"{Path} has format {format}, and this version reads format {Manifest.CurrentFormat}. Use a newer version.");
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw Text.BadInput($"{this[ManifestName]} is damaged, or is not ours. If it is damaged, remove it and repeat the command with its seed: no work is lost. {exception.Message}");
        }
    }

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
        string text = JsonSerializer.Serialize(after, Readable.Manifest) + "\n";
        if (before is null || File.ReadAllText(this[ManifestName]) != text)
        {
            Files.WriteText(this[ManifestName], text);
        }

        Files.Sweep();
        HashSet<string> earlier = [.. after.Earlier.Select(point => point.Id)];
        _outdone = [.. after.Plans(after.Study.Where(point => earlier.Contains(point.Id))).Select(Goal)];
        return after;
    }

    private static string Goal(PointPlan plan) => Text.Invariant($"{plan.Id} {plan.Replicates} {plan.TargetError}");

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
            catch (IOException) when (File.Exists(this["work", "lock"]) && Stopwatch.GetElapsedTime(started) < TimeSpan.FromMinutes(10))
            {
                // Another process holds it. The system releases it even if that process is killed.
            }
        }
    }
}
