using System.CommandLine;
using Specialized.Cli.Figures;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Files;
using Specialized.Scheduling;
using Specialized.Settings;
using Specialized.Studies;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Reproduce;

internal sealed class ReproduceCommand : Command
{
    private readonly Argument<string[]> _figures = new("figure")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "1 to 6, or S1 to S9. [default: all fifteen]",
    };
    private readonly Option<string> _out = OptionValues.Out();
    private readonly Option<bool> _quick = new("--quick")
    {
        Description = "Fewer points and larger errors. A later full run reuses the work.",
    };
    private readonly Option<string> _seed = OptionValues.Seed();
    private readonly ExecutionOptions _execution = new();
    private readonly Option<bool> _dryRun = OptionValues.DryRun();
    private readonly Option<bool> _json = OptionValues.Json();

    public ReproduceCommand(Terminal terminal)
        : base("reproduce", "Compute and draw the figures of the paper, from studies that you can edit.")
    {
        _out.Description = "The folder for the studies, their results and the figures. The same command resumes.";
        _seed.Description = "Fixes every random number. [default: the studies', which is 1]";
        _dryRun.Description = "Print the studies and their estimated core-time, and run nothing.";
        _execution.Shard.Description = "Run part I of K, counted from 0. Afterwards the command without it draws.";
        Arguments.Add(_figures);
        this.AddAll([_out, _quick, _seed, _execution.Threads, _execution.Shard, _dryRun, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string[] named = parsed.GetValue(_figures) ?? [];
        IReadOnlyList<PaperFigure> figures = named.FirstOrDefault(name => name.StartsWith('-')) is string stray
            ? throw ParseErrors.Stray(stray, this)
            : PaperFigure.Named(named);
        bool quick = parsed.GetValue(_quick);
        bool dryRun = parsed.GetValue(_dryRun);
        ulong? seed = parsed.Read(_seed, Numbers.Seed);
        Shard? shard = _execution.ReadShard(parsed);
        string folder =
            parsed.GetValue(_out) is { Length: > 0 } given ? given
            : dryRun ? "."
            : throw Text.BadInput($"The figures need a folder. Give one with --out.");
        _ = File.Exists(folder)
            ? throw Text.BadInput($"{folder} is a file, not a folder.")
            : _execution.ReadSettings(parsed, new Study([]));
        Func<ResultFolder, ReplicateStore> store = _execution.ReadStore(parsed, terminal);

        // Every study is checked before any is stepped.
        var studies = new PaperStudies(folder);
        IPaperRun[] runs =
        [
            .. figures
                .SelectMany(figure => figure.Studies)
                .Distinct()
                .Select(
                    IPaperRun (name) =>
                    {
                        Study study = quick ? Quick.Of(studies.Read(name)) : studies.Read(name);
                        study = study with { Seed = seed ?? study.Seed };
                        return name == PaperStudies.Ancestry
                            ? new FixationRun(study, terminal)
                            : new SweepRun(name, study, store, terminal);
                    }
                ),
        ];
        RunSettings[] settings = [.. runs.Select(run => _execution.ReadSettings(parsed, run.Study))];
        var output = new ReproduceOutput(terminal, parsed.GetValue(_json), quick, runs, studies);
        if (dryRun)
        {
            output.WritePlan(shard);
            return;
        }

        foreach (IPaperRun run in runs)
        {
            studies.CopyIfMissing(run.Name);
            run.Enter(shard?.Count ?? 1);
        }

        var data = new PaperData(terminal.Cancellation);
        foreach ((int index, IPaperRun run) in runs.Index())
        {
            terminal.Error.WriteLine(
                Text.Invariant($"study {index + 1} of {runs.Length}: {run.Name}, seed {run.Seed}")
            );
            using var progress = new ProgressLine(terminal);
            run.Run(shard, settings[index] with { Progress = progress }, data, terminal);
        }

        if (shard is { } mine)
        {
            output.WriteShard(mine);
            return;
        }

        (PaperFigure Paper, Figure Drawn)[] drawn =
        [
            .. figures.Select(figure => (figure, terminal.UnlessCancelled(() => figure.Draw(data, quick)))),
        ];
        var files = new OwnFiles(folder, terminal.Warn);
        (PaperFigure, FigureFiles)[] written = [.. drawn.Select(figure => (figure.Paper, figure.Drawn.Write(files)))];
        output.WriteFigures(written, PaperPage.Write(files, drawn, runs, data, quick), data);
        foreach ((_, ResultFolder results) in data.Sweeps.Values)
        {
            results.RequirePublished();
        }
    }
}
