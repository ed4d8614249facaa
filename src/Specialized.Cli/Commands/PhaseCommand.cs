using System.CommandLine;
using System.Text.Json.Nodes;
using Specialized.Cli.Input;
using Specialized.Cli.Output;
using Specialized.Studies.Definition;

namespace Specialized.Cli.Commands;

internal sealed class PhaseCommand : Command
{
    private readonly ModelOptions _model = new();
    private readonly Option<string> _along = new("--along")
    {
        HelpName = "NAME",
        Description = "The parameter to scan, if several have lists. The others make a sweep.",
    };
    private readonly Option<bool> _lattice = new("--lattice")
    {
        Description = "Find the lattice's boundaries, not the continuum's.",
    };
    private readonly Option<bool> _json = OptionValues.Json();

    public PhaseCommand(Terminal terminal)
        : base("phase", "Find the class boundaries along one parameter. Give its range as a list: -p B=0,10.")
    {
        this.AddAll([.. _model.Naming, _model.Parameters, _model.Migration, _along, _lattice, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        GrowthModel model = _model.ReadModel(parsed);
        SweepExpansion expansion = ModelOptions.Expansion(terminal);
        (string Name, double[] Values)[] axes =
        [
            .. _model.ReadAxes(parsed).Select(axis => (expansion.Parameter(model, axis.Name), axis.Values)),
        ];
        string? named = parsed.GetValue(_along) is string given ? expansion.Parameter(model, given) : null;
        (string along, double[] range) = axes.Where(axis => axis.Values.Length > 1 && (named ?? axis.Name) == axis.Name)
            .ToArray() switch
        {
            [var axis] => axis,
            [] => throw Text.BadInput(
                $"Give the range to scan as a list of its two ends, such as -p "
                    + $"{named ?? (model.Parameters is [.., var last] ? last.Name : "NAME")}=0,10."
            ),
            _ => throw Text.BadInput($"Several parameters have lists. Name the one to scan with --along."),
        };

        double[] migrations = _model.ReadSweep(parsed).Migrations ?? [SweepPoint.DefaultMigration];
        bool lattice = parsed.GetValue(_lattice);
        (string, double)[][] combinations =
        [
            .. SweepExpansion.Combinations([.. axes.Where(axis => axis.Values != range)]),
        ];
        using var progress = new ProgressLine(terminal);
        int done = 0;
        var scans = combinations
            .SelectMany(
                _ => migrations,
                (others, migration) =>
                {
                    progress.Report((double)done++ / (combinations.Length * migrations.Length));
                    GrowthFunction Growth(double value) =>
                        terminal.UnlessCancelled(() => model.With([.. others, (along, value)]));
                    KeyValuePair<string, double>[] held =
                    [
                        .. Growth(range[0]).Parameters.Where(pair => pair.Key != along),
                    ];
                    return (
                        Held: held,
                        Migration: migration,
                        Diagram: new PhaseDiagram(Growth, range.Min(), range.Max(), migration, lattice)
                    );
                }
            )
            .ToArray();
        progress.Clear();
        expansion.Accept();

        if (parsed.GetValue(_json))
        {
            JsonArray rows = Json.Array(
                scans.SelectMany(
                    scan => scan.Diagram.Boundaries,
                    (scan, boundary) => (scan.Held, scan.Migration, Boundary: boundary)
                ),
                row => new JsonObject
                {
                    ["parameters"] = Json.Parameters(row.Held),
                    ["migration"] = row.Migration,
                    ["value"] = row.Boundary.Value,
                    ["below"] = Text.Kebab(row.Boundary.Below),
                    ["above"] = Text.Kebab(row.Boundary.Above),
                }
            );
            Json.Write(
                terminal.Output,
                new JsonObject
                {
                    ["model"] = model.Name,
                    ["along"] = along,
                    ["migration"] = migrations is [double only] ? only : null,
                    ["lattice"] = lattice,
                    ["boundaries"] = rows,
                    ["warnings"] = Json.Strings(scans.SelectMany(scan => scan.Diagram.Warnings).Distinct()),
                }
            );
        }
        else
        {
            // The continuum's boundaries do not depend on the migration rate.
            IEnumerable<(string, string)> Describe(KeyValuePair<string, double>[] held, double migration) =>
                PointColumns
                    .Describe(model.Name, held)
                    .Concat(lattice || migrations.Length > 1 ? [("migration", Text.Invariant($"{migration}"))] : []);
            var columns = new PointColumns(scans.Select(scan => Describe(scan.Held, scan.Migration)));
            terminal.Print($"{columns.Heading}, {(lattice ? "lattice" : "continuum")}");
            Tables.Write(
                terminal,
                [.. columns.Headers, along, "below", "above"],
                scans.SelectMany(
                    scan => scan.Diagram.Boundaries,
                    (scan, boundary) =>
                        (string[])
                            [
                                .. columns.Cells(Describe(scan.Held, scan.Migration)),
                                Tables.Cell(boundary.Value, lattice ? 7 : 9),
                                Text.Kebab(boundary.Below),
                                Text.Kebab(boundary.Above),
                            ]
                )
            );
        }

        terminal.Warn(model.Name, scans.SelectMany(scan => scan.Diagram.Warnings).Distinct());
    }
}
