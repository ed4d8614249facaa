using Specialized.Files;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Definition;

/// <summary>Reads a study from TOML. Every fault is one line, "path:line: cause".</summary>
internal static class StudyFile
{
    public static Study Read(string path) => Parse(TextFile.Read(path), path);

    public static Study Parse(string text, string path)
    {
        StudyFileNode root = new StudyFileTree(path).Build(StudyFileSyntax.Parse(text, path));
        if (root.Children.Count == 0)
        {
            throw root.Fault($"The study file is empty.");
        }

        Dictionary<string, StudyFileNode> top = StudyFileKeys.Match(root, StudyFileKeys.All, Unknown);
        Sweep defaults = ReadSweep(root, top);
        Limit(Points(defaults), root);
        var study = new Study(
            top.TryGetValue("sweep", out StudyFileNode? sweeps)
                ? Sweeps(sweeps, defaults, top.GetValueOrDefault("parameters"))
                : [defaults]
        );
        return Apply(study, top, StudyFileKeys.OfStudy);
    }

    internal static void Limit(double points, StudyFileNode where)
    {
        if (points > Planner.MostPoints)
        {
            throw where.Fault(
                $"The study has more than {Planner.MostPoints} points, counting every combination of the lists."
            );
        }
    }

    private static List<Sweep> Sweeps(StudyFileNode node, Sweep defaults, StudyFileNode? sharedParameters)
    {
        List<StudyFileNode> tables = node.Kind == StudyFileNode.Shape.List ? node.Children : [node];

        // To TOML this is a default for all sweeps, but it reads as part of the one above it.
        if (tables.Count > 1 && sharedParameters?.Line > node.Line)
        {
            throw sharedParameters.Fault(
                $"Write [sweep.parameters] for one sweep's parameters, or move [parameters] above the first "
                    + $"sweep to share them."
            );
        }

        List<Sweep> sweeps = [];
        double points = 0;
        foreach (StudyFileNode table in tables)
        {
            Dictionary<string, StudyFileNode> own = StudyFileKeys.Match(table, StudyFileKeys.All, Unknown);
            if (own.FirstOrDefault(entry => !StudyFileKeys.OfSweep.ContainsKey(entry.Key)).Value is { } misplaced)
            {
                throw misplaced.Fault(
                    $"'{misplaced.Name}' belongs to the whole study. "
                        + $"Move it to the top of the file, above the first [[sweep]]."
                );
            }

            sweeps.Add(ReadSweep(table, own).Over(defaults));
            points += Points(sweeps[^1]);
            Limit(points, table);
        }

        return sweeps.Count > 0 ? sweeps : throw node.Fault($"{node.Name} is an empty list.");
    }

    private static Sweep ReadSweep(StudyFileNode table, Dictionary<string, StudyFileNode> entries)
    {
        Dictionary<string, string> origins = entries.ToDictionary(entry => entry.Key, entry => entry.Value.Origin);
        foreach (StudyFileNode parameter in entries.GetValueOrDefault("parameters")?.Children ?? [])
        {
            origins[$"parameters.{parameter.Name}"] = parameter.Origin;
        }

        return Apply(new Sweep { Origin = table.Origin, KeyOrigins = origins }, entries, StudyFileKeys.OfSweep);
    }

    private static T Apply<T>(
        T target,
        Dictionary<string, StudyFileNode> entries,
        Dictionary<string, Func<T, StudyFileNode, T>> keys
    ) =>
        entries.Aggregate(target, (result, entry) =>
            keys.TryGetValue(entry.Key, out Func<T, StudyFileNode, T>? set) ? set(result, entry.Value) : result
        );

    private static double Points(Sweep sweep) =>
        sweep.Parameters.Aggregate(
            (double)(sweep.Capacities?.Length ?? 1) * (sweep.Migrations?.Length ?? 1),
            (count, axis) => count * axis.Values.Length
        );

    private static BadInputException Unknown(StudyFileNode entry)
    {
        string? nearest = entry.Name == "n" ? "N" : Text.Nearest(entry.Name, StudyFileKeys.All);
        return entry.Fault(
            $"Unknown key '{entry.Name}'. Did you mean '{nearest}'? A model's parameter goes in the parameters "
                + $"table, as in parameters.B = 10."
        );
    }
}
