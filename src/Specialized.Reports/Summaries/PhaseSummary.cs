using System.Runtime.ExceptionServices;
using System.Text.Json;
using Specialized.Models;
using Specialized.Reports.Tables;
using Specialized.Settings;
using Specialized.Settings.Readings;
using Specialized.Studies.Definition;
using Specialized.Theory;

namespace Specialized.Reports.Summaries;

/// <summary>The class boundaries and stalls along one parameter, for each combination of the others.</summary>
internal static class PhaseSummary
{
    public static Summary Of(Sweep sweep, string? along, bool lattice, Observer observer)
    {
        GrowthModel model = ModelChoice.Find(sweep);
        var expansion = new SweepExpansion(observer.Warn);
        (string Name, double[] Values)[] Axes(Sweep row) =>
            [.. row.Parameters.Select(axis => (expansion.Parameter(model, axis.Name), axis.Values))];
        Sweep[] rows = [.. expansion.Rows(sweep, model)];
        (string scanned, double[] range) = Scanned(
            model,
            Axes(sweep),
            along is null ? null : expansion.Parameter(model, along)
        );
        SweepPoint usual = Shared(rows, model);
        bool takesCapacity = CapacityParameter.IsOpen(model, Axes(rows[0]).Select(axis => axis.Name));
        lattice |= usual.IsIndividualBased;
        SweepPoint At((string, double)[] others, double migration, double value)
        {
            (string, double)[] capacity = takesCapacity ? [(CapacityParameter.Name, usual.Capacity)] : [];
            return usual with
            {
                Growth = model.With([.. others, (scanned, value), .. capacity]),
                Migration = migration,
            };
        }

        Scan Run((string, double)[] others, double migration)
        {
            // A solver takes seconds at most, so it is stopped only between two values.
            SweepPoint Point(double value)
            {
                observer.Cancellation.ThrowIfCancellationRequested();
                return At(others, migration, value);
            }

            Dictionary<string, double> held = Point(range[0])
                .Growth.Parameters.Where(pair => pair.Key != scanned)
                .ToDictionary();
            try
            {
                return new(held, migration, new PhaseDiagram(Point, range.Min(), range.Max(), lattice), null);
            }
            catch (Exception exception) when (exception is BadInputException or ConvergenceException)
            {
                return new(held, migration, null, exception);
            }
        }

        ((string, double)[] Others, double Migration)[] asked =
        [
            .. from row in rows
            from others in SweepExpansion.Combinations([.. Axes(row).Where(axis => axis.Values != range)])
            from migration in row.ValuesOf<double>("migration") ?? [SweepPoint.DefaultMigration]
            select (others, migration),
        ];

        // A bad setting refuses the whole command, before any work is done.
        Array.ForEach(asked, each => At(each.Others, each.Migration, range.Min()).Validate());
        (SweepPoint Point, Reading? Reading)[] readings =
        [
            .. from each in asked
            from end in new[] { range.Min(), range.Max() }
            let point = At(each.Others, each.Migration, end)
            select (point, (Reading?)expansion.Read(rows[0], point)),
        ];
        Scan[] scans = observer.Each("", asked, each => Run(each.Others, each.Migration));
        if (scans.All(scan => scan.Failure is not null) && scans is [{ Failure: { } first }, ..])
        {
            ExceptionDispatchInfo.Throw(readings[0].Reading?.Explaining(first) ?? first);
        }

        expansion.Accept();
        return Of(model, scanned, lattice, scans, readings);
    }

    private static Summary Of(
        GrowthModel model,
        string along,
        bool lattice,
        Scan[] scans,
        (SweepPoint Point, Reading? Reading)[] readings
    )
    {
        string[] misreadings = [.. Reading.Warnings(readings.Select(each => each.Reading))];
        string[] smallness = model.UsesCount
            ?
            [
                "These are the classes without noise. A threshold of a few individuals may not show them: "
                    + "`theory` says where.",
            ]
            : [];
        string[] warnings = [.. scans.SelectMany(scan => scan.Warnings).Distinct()];
        var document = new Document(
            model.Name,
            model.Title,
            along,
            scans.DistinctBy(scan => scan.Migration).Count() == 1 ? scans[0].Migration : null,
            lattice,
            [.. scans.SelectMany(scan => scan.Boundaries)],
            [.. misreadings, .. warnings, .. smallness],
            [.. scans.SelectMany(scan => scan.Stalls)],
            readings[0].Reading?.Words
        );

        // The continuum's boundaries do not depend on the migration rate.
        bool showsMigration = lattice || document.Migration is null;
        Label[] Labels(Dictionary<string, double> held, double migration) =>
            [
                .. Label.OfModel(model.Title, held),
                .. showsMigration ? [Label.Of("migration", migration)] : Array.Empty<Label>(),
            ];
        var columns = new PointColumns(scans.Select(scan => Labels(scan.Held, scan.Migration)));
        IEnumerable<string> Cells(Dictionary<string, double> held, double migration) =>
            columns.Cells(Labels(held, migration));
        string[] About(Func<Scan, IEnumerable<string>> remarks) => [.. scans.SelectMany(remarks, (scan, remark) =>
                {
                    var settings = columns.Headers.Zip(Cells(scan.Held, scan.Migration), (name, value) =>
                        $"{name}={value}"
                    );
                    return $"{string.Join(", ", settings.Prepend(model.Title))}: {remark}";
                })];

        return new Summary(document, Page(document, columns, Cells).WithReadings(readings))
        {
            Tables = document.Boundaries.Length == 0 ? () => WithoutRows(scans[0], document) : null,
            Notes =
            [
                .. About(scan => Statements(scan, document)),
                .. smallness.Select(note => $"{model.Title}: {note}"),
            ],
            Warnings = [.. misreadings, .. About(scan => scan.Warnings)],
        };
    }

