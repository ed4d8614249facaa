using System.Collections.Concurrent;
using System.Text.Json;
using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Theory;

namespace Specialized.Studies.Storage;

/// <summary>The work in one or more result folders. Whatever is written goes to the first.</summary>
internal sealed class ReplicateStore(IReadOnlyList<StoredFolder> folders, Action<string> warn) : IReplicateStore
{
    private const string TheoryOfFormat1 = "theory.sealed";

    private readonly ConcurrentDictionary<(string Id, long? Lag), Lazy<PointUnits>> _open = new();
    private readonly PublishingTime _publishing = new();

    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Whether a damaged unit is removed, as it is when its replicates are about to be redone.</summary>
    public bool Repairs { get; init; }

    /// <summary>Takes the bulky parts of the results that are worked out from it.</summary>
    public IShelf Shelf { get; } = new TemporaryShelf();

    private StoredFolder Home => folders[0];

    public void Warn(string message) => warn(message);

    public ReplicateRecord? Load(PointPlan plan, int replicate) => Units(plan).Load(replicate);

    public void Add(PointPlan plan, int replicate, ReplicateRecord record) => Units(plan).Add(replicate, record);

    public void Commit()
    {
        foreach (Lazy<PointUnits> units in _open.Values)
        {
            units.Value.Commit();
        }
    }

    public byte[]? LoadCheckpoint(PointPlan plan, int replicate) =>
        Units(plan).CheckpointPath(replicate) is var path && File.Exists(path) ? DurableFiles.ReadSealed(path) : null;

    public void SaveCheckpoint(PointPlan plan, int replicate, byte[] state) =>
        Home.Files.WriteSealed(Units(plan).CheckpointPath(replicate), state);

    public Expectation? LoadExpectation(PointPlan plan) =>
        folders
            .Select(folder => TheoryPath(folder, plan))
            .Concat(folders.Select(folder => Path.Combine(folder.WorkPath(plan), TheoryOfFormat1)))
            .Select(ReadTheory)
            .Select(bytes =>
                bytes is null
                    ? null
                    : JsonSerializer.Deserialize(bytes, StoredJson.Default.StoredTheory)?.ToExpectation()
            )
            .FirstOrDefault(expectation => expectation is not null);

    public void SaveExpectation(PointPlan plan, Expectation expectation) =>
        Home.Files.WriteSealed(
            TheoryPath(Home, plan),
            JsonSerializer.SerializeToUtf8Bytes(StoredTheory.Of(expectation), StoredJson.Default.StoredTheory)
        );

    public void Close(PointPlan plan)
    {
        // It stays open until it is committed, or another thread could open it anew and not see the last replicates.
        if (_open.TryGetValue(KeyOf(plan), out Lazy<PointUnits>? units))
        {
            units.Value.Commit();
            _open.TryRemove(KeyOf(plan), out _);
        }
    }

    public double SecondsToPublish(PointPlan plan) => _publishing.Of(Home, plan, Units(plan));

    public void Publish(PointResult result)
    {
        PointPlan plan = result.Plan;
        PointUnits units = Units(plan);
        IObservations Observed(int replicate) =>
            units.Load(replicate)?.Observed
            ?? throw new IOException(
                Text.Invariant($"Replicate {replicate} of {plan.Point} has vanished from the result folder.")
            );
        IEnumerable<IObservations> replicates = Enumerable.Range(0, result.Replicates).Select(Observed);

        foreach (
            ReplicateTable table in plan.Protocol.MoreTables.Append(plan.Protocol.Table).Where(table => table.IsLong)
        )
        {
            new ParquetTable(Home, plan, table).Write(result.Replicates, replicates);
        }

        if (!plan.Protocol.Table.IsLong && result.IsSound)
        {
            new TextTable(Home, plan).Write(result.Replicates, replicates);
        }

        Close(plan);
    }

    /// <summary>A point's replicates, as far as they go without a gap.</summary>
    public IEnumerable<ReplicateRecord> Replicates(PointPlan plan)
    {
        try
        {
            for (int replicate = 0; Load(plan, replicate) is { } record; replicate++)
            {
                yield return record;
            }
        }
        finally
        {
            Close(plan);
        }
    }

