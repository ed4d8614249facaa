using Specialized.Files;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Storage;

/// <summary>A folder's tables, from stored replicates alone. No model is run.</summary>
internal static class FolderResults
{
    /// <summary>Gets the rows of the estimates whose points the manifest has lost.</summary>
    private const string UnlistedName = "estimates.unlisted.csv";

    /// <summary>
    /// The tables hold every point of the folder, so earlier ones are worked out again from their replicates. That is
    /// done under the folder's lock, since another run may be adding points too.
    /// </summary>
    public static void WriteTables(
        StoredFolder folder,
        IReadOnlyList<PointResult> latest,
        Action<string> warn,
        CancellationToken cancellation
    ) =>
        folder.Update(stored =>
        {
            Manifest manifest = stored ?? folder.Read();
            List<PointResult> all = AllResults(folder, manifest, latest, warn, cancellation);
            WarnOfOldTheory(all, warn);
            KeepUnlistedRows(folder, manifest);
            WarnOfUnlisted(folder, manifest, warn);
            new CsvTables(new SweepResult(manifest.Seed, all)).Write(folder);
            return manifest;
        });

    /// <summary>
    /// A manifest that was lost is written anew with one command's points. The work of the others is still there, but
    /// nothing says any longer what they were.
    /// </summary>
    public static void WarnOfUnlisted(StoredFolder folder, Manifest manifest, Action<string> warn)
    {
        string[] unlisted =
        [
            .. folder.WorkedIds().Except(manifest.Study.Concat(manifest.Earlier).Select(point => point.Id)),
        ];
        if (unlisted.Length > 0)
        {
            const int MostNamed = 5;
            string kept = File.Exists(folder[UnlistedName]) ? $" Their last estimates are in {UnlistedName}." : "";
            warn(
                Text.Invariant(
                    $"{folder.Path} holds the work of points that its manifest no longer lists, so its tables and "
                        + $"figures lack them: {unlisted.Length} in all, such as "
                        + $"{Text.Listed(unlisted.Take(MostNamed))}.{kept} "
                        + $"Repeat their commands with the same seed. That lists them again, and repeats no replicate."
                )
            );
        }
    }

    /// <summary>Only a run of a point's model can correct its stored theory.</summary>
    public static void WarnOfOldTheory(IReadOnlyList<PointResult> results, Action<string> warn)
    {
        int old = results.Count(result => result.Expectation.Edition is null);
        if (old > 0)
        {
            warn(
                Text.Invariant(
                    $"The class and the predictions of {old} of the {results.Count} points are those of an "
                        + $"earlier version, and are wrong for some sharp fronts. Run their command again: "
                        + $"that works them out anew, and repeats no replicate."
                )
            );
        }
    }

    /// <summary>
    /// Gathers a point in the store's first folder, and publishes it. Null for one that was never run to its end.
    /// </summary>
    public static PointResult? Conclude(PointPlan plan, ReplicateStore store, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (plan.Failure is not null)
        {
            return PointResult.Failed(plan);
        }

        if (store.LoadExpectation(plan) is not { } expectation)
        {
            return null;
        }

        PointResult result = store.Gather(plan, expectation).Conclude(expectation, store.Shelf);
        store.Publish(result);
        return result;
    }

    private static void KeepUnlistedRows(StoredFolder folder, Manifest manifest)
    {
        HashSet<string> unlisted = [.. folder.WorkedIds()];
        unlisted.ExceptWith(manifest.Study.Concat(manifest.Earlier).Select(point => point.Id));
        string estimates = folder[CsvTables.EstimatesName];
        if (unlisted.Count == 0 || !File.Exists(estimates))
        {
            return;
        }

        // A row starts with its point's id.
        string[] files = File.Exists(folder[UnlistedName]) ? [folder[UnlistedName], estimates] : [estimates];
        string[] rows =
        [
            .. files.SelectMany(File.ReadLines).Where(line => unlisted.Contains(line.Split(',')[0])).Distinct(),
        ];
        if (rows.Length > 0)
        {
            folder.Publish(folder[UnlistedName], stream =>
                DurableFiles.WriteLines(stream, [File.ReadLines(estimates).First(), .. rows])
            );
        }
    }

    /// <summary>For each point, the result with the most replicates among all the goals that it has had.</summary>
    private static List<PointResult> AllResults(
        StoredFolder folder,
        Manifest manifest,
        IReadOnlyList<PointResult> latest,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        var store = new ReplicateStore([folder], warn);
        var reader = new FolderReader(folder, _ => { });
        PointResult? Earlier(PointPlan goal)
        {
            PointResult? stored = Conclude(goal, store, cancellation);
            return stored is not { IsFinished: true } && folder.HasPublished(goal)
                ? reader.Conclude(goal, cancellation)
                : stored;
        }

        Dictionary<string, PointResult> known = latest.ToDictionary(result => result.Plan.Id);
        List<PointResult> all = [];
        foreach (IGrouping<string, PointPlan> plans in manifest.AllPlans())
        {
            PointResult? now = known.GetValueOrDefault(plans.Key);
            IEnumerable<PointPlan> beyond = plans.Where(plan => now?.Plan.Goal.Covers(plan.Goal) != true);
            PointResult? fullest = beyond.Select(Earlier).Prepend(now).MaxBy(result => result?.Progress);
            if ((fullest is { Replicates: > 0 } or { Failure: not null } ? fullest : now) is { } shown)
            {
                all.Add(shown);
            }

            if (now is null && fullest is not { IsFinished: true })
            {
                warn(
                    $"The folder's earlier point {plans.First().Point} is unfinished or has lost work, so the "
                        + "tables show only what is there. Its own command completes it."
                );
            }
        }

        return all;
    }
}
