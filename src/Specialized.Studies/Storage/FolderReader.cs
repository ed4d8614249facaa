using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Theory;

namespace Specialized.Studies.Storage;

/// <summary>
/// Looks into a result folder, even while a run adds to it. It writes nothing, takes no lock and runs no model. Where
/// the work folder lacks a point, its published tables serve.
/// </summary>
/// <exception cref="BadInputException">This is no result folder.</exception>
internal sealed class FolderReader(StoredFolder folder, Action<string> warn)
{
    private readonly ReplicateStore _store = new([folder], warn);
    private readonly PublishedResults _published = new(folder, warn);
    private readonly TemporaryShelf _shelf = new();
    private readonly HashSet<string> _readFromPublished = [];

    public Manifest Manifest { get; } = folder.Read();

    /// <summary>Whether a point that was read has fewer replicates than the tables say.</summary>
    public bool HasLostData { get; private set; }

    /// <summary>Every point of the folder, as far as it has come. One that has not begun has no replicates.</summary>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="latest">What a run into the folder has just given. That need not be worked out again.</param>
    public SweepResult Results(CancellationToken cancellation, SweepResult? latest = null)
    {
        Dictionary<string, PointResult> known = latest?.Points.ToDictionary(result => result.Plan.Id) ?? [];
        PointResult Result(PointPlan goal) =>
            known.GetValueOrDefault(goal.Id) is { Replicates: > 0 } result && result.Plan.Goal == goal.Goal
                ? result
                : Conclude(goal, cancellation);
        PointResult Fullest(IEnumerable<PointPlan> goals) =>
            goals.Select(Result).OrderByDescending(result => result.Progress).First();
        PointResult[] results = [.. Manifest.AllPlans().Select(Fullest)];
        FolderResults.WarnOfOldTheory(results, warn);
        FolderResults.WarnOfUnlisted(folder, folder.Read(), warn);
        return new(Manifest.Seed, results);
    }

    /// <summary>One goal of a point, as far as it has come.</summary>
    public PointResult Conclude(PointPlan plan, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (plan.Failure is not null)
        {
            return PointResult.Failed(plan);
        }

        Expectation theory = _store.LoadExpectation(plan) ?? _published.Theory(plan) ?? PointResult.NoTheory;
        PointTally tally = PointTally.Of(plan, theory, _store.Replicates);
        PointTally published = tally.IsDone && tally.Next(theory) is null ? tally : _published.Tally(plan);
        if (published.Progress.CompareTo(tally.Progress) > 0)
        {
            tally = published;
            _readFromPublished.Add(plan.Id);
        }

        if (!tally.IsDone && _published.Listed(plan) is int listed && tally.Replicates < listed)
        {
            string file = folder.TablePath(plan);
            warn(
                Text.Invariant(
                    $"{file} is missing or damaged, and the work folder has only {tally.Replicates} of the "
                        + $"{listed} replicates of {plan.Point}. Repeat its command to get them back."
                )
            );
            HasLostData = true;
        }

        return tally.Conclude(theory, _shelf);
    }

    /// <summary>What a result's charts are worked out from.</summary>
    public ChartSource Source(PointResult result, CancellationToken cancellation) =>
        new(result, Observations(result), Profile(result), cancellation);

    /// <summary>The replicates behind a result, read one at a time.</summary>
    public IEnumerable<IObservations> Observations(PointResult result)
    {
        PointPlan plan = result.Plan;
        IEnumerable<ReplicateRecord> records = _readFromPublished.Contains(plan.Id)
            ? _published.Replicates(plan)
            : _store.Replicates(plan);
        return records.Take(result.Replicates).Select(record => record.Observed);
    }

    /// <summary>Null if the run stored none.</summary>
    public ProfileSketch? Profile(PointResult result) => _store.LoadExpectation(result.Plan)?.Profile;
}
