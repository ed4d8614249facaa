using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Studies;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Reproduce;

/// <summary>An ordinary study, in an ordinary result folder.</summary>
internal sealed class SweepRun : IPaperRun
{
    private readonly StudyRequest _request;
    private readonly IReadOnlyList<PointPlan> _plans;
    private readonly Func<ResultFolder, ReplicateStore> _store;
    private StoredRun? _stored;

    public SweepRun(string name, Study study, Func<ResultFolder, ReplicateStore> store, Terminal terminal)
    {
        Name = name;
        Study = study;
        _store = store;
        IReadOnlyList<PointPlan> Plan(ulong seed) => StudyOptions.Plan(study.Sweeps, seed, study.Out, terminal);
        _plans = Plan(study.Seed ?? 0);
        _request = new StudyRequest(study, seed => seed == _plans[0].Seed ? _plans : Plan(seed));
    }

    public string Name { get; }

    public Study Study { get; }

    public ulong Seed => Stored.Seed;

    private StoredRun Stored => _stored ?? throw new InvalidOperationException("The study has not been entered.");

    public (int Points, double Cost) Size(Shard? shard)
    {
        List<Share> shares = shard is { } part
            ? Share.Divide(_plans, part.Count)[part.Index]
            : [.. _plans.Select(Share.Whole)];
        return (
            shares.Count,
            shares.Sum(share =>
                share.Plan.TargetError is null ? (share.To - share.From) * share.Plan.ReplicateCost : share.Plan.Cost
            )
        );
    }

    public void Enter(int shards) => _stored = _request.Enter(shards);

    public void Run(Shard? shard, RunSettings settings, PaperData data, Terminal terminal)
    {
        if (shard is { } mine)
        {
            Stored.Run(mine, settings, _store(Stored.Folder), terminal.Cancellation);
            return;
        }

        SweepResult result = Stored.Run(settings, _store(Stored.Folder), terminal.Cancellation);
        data.Sweeps[Name] = (result, Stored.Folder);
        data.Warnings.AddRange(
            RunOutput.Warnings(result).Select(warning => (Name, $"{warning.Subject}: {warning.Text}"))
        );
    }
}
