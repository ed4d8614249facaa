using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Studies;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly StudyOptions _study;
    private readonly ExecutionOptions _execution = new();
    private readonly Option<bool> _dryRun = OptionValues.DryRun();
    private readonly Option<bool> _json = OptionValues.Json();

    private RunCommand(string name, string description, StudyOptions study, Terminal terminal)
        : base(name, description)
    {
        _study = study;
        _study.AddTo(this);
        this.AddAll([.. _execution.All, _dryRun, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    public static RunCommand Rates(Terminal terminal) =>
        new(
            "run",
            "Simulate fronts, and measure their speed, wandering and loss of diversity.",
            new StudyOptions(),
            terminal
        );

    public static RunCommand Genealogies(Terminal terminal) =>
        new(
            "genealogy",
            "Trace samples of lineages back through simulated fronts, and measure their trees.",
            new StudyOptions(tracesOnly: true),
            terminal
        );

    private void Run(ParseResult parsed, Terminal terminal)
    {
        StudyRequest request = _study.Read(parsed, terminal);
        RunSettings settings = _execution.ReadSettings(parsed, request.Study);
        Shard? shard = _execution.ReadShard(parsed);
        bool json = parsed.GetValue(_json);
        Func<ResultFolder, ReplicateStore> store = _execution.ReadStore(parsed, terminal);
        if (parsed.GetValue(_dryRun))
        {
            IReadOnlyList<PointPlan> planned = request.Plan(request.Study.Seed ?? 0);
            PlanOutput.Write(
                shard is { } part ? Share.Divide(planned, part.Count)[part.Index] : [.. planned.Select(Share.Whole)],
                terminal,
                json
            );
            return;
        }

        StoredRun? stored = request.Study.Out is null && shard is null ? null : request.Enter(shard?.Count ?? 1);
        IReadOnlyList<PointPlan> plans = stored?.Plans ?? request.Plan(request.Study.Seed ?? Planner.DrawSeed());
        if (request.Study.Seed is null)
        {
            terminal.Error.WriteLine(
                Text.Invariant(
                    $"seed: {plans[0].Seed}{(shard is null ? "" : " (shards that use other folders need --seed)")}"
                )
            );
        }

        if (stored is not null && shard is { } mine)
        {
            IReadOnlyList<Share> shares = ProgressLine.While(terminal, progress =>
                stored.Run(mine, settings with { Progress = progress }, store(stored.Folder), terminal.Cancellation)
            );
            PlanOutput.WriteShard(mine, shares, stored, terminal, json);
            return;
        }

        SweepResult result = ProgressLine.While(terminal, progress =>
            stored?.Run(settings with { Progress = progress }, store(stored.Folder), terminal.Cancellation)
            ?? new SweepResult(
                plans[0].Seed,
                Scheduler.Run(
                    [.. plans.Select(Share.Whole)],
                    settings with
                    {
                        Progress = progress,
                    },
                    terminal.Cancellation
                )
            )
        );
        if (stored is null)
        {
            RunOutput.Write(result, terminal, json);
        }
        else
        {
            FolderOutput.Write(result, stored.Folder, terminal, json);
        }
    }
}
