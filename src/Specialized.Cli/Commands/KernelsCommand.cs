using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Studies.Definition;

namespace Specialized.Cli.Commands;

internal sealed class KernelsCommand : Command
{
    private readonly ModelOptions _model = new();
    private readonly Option<bool> _json = OptionValues.Json();

    public KernelsCommand(Terminal terminal)
        : base(
            "kernels",
            "List the kernels, and time them on this machine: for one point, or for cooperative growth at B=10, N=1e6."
        )
    {
        this.AddAll([.. _model.All, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var habitat = new Habitat(ReadPoint(parsed, terminal));
        Kernel chosen = Kernel.Choose(habitat, null, []);
        string? objection = SinglePrecision.Objection(habitat);
        using var progress = new ProgressLine(terminal);
        var rows = Kernel
            .All.Select(kernel => new
            {
                Kernel = kernel,
                Eligible = !kernel.IsSingle || objection is null,
                Nanoseconds = kernel.IsNative && (!kernel.IsSingle || objection is null)
                    ? KernelTimer.NanosecondsPerGeneration(
                        kernel,
                        habitat,
                        terminal.Cancellation,
                        progress.Start(kernel.Name).Report
                    )
                    : null,
            })
            .ToArray();
        progress.Clear();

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

        terminal.Print($"One generation of one replicate of {habitat.Point}, on one core:");
        Tables.Write(
            terminal,
            ["kernel", "ns", ""],
            rows.Select(row =>
                (string[])
                    [
                        row.Kernel.Name,
                        row.Nanoseconds is double time ? Text.Invariant($"{time:F0}") : Tables.Missing,
                        row.Kernel == chosen ? "chosen"
                        : !row.Eligible ? objection!
                        : !row.Kernel.IsNative ? "emulated on this processor"
                        : "",
                    ]
            )
        );
    }

    private SweepPoint ReadPoint(ParseResult parsed, Terminal terminal)
    {
        Sweep sweep = _model.ReadSweep(parsed);
        sweep = sweep with { Capacities = sweep.Capacities ?? [1_000_000] };
        if (!sweep.NamesModel && sweep.Parameters.Count == 0)
        {
            sweep = sweep with { Model = "cooperative", Parameters = [("B", [10])] };
        }

        return ModelOptions.Expansion(terminal).Points([sweep]) is [SweepPoint point]
            ? point
            : throw Text.BadInput(
                $"Kernels are timed on one point, so give one value for each parameter, for N and for the "
                    + $"migration rate."
            );
    }
}
