using System.CommandLine;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Running;

namespace Specialized.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly ModelOptions _model = new();
    private readonly Option<string> _patches = new("--patches") { HelpName = "L", Description = "Fix the window's width. [default: 300, or more for a front that needs them]" };
    private readonly Option<string> _front = OptionValues.Front();
    private readonly Option<string> _genotypes = new("--genotypes") { HelpName = "1|2", Description = "One genotype is faster, and measures no loss of diversity. [default: 2]" };
    private readonly Option<string> _protocol = new("--protocol") { HelpName = "ensemble", Description = "The paper's protocol: many replicates from one start." };
    private readonly Option<string> _replicates = new("--replicates") { HelpName = "R", Description = "Replicates per point. [default: 1000]" };
    private readonly Option<string> _generations = new("--generations") { HelpName = "T", Description = "Generations per replicate. [default: N if pushed, 2√N if pulled, within 1e4…1e6]" };
    private readonly Option<string> _seed = new("--seed") { HelpName = "S", Description = "Fixes every random number. [default: drawn and printed]" };
    private readonly Option<string> _threads = new("--threads") { HelpName = "K", Description = "Results do not depend on it. [default: all cores]" };
    private readonly Option<string> _kernel = new("--kernel") { HelpName = "NAME", Description = "See `specialized kernels`. [default: the fastest that is accurate enough]" };
    private readonly Option<bool> _json = OptionValues.Json();

    public RunCommand(Terminal terminal)
        : base("run", "Simulate fronts, and measure their speed, wandering and loss of diversity.")
    {
        this.AddAll([.. _model.All, _patches, _front, _genotypes, _protocol, _replicates, _generations, _seed, _threads, _kernel, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        Text.Resolve(parsed.GetValue(_protocol) ?? "ensemble", ["ensemble"], "protocol");
        long[] capacities = _model.ReadCapacities(parsed);
        IEnumerable<SweepPoint> points = _model.ReadGrowths(parsed).SelectMany(_ => capacities, (growth, capacity) => new SweepPoint(growth, capacity)
        {
            Migration = _model.ReadMigration(parsed),
            Patches = parsed.Read(_patches, Numbers.Count),
            Front = parsed.Read(_front, Text.Choice<FrontRule>) ?? FrontRule.Fluctuating,
            Genotypes = parsed.Read(_genotypes, Numbers.Count) ?? 2,
        });
        var options = new RunOptions
        {
            Replicates = parsed.Read(_replicates, Numbers.Count),
            Generations = parsed.Read(_generations, Numbers.Whole),
            Seed = parsed.Read(_seed, Numbers.Seed),
            Threads = parsed.Read(_threads, Numbers.Count),
            Kernel = parsed.GetValue(_kernel),
        };

        var plan = new SweepPlan(points, options);
        if (options.Seed is null)
        {
            terminal.Error.WriteLine(Text.Invariant($"seed: {plan.Seed}"));
        }

        SweepResult result;
        using (var progress = new ProgressLine(terminal))
        {
            result = new Scheduler(plan, progress).Run(terminal.Cancellation);
        }

        RunOutput.Write(result, terminal, parsed.GetValue(_json));
    }
}
