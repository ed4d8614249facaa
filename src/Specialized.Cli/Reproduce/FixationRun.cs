using Specialized.Cli.Input;
using Specialized.Protocols.Fixation;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Studies;
using Specialized.Studies.Definition;

namespace Specialized.Cli.Reproduce;

/// <summary>The study of labelled fronts. Its replicates are run, stored and dealt to shards in blocks.</summary>
internal sealed class FixationRun : IPaperRun
{
    // A patch's exact draws, in the units of a plan's cost.
    private const double PatchCost = 200;

    private readonly IReadOnlyList<PointPlan> _plans;
    private readonly FixationProfile[] _profiles;
    private readonly FixationStore _store;

    public FixationRun(Study study, Terminal terminal)
    {
        if (study.Sweeps.FirstOrDefault(HasOtherKeys) is { } bad)
        {
            throw Text.BadInput(
                $"{bad.Origin}: Labelled fronts take a model, its parameters, capacity, migration and "
                    + $"replicates, and nothing else."
            );
        }

        Study = study;
        Seed = study.Seed
            ?? throw Text.BadInput(
                $"{study.Sweeps[0].Origin}: Labelled fronts need a seed. Put one in the file, or give --seed."
            );
        _ = study.TimeLimit is null
            ? 0
            : throw Text.BadInput(
                $"{study.Sweeps[0].Origin}: "
                    + $"Labelled fronts take no time limit, since it would favour the labels that fix early."
            );
        _plans = StudyOptions.Plan(
            [.. study.Sweeps.Select(sweep => sweep with { Protocol = Protocol.Ensemble })],
            Seed,
            folder: null,
            terminal
        );
        _profiles = [.. _plans.Select(plan => new FixationProfile(new FixationExperiment(plan.Point, Seed)))];
        _store = new FixationStore(study.Out ?? throw new ArgumentException("The study has no folder.", nameof(study)));
    }

    public string Name => PaperStudies.Ancestry;

    public Study Study { get; }

    public ulong Seed { get; }

    public (int Points, double Cost) Size(Shard? shard) =>
        (
            Blocks(shard).DistinctBy(block => block.Point).Count(),
            Blocks(shard).Sum(block => FixationStore.Block * Cost(_profiles[block.Point]))
        );

    public void Enter(int shards)
    {
        // A block's name holds the seed and the model, so a folder can hold any number of them.
    }

    public void Run(Shard? shard, RunSettings settings, PaperData data, Terminal terminal)
    {
        (int Point, int Block)[] blocks = [.. Blocks(shard)];
        var winners = new int[blocks.Length][];
        int done = 0;
        try
        {
            Parallel.For(
                0,
                blocks.Length,
                new ParallelOptions
                {
                    MaxDegreeOfParallelism = settings.Threads,
                    CancellationToken = terminal.Cancellation,
                },
                i =>
                {
                    winners[i] = _store.Winners(
                        _profiles[blocks[i].Point].Experiment,
                        blocks[i].Block,
                        terminal.Cancellation
                    );
                    settings.Progress?.Report(Interlocked.Increment(ref done) / (double)blocks.Length);
                }
            );
        }
        catch (AggregateException exception)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }

        data.Fixations.AddRange(
            shard is not null
                ? []
                : _profiles.Select(
                    (profile, point) =>
                        (
                            profile,
                            (int[])
                                [
                                    .. winners
                                        .Where((_, i) => blocks[i].Point == point)
                                        .SelectMany(block => block)
                                        .Take(_plans[point].Replicates),
                                ]
                        )
                )
        );
    }

    private static bool HasOtherKeys(Sweep sweep) =>
        sweep
            is not {
                Patches: null,
                Front: null,
                Genotypes: null,
                Protocol: null or Protocol.Ensemble,
                Sample: null,
                Generations: null,
                TargetError: null,
                MaxGenerations: null,
                LagFactor: null,
                Kernel: null
            };

    /// <summary>Fixation takes about 2/Λ generations. The first thousand or so have many labels to draw.</summary>
    private static double Cost(FixationProfile profile) =>
        PatchCost
        * profile.Experiment.Patches
        * (
            profile.Experiment.SettlingTime
            + 1000
            + 2 / (profile.Wave.PredictWithoutShift(profile.Experiment.Point.Capacity).DiversityLoss ?? 1)
        );

    private IEnumerable<(int Point, int Block)> Blocks(Shard? shard) =>
        _plans
            .SelectMany(
                (plan, point) =>
                    Enumerable
                        .Range(0, (plan.Replicates + FixationStore.Block - 1) / FixationStore.Block)
                        .Select(block => (point, block))
            )
            .Where((_, i) => shard is not { } mine || i % mine.Count == mine.Index);
}
