using Specialized.Reports.Tables;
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

        Scan Run((string, double)[] others, double migration)
        {
            // A solver takes seconds at most, so it is stopped only between two values.
            GrowthFunction Growth(double value)
            {
                observer.Cancellation.ThrowIfCancellationRequested();
                return model.With([.. others, (scanned, value)]);
            }

            Dictionary<string, double> held = Growth(range[0])
                .Parameters.Where(pair => pair.Key != scanned)
                .ToDictionary();
            return new(held, migration, new PhaseDiagram(Growth, range.Min(), range.Max(), migration, lattice));
        }

        IEnumerable<(string, double)[]> combinations = SweepExpansion.Combinations([
            .. axes.Where(axis => axis.Values != range),
        ]);
        Scan[] scans = observer.Each("", [.. combinations.SelectMany(_ => migrations, ValueTuple.Create)], each =>
            Run(each.Item1, each.Item2)
        );
        expansion.Accept();

        string[] warnings = [.. scans.SelectMany(scan => scan.Diagram.Warnings).Distinct()];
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
            Warnings = [.. warnings.Select(warning => $"{model.Name}: {warning}")],
        };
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