    /// <summary>Whether a share has been run to its end.</summary>
    public bool Holds(Share share)
    {
        if (share.Plan.Failure is not null)
        {
            return true;
        }

        Expectation? theory = share.From > 0 ? null : LoadExpectation(share.Plan);
        if (share.Plan.Goal.TargetError is null)
        {
            bool holds = (share.From > 0 || theory is not null) && HoldsReplicates(share);
            Close(share.Plan);
            return holds;
        }

        if (theory is null)
        {
            return false;
        }

        // Another version may have stopped by another rule. What it left is merged, and the point says what it lacks.
        PointTally tally = PointTally.Of(share.Plan, theory, Replicates);
        return theory.Edition switch
        {
            null => tally.IsDone || tally.Replicates >= StoppingRule.FewestReplicates,
            string edition when edition != Expectation.CurrentEdition => tally.IsDone,
            _ => tally.IsDone && tally.Next(theory) is null,
        };
    }

    /// <summary>
    /// Takes in a share's replicates that format 1 kept in files of their protocol's own. Those files stay.
    /// </summary>
    public void Salvage(Share share)
    {
        PointPlan plan = share.Plan;
        if (plan.Failure is not null)
        {
            return;
        }

        StoredModel model = StoredModel.Of(plan.Point.Growth.Model);
        byte[]? Read(string name) => File.Exists(Home[name]) ? DurableFiles.ReadSealed(Home[name]) : null;
        foreach (
            (int index, ReplicateRecord record) in plan.Protocol.Salvage(plan, [model.Hash, model.PrintedHash], Read)
        )
        {
            if (index >= share.From && index < share.To && !Units(plan).Has(index))
            {
                Add(plan, index, record);
            }
        }

        Close(plan);
    }

    /// <summary>Tallies a point, and copies what the other folders hold of it into the first.</summary>
    public PointTally Gather(PointPlan plan, Expectation expectation)
    {
        if (folders.Count > 1)
        {
            SaveExpectation(plan, expectation);
        }

        return PointTally.Of(plan, expectation, Gather);
    }

    private byte[]? ReadTheory(string path)
    {
        byte[]? bytes = File.Exists(path) ? DurableFiles.ReadSealed(path) : [];
        if (bytes is null && !Repairs)
        {
            Warn(
                $"{path} is damaged, so that point's class and predictions may be missing or rounded. "
                    + "Repeat its command, which works them out again and repeats no replicate."
            );
        }

        return bytes is [] ? null : bytes;
    }

    private static (string, long?) KeyOf(PointPlan plan) => (plan.Id, plan.Schedule.Lag);

    private IEnumerable<ReplicateRecord> Gather(PointPlan plan)
    {
        string home = Home.WorkPath(plan);
        foreach (string path in Units(plan).Paths.Where(path => Path.GetDirectoryName(path) != home))
        {
            Home.Files.Write(Path.Combine(home, Path.GetFileName(path)), stream =>
                stream.Write(File.ReadAllBytes(path))
            );
        }

        return Replicates(plan);
    }

    /// <summary>It is outside the work folder, so that a report needs none.</summary>
    private static string TheoryPath(StoredFolder folder, PointPlan plan) =>
        folder["point-theory", $"{plan.Id}.sealed"];

    /// <summary>A share ends with its last replicate, or with one that failed.</summary>
    private bool HoldsReplicates(Share share)
    {
        PointUnits units = Units(share.Plan);
        int end = share.From;
        while (end < share.To && units.Has(end))
        {
            end++;
        }

        return end == share.To || Enumerable.Range(share.From, end - share.From).Any(units.HasFailed);
    }

    private PointUnits Units(PointPlan plan) =>
        _open
            .GetOrAdd(KeyOf(plan), _ =>
                new(() =>
                    new PointUnits(plan, [.. folders.Select(folder => folder.WorkPath(plan))], Home.Files, Damaged)
                )
            )
            .Value;

    private void Damaged(string path)
    {
        Warn($"{path} fails its checksum, so its replicates {(Repairs ? "are redone" : "count as missing")}.");
        if (Repairs)
        {
            HeldFiles.Discard(path);
        }
    }
}
