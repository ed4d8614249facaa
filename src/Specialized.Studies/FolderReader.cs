using Specialized.Estimation;
using Specialized.Running;
using Specialized.Simulation;
using Specialized.Studies.Storage;

namespace Specialized.Studies;

/// <summary>Looks into a result folder, even while a run adds to it. It writes nothing, takes no lock and runs no model.</summary>
/// <exception cref="BadInputException">This is no result folder.</exception>
internal sealed class FolderReader(ResultFolder folder, Action<string> warn)
{
    private static readonly Expectation NoTheory = new(null, null, null, null, null, ["Its theory is not stored yet, so it has no class and no prediction."]);

    private readonly ReplicateStore _store = new([folder], warn);

    public Manifest Manifest { get; } = folder.Read();

    /// <summary>Every point of the folder, as far as it has come. One that has not begun has no replicates.</summary>
    public SweepResult Results(CancellationToken cancellation) => new(
        Manifest.Seed,
        [.. Manifest.AllPlans().Select(goals => goals.Select(goal => Conclude(goal, cancellation)).OrderByDescending(result => result.Replicates).First())]);

    /// <summary>The replicates behind a result, read one at a time.</summary>
    public IEnumerable<(long[] Times, ReplicateSeries Series)> Replicates(PointResult result)
    {
        try
        {
            for (int i = 0; i < result.Replicates && _store.Load(result.Plan, i) is { } series; i++)
            {
                yield return (result.Plan.Times(i), series);
            }
        }
        finally
        {
            _store.Close(result.Plan, null);
        }
    }

    /// <summary>What a result's estimates were fitted to. Null if it has none.</summary>
    public FitCurves? Curves(PointResult result)
    {
        if (result.Velocity is null)
        {
            return null;
        }

        IEstimator estimator = result.Plan.Schedule.CreateEstimator(result.Point, result.Plan.Facts);
        foreach ((_, ReplicateSeries series) in Replicates(result).Where(replicate => replicate.Series.Fate == Fate.Running))
        {
            estimator.Add(series.Position, series.Heterozygosity);
        }

        return estimator.Curves();
    }

    /// <summary>Null if the run stored none.</summary>
    public ProfileSketch? Profile(PointResult result) => _store.LoadExpectation(result.Plan)?.Profile;

    private PointResult Conclude(PointPlan plan, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        PointResult result = _store.Replay(plan).Conclude(_store.LoadExpectation(plan) ?? NoTheory);
        _store.Close(plan, null);
        return result;
    }
}
