using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Settings;
using Specialized.Verification;
using Specialized.Verification.Domain;

namespace Specialized.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    private readonly ModelOptions _model = new();
    private readonly ExecutionOptions _execution = new();
    private readonly Option<string> _only = new("--only")
    {
        HelpName = "GROUP[,GROUP…]",
        Description = "Any of sampler, kernels, theory, errors and domain. [default: all but domain]",
    };
    private readonly Option<string> _points = new("--points")
    {
        HelpName = "P",
        Description = "The points that the domain search compares. [default: 200]",
    };
    private readonly Option<string> _seed = OptionValues.Seed();
    private readonly Option<bool> _json = OptionValues.Json();

    public VerifyCommand(Terminal terminal, SamplerChecks? sampler = null)
        : base(
            "verify",
            "Check the sampler, the kernels and the error bars statistically: on this machine, or for your model."
        )
    {
        this.AddAll([.. _model.All, _only, _points, _seed, _execution.Threads, _json]);
        SetAction(parsed => Run(parsed, terminal, sampler ?? SamplerChecks.OfThisMachine));
    }

    private static void Write(
        List<Check> checks,
        ulong seed,
        string[] skipped,
        DomainSearch? search,
        Terminal terminal,
        bool json
    )
    {
        if (json)
        {
            JsonArray rows = Json.Array(checks, check => new JsonObject
            {
                ["group"] = Text.Kebab(check.Group),
                ["name"] = check.Name,
                ["deviation"] = Json.Number(check.Deviation),
                ["threshold"] = check.Threshold,
                ["passed"] = check.Passes,
            });
            Json.Write(
                terminal.Output,
                new JsonObject
                {
                    ["seed"] = seed,
                    ["passed"] = checks.TrueForAll(check => check.Passes),
                    ["checks"] = rows,
                    ["warnings"] = Json.Strings(skipped),
                    ["domain"] = search is null ? null : DomainOutput.ToJson(search),
                }
            );
        }
        else
        {
            if (search is not null)
            {
                DomainOutput.Write(search, terminal);
            }

            Tables.Write(
                terminal,
                ["", "deviation", "threshold", "check"],
                checks.Select(check =>
                    (string[])
                        [
                            check.Passes ? "ok" : "FAILED",
                            Tables.Cell(check.Deviation, 3),
                            Tables.Cell(check.Threshold, 3),
                            check.Name,
                        ]
                )
            );
            terminal.Print(
                Text.Invariant(
                    $"{checks.Count(check => check.Passes)} of {checks.Count} checks passed, with seed {seed}."
                )
            );
        }

        Array.ForEach(skipped, terminal.Warn);
    }

    private int Run(ParseResult parsed, Terminal terminal, SamplerChecks sampler)
    {
        CheckGroup[] groups = parsed.GetValue(_only) is string only
            ? Numbers.List(only, "--only", Text.Choice<CheckGroup>)
            : [.. Enum.GetValues<CheckGroup>().Except([CheckGroup.Domain])];
        ulong seed = parsed.Read(_seed, Numbers.Seed) ?? Planner.DrawSeed();
        var options = new RunOptions { Threads = parsed.Read(_execution.Threads, Numbers.Count) };
        options.Validate();
        int domainPoints = ReadDomainPoints(parsed, groups);
        var settings = new RunSettings(options.Threads ?? Environment.ProcessorCount);
        SweepPoint[] points = ReadPoints(parsed, terminal);
        using var progress = new ProgressLine(terminal);
        PointChecks[] perPoint =
        [
            .. points.Select(point => new PointChecks(point, seed, settings, progress.Start, terminal.Cancellation)),
        ];

        List<Check> checks = [];
        DomainSearch? search = null;
        foreach (CheckGroup group in groups)
        {
            terminal.Error.WriteLine($"checking: {Text.Kebab(group)}");
            if (group == CheckGroup.Domain)
            {
                search = DomainSearch.Run(
                    BuiltInModels.Catalogue,
                    domainPoints,
                    seed,
                    settings.Threads,
                    progress.Start("points"),
                    terminal.Cancellation
                );
            }

            checks.AddRange(
                group switch
                {
                    CheckGroup.Sampler => sampler.Run(seed),
                    CheckGroup.Domain => search?.Checks() ?? [],
                    _ => perPoint.SelectMany(point => point.Run(group)),
                }
            );
            progress.Clear();
        }

        string[] skipped =
        [
            .. points.Zip(perPoint).SelectMany(pair => pair.Second.Skipped.Select(reason => $"{pair.First}: {reason}")),
        ];
        Write(checks, seed, skipped, search, terminal, parsed.GetValue(_json));
        return checks.Count > 0 && checks.TrueForAll(check => check.Passes) ? 0 : App.Failed;
    }

    private bool NamesPoints(ParseResult parsed) =>
        _model.All.Any(option => parsed.GetResult(option) is { Implicit: false });

    private int ReadDomainPoints(ParseResult parsed, CheckGroup[] groups)
    {
        int? points = parsed.Read(_points, Numbers.Count);
        if (points is not null && !groups.Contains(CheckGroup.Domain))
        {
            throw Text.BadInput($"--points belongs to the domain search. Add --only domain.");
        }

        if (groups is [CheckGroup.Domain] && NamesPoints(parsed))
        {
            throw Text.BadInput(
                $"The domain search draws its own points from the built-in models. "
                    + $"To check yours, leave out --only domain."
            );
        }

        return points is null or (>= 1 and <= Planner.MostPoints)
            ? points ?? DomainSearch.DefaultPoints
            : throw Text.BadInput($"--points must lie between 1 and {Planner.MostPoints}, not {points}.");
    }

    /// <summary>
    /// By default a pulled front, which tests the tip, and a fully-pushed one. Fast growth makes both cheap.
    /// </summary>
    private SweepPoint[] ReadPoints(ParseResult parsed, Terminal terminal)
    {
        if (NamesPoints(parsed))
        {
            return [.. ModelOptions.Expansion(terminal).Points([_model.ReadSweep(parsed)])];
        }

        GrowthModel model = BuiltInModels.Catalogue["cooperative"];
        return [new(model.With(("r0", 0.05), ("B", 0)), 2000), new(model.With(("r0", 0.03), ("B", 10)), 100_000)];
    }
}
