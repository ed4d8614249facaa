using Specialized.Files;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Definition;

/// <summary>Reads a study from TOML. Every fault is one line, "path:line: cause".</summary>
internal static class StudyFile
{
    public static StudyDefinition Read(string path) => Parse(TextFile.Read(path), path);

    public static StudyDefinition Parse(string text, string path)
    {
        StudyFileNode root = new StudyFileTree(path).Build(StudyFileSyntax.Parse(text, path));
        if (root.Children.Count == 0)
        {
            throw root.Fault($"The study file is empty.");
        }

        Dictionary<string, StudyFileNode> top = StudyFileKeys.Match(root, StudyKeys.All, Unknown);
        Sweep defaults = ReadSweep(root, top);
        Limit(defaults.Count, root);
        StudyFileNode? sharedParameters = top.GetValueOrDefault("parameters");
        List<Sweep> sweeps = top.TryGetValue("sweep", out StudyFileNode? node)
            ? Sweeps(node, defaults, sharedParameters)
            : [defaults];
        return top.Aggregate(new StudyDefinition(sweeps), (study, entry) =>
            StudyFileKeys.Apply(study, entry.Key, entry.Value)
        );
    }

    internal static void Limit(double points, StudyFileNode where)
    {
        if (points > Planner.MostPoints)
        {
            throw where.Fault(
                $"The study has more than {Planner.MostPoints} points: {points:F0} up to here, counting every "
                    + $"combination of the lists."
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
            Dictionary<string, StudyFileNode> own = StudyFileKeys.Match(table, StudyKeys.All, Unknown);
            if (own.FirstOrDefault(entry => !StudyKeys.OfSweep.Contains(entry.Key)).Value is { } misplaced)
            {
                throw misplaced.Fault(
                    $"'{misplaced.Name}' belongs to the whole study. "
                        + $"Move it to the top of the file, above the first [[sweep]]."
                );
            }

            sweeps.Add(ReadSweep(table, own).Over(defaults));
            points += sweeps[^1].Count;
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

        var sweep = new Sweep { Origin = table.Origin, KeyOrigins = origins };
        return entries.Aggregate(sweep, (result, entry) => StudyFileKeys.Apply(result, entry.Key, entry.Value));
    }

    private static BadInputException Unknown(StudyFileNode entry)
    {
        string? nearest = entry.Name == "n" ? "N" : Text.Nearest(entry.Name, StudyKeys.All);
        return entry.Fault(
            $"Unknown key '{entry.Name}'. Did you mean '{nearest}'? A model's parameter goes in the parameters "
                + $"table, as in parameters.B = 10."
        );
    }
}