    /// <summary>What a row of numbers does not say well.</summary>
    private static IEnumerable<string> Statements(Scan scan, Document found)
    {
        foreach (Boundary jump in scan.Boundaries)
        {
            if (jump is { Below: not (null or WaveClass.SemiPushed), Above: not WaveClass.SemiPushed })
            {
                string side = jump.Below == WaveClass.Pulled ? ">" : "<";
                string value = NumberText.Of(jump.Value, BoundaryDigits(found));
                yield return $"The class changes from pulled to fully-pushed as soon as {found.Along} {side} {value}.";
            }
        }

        foreach (Standstill stall in scan.Stalls)
        {
            yield return $"v = 0 at {found.Along} = {NumberText.Of(stall.Value, StallDigits(found))}. The front is "
                + $"{Text.Kebab(stall.Below)} below that, and {Text.Kebab(stall.Above)} above.";
        }
    }

    private static int BoundaryDigits(Document found) => found.Lattice ? 7 : 9;

    private static int StallDigits(Document found) => found.Lattice ? 4 : 9;

    /// <summary>A script can then still ask for the usual columns.</summary>
    private static Dictionary<string, OrderedDictionary<string, List<object?>>> WithoutRows(Scan scan, Document found)
    {
        string[] own = ["migration", "value", "below", "above", "failure"];
        string[] columns = [.. scan.Held.Keys.Select(name => $"p.{name}"), .. own];
        var tables = Columns.In(JsonElement.Parse(Json.Write(found))).ToDictionary();
        tables["boundaries"] = new(columns.ToDictionary(name => name, _ => new List<object?>()));
        return tables;
    }

    /// <summary>A point with the settings that all scans share. Its parameters' values mean nothing.</summary>
    private static SweepPoint Shared(Sweep[] rows, GrowthModel model)
    {
        SweepPoint point = PointSettings.Usual(model.With(model.Parameters.Select(parameter => (parameter.Name, 1.0))));
        foreach (Setting setting in rows[0].Values.Keys.Where(given => given.Key != "migration"))
        {
            object[] values = [.. rows.SelectMany(row => row.Values[setting]).Distinct()];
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

    private static TextPage Page(
        Document found,
        PointColumns columns,
        Func<Dictionary<string, double>, double, IEnumerable<string>> cells
    )
    {
        string[] Row(Boundary boundary) =>
            [
                .. cells(boundary.Parameters, boundary.Migration),
                boundary.Failure is null ? NumberText.Of(boundary.Value, BoundaryDigits(found)) : TheorySummary.Failed,
                NumberText.Of(boundary.Below),
                NumberText.Of(boundary.Above),
            ];
        string[] StallRow(Standstill stall) =>
            [
                .. cells(stall.Parameters, stall.Migration),
                NumberText.Of(stall.Value, StallDigits(found)),
                NumberText.Of(stall.Below),
                NumberText.Of(stall.Above),
            ];
        return new TextPage()
            .Sentence($"{columns.Heading}, {(found.Lattice ? "lattice" : "continuum")}")
            .Table(
                [.. columns.Headers, found.Along, "below", "above"],
                [.. found.Boundaries.Select(Row), .. found.Stalls.Select(StallRow)]
            );
    }

    /// <summary>It has a diagram, or else a failure, which gets a row of its own.</summary>
    private sealed record Scan(
        Dictionary<string, double> Held,
        double Migration,
        PhaseDiagram? Diagram,
        Exception? Failure
    )
    {
        public IEnumerable<Boundary> Boundaries =>
            Diagram?.Boundaries.Select(at => new Boundary(Held, Migration, at.Value, at.Below, at.Above, null))
            ?? [new(Held, Migration, null, null, null, Failure?.Message)];

        public IEnumerable<Standstill> Stalls =>
            Diagram?.Stalls.Select(at => new Standstill(Held, Migration, at.Value, at.Below, at.Above)) ?? [];

        public IEnumerable<string> Warnings => Failure is null ? Diagram?.Warnings ?? [] : [Failure.Message];
    }

    private sealed record Boundary(
        Dictionary<string, double> Parameters,
        double Migration,
        double? Value,
        WaveClass? Below,
        WaveClass? Above,
        string? Failure
    );

    private sealed record Standstill(
        Dictionary<string, double> Parameters,
        double Migration,
        double Value,
        Motion Below,
        Motion Above
    );

    private sealed record Document(
        string Model,
        string ModelTitle,
        string Along,
        double? Migration,
        bool Lattice,
        Boundary[] Boundaries,
        string[] Warnings,
        Standstill[] Stalls,
        string? Reading
    );
}
