using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Running;
using Specialized.Verification;

namespace Specialized.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    private readonly ModelOptions _model = new();
    private readonly ExecutionOptions _execution = new();
    private readonly Option<string> _only = new("--only") { HelpName = "GROUP[,GROUP…]", Description = "Any of sampler, kernels, theory and errors. [default: all]" };
    private readonly Option<string> _seed = OptionValues.Seed();
    private readonly Option<bool> _json = OptionValues.Json();

    public VerifyCommand(Terminal terminal, SamplerChecks? sampler = null)
        : base("verify", "Check the sampler, the kernels and the error bars statistically: on this machine, or for your model.")
    {
        this.AddAll([.. _model.All, _only, _seed, _execution.Threads, _json]);
        SetAction(parsed => Run(parsed, terminal, sampler ?? SamplerChecks.OfThisMachine));
    }

    private static void Write(List<Check> checks, ulong seed, string[] skipped, Terminal terminal, bool json)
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
            Json.Write(terminal.Output, new JsonObject { ["seed"] = seed, ["passed"] = checks.TrueForAll(check => check.Passes), ["checks"] = rows, ["warnings"] = Json.Strings(skipped) });
        }
        else
        {
            Tables.Write(terminal.Output, ["", "deviation", "threshold", "check"], checks.Select(check => (string[])[check.Passes ? "ok" : "FAILED", Tables.Cell(check.Deviation, 3), Tables.Cell(check.Threshold, 3), check.Name]));
            terminal.Output.WriteLine(Text.Invariant($"{checks.Count(check => check.Passes)} of {checks.Count} checks passed, with seed {seed}."));
        }

        Array.ForEach(skipped, terminal.Warn);
    }

    private int Run(ParseResult parsed, Terminal terminal, SamplerChecks sampler)
    {
        CheckGroup[] groups = parsed.GetValue(_only) is string only ? Numbers.List(only, "--only", Text.Choice<CheckGroup>) : Enum.GetValues<CheckGroup>();
        ulong seed = parsed.Read(_seed, Numbers.Seed) ?? Planner.DrawSeed();
        var options = new RunOptions { Threads = parsed.Read(_execution.Threads, Numbers.Count) };
        options.Validate();
        SweepPoint[] points = ReadPoints(parsed);
        PointChecks[] perPoint = [.. points.Select(point => new PointChecks(point, seed, new RunSettings(options.Threads ?? Environment.ProcessorCount), terminal.Cancellation))];

        List<Check> checks = [];
        foreach (CheckGroup group in groups)
        {
            terminal.Error.WriteLine($"checking: {Text.Kebab(group)}");
            checks.AddRange(group == CheckGroup.Sampler ? sampler.Run(seed) : perPoint.SelectMany(point => point.Run(group)));
        }

        Write(checks, seed, [.. points.Zip(perPoint).SelectMany(pair => pair.Second.Skipped.Select(reason => $"{pair.First}: {reason}"))], terminal, parsed.GetValue(_json));
        return checks.Count > 0 && checks.TrueForAll(check => check.Passes) ? 0 : App.Failed;
    }

    /// <summary>By default a pulled front, which tests the tip, and a fully-pushed one. Fast growth makes both cheap.</summary>
    private SweepPoint[] ReadPoints(ParseResult parsed)
    {
        if (_model.All.All(option => parsed.GetResult(option) is null or { Implicit: true }))
        {
            GrowthModel model = BuiltInModels.Catalogue["cooperative"];
            return [new(model.With(("r0", 0.05), ("B", 0)), 2000), new(model.With(("r0", 0.03), ("B", 10)), 100_000)];
        }

        long[] capacities = _model.ReadCapacities(parsed);
        return [.. _model.ReadGrowths(parsed).SelectMany(_ => capacities, (growth, capacity) => new SweepPoint(growth, capacity) { Migration = _model.ReadMigration(parsed) })];
    }
}
