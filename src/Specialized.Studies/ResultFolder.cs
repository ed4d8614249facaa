using Specialized.Studies.Storage;

namespace Specialized.Studies;

/// <summary>A folder in which a study keeps its results and its work.</summary>
public sealed class ResultFolder
{
    /// <summary>Names a folder. Nothing is read or written yet.</summary>
    /// <exception cref="BadInputException">The path is empty.</exception>
    public ResultFolder(string path) => Path = new StoredFolder(path).Path;

    /// <summary>Its full path.</summary>
    public string Path { get; }

    /// <summary>
    /// Every point of the folder, as far as it has come. This writes nothing and runs no model, so the results' growth
    /// functions have their names and parameters, but cannot be evaluated.
    /// </summary>
    /// <exception cref="BadInputException">This is no result folder.</exception>
    public SweepResult Load(Observer? observer = null)
    {
        observer ??= new Observer();
        return new FolderReader(new StoredFolder(Path), observer.Warn).Results(observer.Cancellation);
    }

    /// <summary>
    /// Gathers the shards of a run in this folder, writes its tables, and gives what one run would have.
    /// </summary>
    /// <param name="shards">The shards' folders, or the one that they share. This may be among them.</param>
    /// <param name="snapshot">
    /// The name that a job script has for its study. By default, the folders' latest study is meant.
    /// </param>
    /// <param name="observer">Told of damaged files.</param>
    /// <exception cref="BadInputException">The folders are not shards of one study.</exception>
    /// <exception cref="IOException">Shards are missing. The message names them.</exception>
    /// <exception cref="UnwrittenResultsException">
    /// The shards are joined, but a table could not be replaced.
    /// </exception>
    public SweepResult Merge(IReadOnlyList<ResultFolder> shards, string? snapshot = null, Observer? observer = null)
    {
        observer ??= new Observer();
        var target = new StoredFolder(Path);
        StoredFolder[] sources =
            shards.Count == 0 ? [target] : [.. shards.Select(shard => new StoredFolder(shard.Path))];
        SweepResult result = ShardMerge.Run(sources, target, snapshot, observer);
        target.RequirePublished(result);
        return result;
    }
}
