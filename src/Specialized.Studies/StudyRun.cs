using Specialized.Files;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Studies;

/// <summary>
/// The steps of running a study: planning its points, entering them in its folder, and working on them.
/// </summary>
internal sealed class StudyRun
{
    private static readonly TimeSpan DefaultCheckpointInterval = TimeSpan.FromSeconds(10);

    private readonly Study _study;
    private readonly Observer _observer;
    private readonly RunSettings _settings;
    private IReadOnlyList<PointPlan>? _planned;

    /// <exception cref="BadInputException">The threads or a time are out of range.</exception>
    public StudyRun(Study study, Observer observer)
    {
        _study = study;
        _observer = observer;
        var options = new RunOptions
        {
            Threads = Definition.Threads,
            TimeLimit = Duration(Definition.TimeLimit, "time limit"),
        };
        options.Validate();
        _settings = new RunSettings(options.Threads ?? Environment.ProcessorCount)
        {
            TimeLimit = options.TimeLimit,
            Shelf = new TemporaryShelf(),
        };
        CheckpointInterval = Duration(Definition.CheckpointInterval, "time between checkpoints")
            ?? DefaultCheckpointInterval;
    }

    public StudyDefinition Definition => _study.Definition;

    private TimeSpan CheckpointInterval { get; }

    /// <summary>What the whole study or one shard would run. Nothing is written.</summary>
    public IReadOnlyList<Share> Shares(Shard? shard)
    {
        IReadOnlyList<PointPlan> plans = _planned ?? Plan(Definition.Seed ?? 0);
        return shard is null ? [.. plans.Select(Share.Whole)] : Share.Divide(plans, shard.Count)[shard.Index];
    }

    /// <summary>Claims the result folder.</summary>
    public StoredRun Enter(int shards)
    {
        string path = Definition.Out
            ?? throw Text.BadInput($"Shards need a result folder to leave their work in. Give one with --out.");
        return new StoredRun(new StoredFolder(path), Definition.Seed, Plan, Definition.Title, shards);
    }

    public SweepResult Run()
    {
        if (Definition.Out is null)
        {
            ulong seed = Definition.Seed ?? Planner.DrawSeed();
            Share[] shares = [.. Plan(seed).Select(Share.Whole)];
            TellSeed(seed, "");
            return new SweepResult(seed, Scheduler.Run(shares, Settings(), _observer.Cancellation));
        }

        StoredRun stored = Enter(shards: 1);
        TellSeed(stored.Seed, "");
        SweepResult result = Run(stored);
        stored.Folder.RequirePublished(result);
        return result;
    }

    public ShardResult Run(Shard shard)
    {
        StoredRun stored = Enter(shard.Count);
        TellSeed(stored.Seed, " (shards that use other folders need --seed)");
        return Run(stored, shard);
    }

    public SweepResult Run(StoredRun stored) => stored.Run(Settings(), Store(stored), _observer.Cancellation);

    public ShardResult Run(StoredRun stored, Shard shard) =>
        new(shard, stored, stored.Run(shard, Settings(), Store(stored), _observer.Cancellation));

    private static TimeSpan? Duration(double? seconds, string what) =>
        seconds switch
        {
            null => null,
            > 0 and <= RunOptions.LongestTimeLimit => TimeSpan.FromSeconds(seconds.Value),
            _ => throw Text.BadInput($"The {what} must be more than 0 and at most 4e6 seconds, not {seconds}."),
        };

    private IReadOnlyList<PointPlan> Plan(ulong seed)
    {
        if (_planned is null || _planned[0].Seed != seed)
        {
            _planned = Definition.Continued is { } manifest ? StoredPlans(manifest) : NewPlans(seed);
        }

        return _planned;
    }

    private IReadOnlyList<PointPlan> NewPlans(ulong seed)
    {
        IReadOnlyDictionary<string, PointPlan>? begun = Definition.Out is { Length: > 0 } path
            ? new StoredFolder(path).BegunPoints()
            : null;
        return StudyPlanner.Plan(_study.Sweeps, new Planner(seed, begun), _observer);
    }

    private IReadOnlyList<PointPlan> StoredPlans(Manifest manifest)
    {
        GrowthModel Compiled(StoredModel stored)
        {
            GrowthModel model = ModelChoice.Find(stored);
            ManifestChanges.RequireSame(stored, StoredModel.Of(model), Definition.Out ?? "");
            return model;
        }

        return manifest.Plans(manifest.Study, Compiled);
    }

    private void TellSeed(ulong seed, string remark)
    {
        if (Definition.Seed is null)
        {
            _observer.Inform(Text.Invariant($"seed: {seed}{remark}"));
        }
    }

    private RunSettings Settings() => _settings with { Progress = _observer.Start("") };

    private ReplicateStore Store(StoredRun stored) =>
        new([stored.Folder], _observer.Warn) { Repairs = true, Interval = CheckpointInterval };
}
