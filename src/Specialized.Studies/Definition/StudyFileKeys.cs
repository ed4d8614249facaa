using Specialized.Settings;

namespace Specialized.Studies.Definition;

/// <summary>The keys of a study file, and what each one sets.</summary>
internal static class StudyFileKeys
{
    private const int MostParameters = 100;

    public static readonly Dictionary<string, Func<Study, StudyFileNode, Study>> OfStudy = new()
    {
        ["title"] = (study, value) => study with { Title = value.AsText() },
        ["seed"] = (study, value) => study with { Seed = value.AsNumber(Numbers.Seed) },
        ["threads"] = (study, value) => study with { Threads = value.AsNumber(Numbers.Count) },
        ["out"] = (study, value) => study with { Out = value.AsPath() },
        ["time_limit"] = (study, value) => study with { TimeLimit = value.AsNumber(Numbers.Real) },
    };

    public static readonly Dictionary<string, Func<Sweep, StudyFileNode, Sweep>> OfSweep = new()
    {
        ["model"] = (sweep, value) => sweep with { Model = value.AsName() },
        ["model_file"] = (sweep, value) => sweep with { ModelFile = value.AsPath() },
        ["growth"] = (sweep, value) => sweep with { Growth = value.AsText() },
        ["parameters"] = (sweep, value) => sweep with { Parameters = Parameters(value) },
        ["capacity"] = (sweep, value) => sweep with { Capacities = StudyFileAxis.Wholes(value) },
        ["migration"] = (sweep, value) => sweep with { Migrations = StudyFileAxis.Reals(value) },
        ["patches"] = (sweep, value) => sweep with { Patches = value.AsNumber(Numbers.Count) },
        ["front"] = (sweep, value) => sweep with { Front = value.AsChoice<FrontRule>() },
        ["genotypes"] = (sweep, value) => sweep with { Genotypes = value.AsNumber(Numbers.Count) },
        ["protocol"] = (sweep, value) => sweep with { Protocol = value.AsChoice<Protocol>() },
        ["replicates"] = (sweep, value) => sweep with { Replicates = value.AsNumber(Numbers.Count) },
        ["sample"] = (sweep, value) => sweep with { Sample = value.AsNumber(Numbers.Count) },
        ["generations"] = (sweep, value) => sweep with { Generations = value.AsNumber(Numbers.Whole) },
        ["target_error"] = (sweep, value) => sweep with { TargetError = value.AsNumber(Numbers.Real) },
        ["max_generations"] = (sweep, value) => sweep with { MaxGenerations = value.AsNumber(Numbers.Whole) },
        ["lag_factor"] = (sweep, value) => sweep with { LagFactor = value.AsNumber(Numbers.Real) },
        ["kernel"] = (sweep, value) => sweep with { Kernel = value.AsName() },
    };

    public static readonly string[] All = [.. OfStudy.Keys, .. OfSweep.Keys, "sweep"];

    /// <summary>
    /// A table's entries under their standard keys. None is unknown, and none repeats under another spelling.
    /// </summary>
    public static Dictionary<string, StudyFileNode> Match(
        StudyFileNode table,
        string[] keys,
        Func<StudyFileNode, BadInputException> unknown
    )
    {
        Dictionary<string, StudyFileNode> found = [];
        foreach (StudyFileNode entry in table.Entries())
        {
            string key = Standard(entry.Name).ToLowerInvariant();
            if (!found.TryAdd(keys.Contains(key) ? key : throw unknown(entry), entry))
            {
                throw entry.Repeats(found[key]);
            }
        }

        return found;
    }

    // Only the capital is the capacity: n is a likely name for a model's parameter.
    private static string Standard(string name) => name == "N" ? "capacity" : name.Replace('-', '_');

    private static List<(string Name, double[] Values)> Parameters(StudyFileNode table)
    {
        List<(string Name, double[] Values)> axes = [];
        double points = 1;
        foreach (StudyFileNode entry in table.Entries())
        {
            if (All.Contains(Standard(entry.Name)))
            {
                throw entry.Fault(
                    $"'{entry.Name}' is an option, not a model parameter. "
                        + $"Move it out of the parameters table, above its header."
                );
            }

            if (axes.Count == MostParameters)
            {
                throw entry.Fault($"A table can have at most {MostParameters} parameters.");
            }

            axes.Add((entry.Name, StudyFileAxis.Reals(entry)));
            points *= axes[^1].Values.Length;
            StudyFile.Limit(points, entry);
        }

        return axes;
    }
}
