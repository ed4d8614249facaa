using Specialized.Models;
using Specialized.Reports.Tables;
using Specialized.Settings;
using Specialized.Studies.Definition;

namespace Specialized.Reports.Summaries;

/// <summary>The class boundaries along one parameter, for each combination of the others.</summary>
internal static class PhaseSummary
{
    public static Summary Of(Sweep sweep, string? along, bool lattice, Observer observer)
    {
        GrowthModel model = ModelChoice.Find(sweep);
        var expansion = new SweepExpansion(observer.Warn);
        (string Name, double[] Values)[] axes =
        [
            .. sweep.Parameters.Select(axis => (expansion.Parameter(model, axis.Name), axis.Values)),
        ];
        (string scanned, double[] range) = Scanned(
            model,
            axes,
            along is null ? null : expansion.Parameter(model, along)
        );
        double[] migrations = sweep.ValuesOf<double>("migration") ?? [SweepPoint.DefaultMigration];

        SweepPoint usual = Shared(sweep, model);
        bool takesCapacity = CapacityParameter.IsOpen(model, axes.Select(axis => axis.Name));
        lattice |= usual.IsIndividualBased;
        Scan Run((string, double)[] others, double migration)
        {
            // A solver takes seconds at most, so it is stopped only between two values.
            SweepPoint Point(double value)
            {
                observer.Cancellation.ThrowIfCancellationRequested();
                (string, double)[] capacity = takesCapacity ? [(CapacityParameter.Name, usual.Capacity)] : [];
                return usual with
                {
                    Growth = model.With([.. others, (scanned, value), .. capacity]),
                    Migration = migration,
                };
            }

            Dictionary<string, double> held = Point(range[0])
                .Growth.Parameters.Where(pair => pair.Key != scanned)
                .ToDictionary();
            return new(held, migration, new PhaseDiagram(Point, range.Min(), range.Max(), lattice));
        }

        IEnumerable<(string, double)[]> combinations = SweepExpansion.Combinations([
            .. axes.Where(axis => axis.Values != range),
        ]);
        Scan[] scans = observer.Each("", [.. combinations.SelectMany(_ => migrations, ValueTuple.Create)], each =>
            Run(each.Item1, each.Item2)
        );
        expansion.Accept();

        string[] smallness = model.UsesCount
            ?
            [
                "These are the classes without noise. A threshold of a few individuals may not show them: "
                    + "`theory` says where.",
            ]
            : [];
        string[] warnings = [.. scans.SelectMany(scan => scan.Diagram.Warnings).Distinct(), .. smallness];
        Boundary[] boundaries =
        [
            .. scans.SelectMany(
                scan => scan.Diagram.Boundaries,
                (scan, found) => new Boundary(scan.Held, scan.Migration, found.Value, found.Below, found.Above)
            ),
        ];
        var document = new Document(
            model.Name,
            scanned,
            migrations is [double only] ? only : null,
            lattice,
            boundaries,
            warnings
        );
        return new Summary(document, Page(document, scans))
        {
            Tables = boundaries.Length == 0 ? () => WithoutRows(scans[0]) : null,
            Warnings = [.. warnings.Select(warning => $"{model.Name}: {warning}")],
        };
    }

    /// <summary>A script can then still ask for the usual columns.</summary>
    private static Dictionary<string, OrderedDictionary<string, List<object?>>> WithoutRows(Scan scan)
    {
        string[] columns = [.. scan.Held.Keys.Select(name => $"p.{name}"), "migration", "value", "below", "above"];
        return new() { ["boundaries"] = new(columns.ToDictionary(name => name, _ => new List<object?>())) };
    }

    /// <summary>A point with the settings that all scans share. Its parameters' values mean nothing.</summary>
    private static SweepPoint Shared(Sweep sweep, GrowthModel model)
    {
        SweepPoint point = PointSettings.Usual(model.With(model.Parameters.Select(parameter => (parameter.Name, 1.0))));
        foreach ((Setting setting, object[] values) in sweep.Values.Where(given => given.Key.Key != "migration"))
        {
            point = values is [object only]
                ? PointSettings.With(point, setting, only)
                : throw Text.BadInput($"A phase diagram takes one value for the {setting.Noun}, not {values.Length}.");
        }

        return point;
    }

    private static (string Name, double[] Values) Scanned(
        GrowthModel model,
        (string Name, double[] Values)[] axes,
        string? named
    )
    {
        string example = named ?? (model.Parameters is [.., var last] ? last.Name : "NAME");
        return axes.Where(axis => axis.Values.Length > 1 && (named ?? axis.Name) == axis.Name).ToArray() switch
        {
            [var axis] => axis,
            [] => throw Text.BadInput($"Give the range to scan as a list of its two ends, such as -p {example}=0,10."),
            _ => throw Text.BadInput($"Several parameters have lists. Name the one to scan with --along."),
        };
    }

    private static TextPage Page(Document found, Scan[] scans)
    {
        // The continuum's boundaries do not depend on the migration rate.
        bool showsMigration = found.Lattice || found.Migration is null;
        Label[] Labels(Dictionary<string, double> held, double migration) =>
            [
                .. Label.OfModel(found.Model, held),
                .. showsMigration ? [Label.Of("migration", migration)] : Array.Empty<Label>(),
            ];

        var columns = new PointColumns(scans.Select(scan => Labels(scan.Held, scan.Migration)));
        string[] Row(Boundary boundary) =>
            [
                .. columns.Cells(Labels(boundary.Parameters, boundary.Migration)),
                NumberText.Of(boundary.Value, found.Lattice ? 7 : 9),
                NumberText.Of(boundary.Below),
                NumberText.Of(boundary.Above),
            ];
        return new TextPage()
            .Sentence($"{columns.Heading}, {(found.Lattice ? "lattice" : "continuum")}")
            .Table([.. columns.Headers, found.Along, "below", "above"], found.Boundaries.Select(Row));
    }

    private sealed record Scan(Dictionary<string, double> Held, double Migration, PhaseDiagram Diagram);

    private sealed record Boundary(
        Dictionary<string, double> Parameters,
        double Migration,
        double Value,
        WaveClass Below,
        WaveClass Above
    );

    private sealed record Document(
        string Model,
        string Along,
        double? Migration,
        bool Lattice,
        Boundary[] Boundaries,
        string[] Warnings
    );
}
