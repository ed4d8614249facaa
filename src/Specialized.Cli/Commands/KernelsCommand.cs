using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Cli.Commands;

internal sealed class KernelsCommand : Command
{
    private readonly ModelOptions _model = new();
    private readonly Option<bool> _json = OptionValues.Json();

    public KernelsCommand(Terminal terminal)
        : base("kernels", "List the kernels, and time them on this machine: for one point, or for cooperative growth at B=10, N=1e6.")
    {
        this.AddAll([.. _model.All, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var habitat = new Habitat(ReadPoint(parsed));
        Kernel chosen = Kernel.Choose(habitat, null, []);
        string? objection = SinglePrecision.Objection(habitat);
        var rows = Kernel.All.Select(kernel => new
        {
            Kernel = kernel,
            Eligible = !kernel.IsSingle || objection is null,
            Nanoseconds = kernel.IsNative && (!kernel.IsSingle || objection is null) ? KernelTimer.NanosecondsPerGeneration(kernel, habitat, terminal.Cancellation) : null,
        }).ToArray();

        if (parsed.GetValue(_json))
        {
            JsonObject document = Json.Point(habitat.Point.Growth, habitat.Point.Capacity, habitat.Point.Migration);
            document["chosen"] = chosen.Name;
            document["kernels"] = Json.Array(rows, row => new JsonObject
            {
                ["name"] = row.Kernel.Name,
                ["native"] = row.Kernel.IsNative,
                ["accurate"] = row.Eligible,
                ["ns_per_generation"] = Json.Number(row.Nanoseconds),
            });
            Json.Write(terminal.Output, document);
            return;
        }

        terminal.Output.WriteLine($"One generation of one replicate of {habitat.Point}, on one core:");
        Tables.Write(terminal.Output, ["kernel", "ns", ""], rows.Select(row => (string[])
        [
            row.Kernel.Name,
            row.Nanoseconds is double time ? Text.Invariant($"{time:F0}") : Tables.Missing,
            row.Kernel == chosen ? "chosen" : !row.Eligible ? objection! : !row.Kernel.IsNative ? "emulated on this processor" : "",
        ]));
    }

    private SweepPoint ReadPoint(ParseResult parsed)
    {
        bool usual = !_model.ReadSweep(parsed).NamesModel && parsed.GetValue(_model.Parameters) is null or [];
        IReadOnlyList<GrowthFunction> growths = usual ? [BuiltInModels.Catalogue["cooperative"].With(("B", 10))] : _model.ReadGrowths(parsed);
        long[] capacities = parsed.GetValue(_model.Capacity) is null ? [1_000_000] : _model.ReadCapacities(parsed);
        return growths is [GrowthFunction growth] && capacities is [long capacity]
            ? new SweepPoint(growth, capacity) { Migration = _model.ReadMigration(parsed) }
            : throw Text.BadInput($"Kernels are timed on one point, so give one value for each parameter and for N.");
    }
}
