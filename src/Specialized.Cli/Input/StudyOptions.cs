using System.CommandLine;
using Specialized.Cli.Output;
using Specialized.Protocols.Planning;
using Specialized.Settings;
using Specialized.Studies;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Input;

/// <summary>The options that say what to simulate, and the study file or result folder that they override.</summary>
/// <param name="tracesOnly">
/// Whether the protocol is always that of genealogies, which leaves out the options of the others.
/// </param>
internal sealed class StudyOptions(bool tracesOnly = false)
{
    private readonly ModelOptions _model = new();
    private readonly Argument<string?> _source = new("study")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A study file, or a result folder to continue.",
    };
    private readonly Option<string> _patches = new("--patches")
    {
        HelpName = "L",
        Description = "Fix the window's width. [default: 300, or more for a front that needs them]",
    };
    private readonly Option<string> _front = OptionValues.Front();
    private readonly Option<string> _genotypes = new("--genotypes")
    {
        HelpName = "1|2",
        Description = "One genotype is faster, and measures no loss of diversity. [default: 2]",
    };
    private readonly Option<string> _protocol = new("--protocol")
    {
        HelpName = "stationary|ensemble|genealogy",
        Description =
            "[default: genealogy if a sample is given, ensemble if replicates or generations are given, "
            + "else stationary]",
    };
    private readonly Option<string> _targetError = new("--target-error")
    {
        HelpName = "E",
        Description = "Run until D_f and Λ have this relative standard error. [default: 0.05]",
    };
    private readonly Option<string> _maxGenerations = new("--max-generations")
    {
        HelpName = "G",
        Description = "The most generations to spend on one point's target. [default: 1e10]",
    };
    private readonly Option<string> _lagFactor = new("--lag-factor")
    {
        HelpName = "F",
        Description = "Multiply the stationary lags, to check that nothing depends on them. [default: 1]",
    };
    private readonly Option<string> _replicates = new("--replicates")
    {
        HelpName = "R",
        Description = tracesOnly
            ? "Genealogies per point. [default: 1000]"
            : "Replicates per point. [default in an ensemble: 1000]",
    };
    private readonly Option<string> _sample = new("--sample")
    {
        HelpName = "n",
        Description = "Lineages in each genealogy. [default: 20]",
    };
    private readonly Option<string> _generations = new("--generations")
    {
        HelpName = "T",
        Description = "Generations per ensemble replicate. [default: N if pushed, 2√N if pulled, within 1e4…1e6]",
    };
    private readonly Option<string> _kernel = new("--kernel")
    {
        HelpName = "NAME",
        Description = "See `specialized kernels`. [default: the fastest that is accurate enough]",
    };
    private readonly Option<string> _seed = OptionValues.Seed();
    private readonly Option<string> _out = OptionValues.Out();
    private readonly Option<string> _snapshot = OptionValues.Snapshot();

    private IEnumerable<Option> SweepOptions =>
        tracesOnly
            ? [.. _model.All, _patches, _front, _replicates, _sample, _lagFactor, _kernel]
            :
            [
                .. _model.All,
                _patches,
                _front,
                _genotypes,
                _protocol,
                _targetError,
                _maxGenerations,
                _lagFactor,
                _replicates,
                _generations,
                _sample,
                _kernel,
            ];

    /// <summary>Plans sweeps for a result folder or for none, and shows progress if that takes a while.</summary>
    public static IReadOnlyList<PointPlan> Plan(
        IReadOnlyList<Sweep> sweeps,
        ulong seed,
        string? folder,
        Terminal terminal
    )
    {
        var planner = new Planner(seed, folder is { Length: > 0 } ? new ResultFolder(folder).BegunPoints() : null);
        using var progress = new ProgressLine(terminal);
        return StudyPlanner.Plan(
            sweeps,
            planner,
            ModelOptions.Expansion(terminal),
            progress.Start("planning"),
            terminal.Cancellation
        );
    }

    public void AddTo(Command command)
    {
        command.Arguments.Add(_source);
        command.AddAll([.. SweepOptions, _seed, _out, _snapshot]);
    }

    public StudyRequest Read(ParseResult parsed, Terminal terminal)
    {
        string? source = parsed.GetValue(_source);
        string? output = parsed.GetValue(_out);
        ulong? seed = parsed.Read(_seed, Numbers.Seed);
        if (source is not null && !Path.Exists(source))
        {
            throw ParseErrors.Stray(source, parsed.CommandResult.Command);
        }

        if (Directory.Exists(source))
        {
            return
                SweepOptions
                    .Append(_seed)
                    .Append(_out)
                    .FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false })
                    is { } extra
                ? throw Text.BadInput(
                    $"A result folder is continued as it stands, so {extra.Name} cannot be given. "
                        + $"To extend it, repeat its command with --out."
                )
                : Continue(new ResultFolder(source), parsed.GetValue(_snapshot));
        }

        Sweep given = ReadSweep(parsed);
        Study study = source is null ? new Study([given]) : StudyFile.Read(source);
        Sweep[] sweeps = source is null ? [given] : [.. study.Sweeps.Select(given.Over)];
        study = study with { Seed = seed ?? study.Seed, Out = output ?? study.Out };
        return new StudyRequest(study, chosen => Plan(sweeps, chosen, study.Out, terminal));
    }

    private static StudyRequest Continue(ResultFolder folder, string? snapshot)
    {
        Manifest manifest = folder.Read(snapshot);
        IReadOnlyList<PointPlan> plans = manifest.Plans(manifest.Study, stored =>
        {
            GrowthModel model = ModelOptions.Find(stored);
            ManifestChanges.RequireSame(stored, StoredModel.Of(model), folder.Path);
            return model;
        });
        return new StudyRequest(
            new Study([])
            {
                Title = manifest.Title,
                Seed = manifest.Seed,
                Out = folder.Path,
            },
            _ => plans
        );
    }

    private Sweep ReadSweep(ParseResult parsed) =>
        _model.ReadSweep(parsed) with
        {
            Patches = parsed.Read(_patches, Numbers.Count),
            Front = parsed.Read(_front, Text.Choice<FrontRule>),
            Genotypes = parsed.Read(_genotypes, Numbers.Count),
            Protocol = tracesOnly ? Protocol.Genealogy : parsed.Read(_protocol, Text.Choice<Protocol>),
            TargetError = parsed.Read(_targetError, Numbers.Real),
            MaxGenerations = parsed.Read(_maxGenerations, Numbers.Whole),
            LagFactor = parsed.Read(_lagFactor, Numbers.Real),
            Replicates = parsed.Read(_replicates, Numbers.Count),
            Sample = parsed.Read(_sample, Numbers.Count),
            Generations = parsed.Read(_generations, Numbers.Whole),
            Kernel = parsed.GetValue(_kernel),
        };
}

/// <summary>A study's own settings, and a way to plan its points once the seed is known.</summary>
internal sealed record StudyRequest(Study Study, Func<ulong, IReadOnlyList<PointPlan>> Plan)
{
    public StoredRun Enter(int shards) =>
        new(
            new ResultFolder(
                Study.Out
                    ?? throw Text.BadInput($"Shards need a result folder to leave their work in. Give one with --out.")
            ),
            Study.Seed,
            Plan,
            Study.Title,
            shards
        );
}
