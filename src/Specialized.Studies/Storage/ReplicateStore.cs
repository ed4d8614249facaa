using System.Collections.Concurrent;
using System.Text.Json;
using Specialized.Running;

namespace Specialized.Studies.Storage;

/// <summary>The work in one or more result folders. Whatever is written goes to the first.</summary>
internal sealed class ReplicateStore(IReadOnlyList<ResultFolder> folders, Action<string> warn) : IReplicateStore
{
    private const string TheoryFile = "theory.sealed";
    private readonly ConcurrentDictionary<string, Lazy<PointUnits>> _open = new();

    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Whether a damaged unit is removed, as it is when its replicates are about to be redone.</summary>
    public bool Repairs { get; init; }

    public Action<string> Warn { get; } = warn;

    private ResultFolder Home => folders[0];

    public ReplicateSeries? Load(PointPlan plan, int replicate) => Units(plan).Load(replicate);

    public void Add(PointPlan plan, int replicate, ReplicateSeries series) => Units(plan).Add(replicate, series);

    public void Commit()
    {
        foreach (Lazy<PointUnits> units in _open.Values)
        {
            units.Value.Commit();
        }
    }

    public byte[]? LoadCheckpoint(PointPlan plan, int replicate) =>
        Units(plan).CheckpointPath(replicate) is var path && File.Exists(path) ? DurableFiles.ReadSealed(path) : null;

    public void SaveCheckpoint(PointPlan plan, int replicate, byte[] state) => Home.Files.WriteSealed(Units(plan).CheckpointPath(replicate), state);

    public Expectation? LoadExpectation(PointPlan plan) => folders
        .Select(folder => DurableFiles.ReadSealed(Path.Combine(folder.WorkPath(plan.Id), TheoryFile)))
        .Select(bytes => bytes is null ? null : JsonSerializer.Deserialize(bytes, StoredJson.Default.StoredTheory)?.ToExpectation())
        .FirstOrDefault(expectation => expectation is not null);

    public void SaveExpectation(PointPlan plan, Expectation expectation) =>
        Home.Files.WriteSealed(Path.Combine(Home.WorkPath(plan.Id), TheoryFile), JsonSerializer.SerializeToUtf8Bytes(StoredTheory.Of(expectation), StoredJson.Default.StoredTheory));

    public void Close(PointPlan plan, PointResult? result)
    {
        PointUnits units = Units(plan);
        units.Commit();
        if (result?.Genealogies is not null)
        {
            TreeFiles.Write(Home, plan, result.Replicates, units);
        }
        else if (result is { Protocol: not Protocol.Genealogy })
        {
            SeriesFile.Write(Home, plan, result.Replicates, units);
        }

        _open.TryRemove(plan.Id, out _);
    }

    /// <summary>Tallies what is stored, as far as it goes without a gap. It steps nothing, and needs no model.</summary>
    public PointTally Replay(PointPlan plan)
    {
        var tally = new PointTally(plan);
        while (!tally.IsDone && Load(plan, tally.Replicates) is { } series)
        {
            tally.Add(tally.Replicates, series);
        }

        return tally;
    }

    /// <summary>Whether a share has been run to its end.</summary>
    public bool Holds(Share share)
    {
        bool whole = (share.From > 0 || LoadExpectation(share.Plan) is not null)
            && (share.Plan.TargetError is null ? Enumerable.Range(share.From, share.To - share.From).All(Units(share.Plan).Has) : Replay(share.Plan).IsDone);
        Close(share.Plan, null);
        return whole;
    }

    /// <summary>Copies what the other folders hold of a point into the first.</summary>
    public void Gather(PointPlan plan, Expectation expectation)
    {
        string home = Home.WorkPath(plan.Id);
        foreach (string path in Units(plan).Paths.Where(path => Path.GetDirectoryName(path) != home))
        {
            Home.Files.Write(Path.Combine(home, Path.GetFileName(path)), stream => stream.Write(File.ReadAllBytes(path)));
        }

        if (folders.Count > 1)
        {
            SaveExpectation(plan, expectation);
        }
    }

    private PointUnits Units(PointPlan plan) =>
        _open.GetOrAdd(plan.Id, id => new(() => new PointUnits(id, [.. folders.Select(folder => folder.WorkPath(id))], Home.Files, Damaged))).Value;

    private void Damaged(string path)
    {
        Warn($"{path} fails its checksum, so its replicates {(Repairs ? "are redone" : "count as missing")}.");
        if (Repairs)
        {
            File.Delete(path);
        }
    }
}
