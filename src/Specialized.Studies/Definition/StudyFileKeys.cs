using Specialized.Files;
using Specialized.Settings;

namespace Specialized.Studies.Definition;

/// <summary>What each key of a study file sets.</summary>
internal static class StudyFileKeys
{
    private const int MostParameters = 100;

    /// <summary>
    /// A key below the header of the parameters table belongs to that table, which is an easy mistake. So these are no
    /// parameter's name. The list is closed, since a later key may already name a parameter in someone's study.
    /// </summary>
    private static readonly string[] Reserved =
    [
        "title",
        "seed",
        "threads",
        "out",
        "time_limit",
        "sweep",
        "model",
        "model_file",
        "growth",
        "parameters",
        "capacity",
        "migration",
        "patches",
        "front",
        "genotypes",
        "protocol",
        "replicates",
        "sample",
        "generations",
        "target_error",
        "max_generations",
        "lag_factor",
        "kernel",
    ];

    /// <summary>A key that belongs to a sweep changes nothing.</summary>
    public static StudyDefinition Apply(StudyDefinition study, string key, StudyFileNode value) =>
        key switch
        {
            "title" => study with { Title = value.AsText() },
            "seed" => study with { Seed = value.AsNumber(Numbers.Seed) },
            "threads" => study with { Threads = value.AsNumber(Numbers.Count) },
            "out" => study with { Out = value.AsPath() },
            "time_limit" => study with { TimeLimit = value.AsNumber(Numbers.Real) },
            _ => study,
        };

    /// <summary>A key that belongs to the whole study changes nothing.</summary>
    public static Sweep Apply(Sweep sweep, string key, StudyFileNode value) =>
        key switch
        {
            "model" => sweep with { Model = value.AsName() },
            "model_file" => sweep with { ModelFile = value.AsPath() },
            "growth" => sweep with { Growth = value.AsText() },
            "fecundity" => sweep with { Fecundity = value.AsText() },
            "dispersal" => sweep with { Dispersal = value.AsText() },
            "parameters" => sweep with { Parameters = Parameters(value) },
            "table" => sweep with { Table = new(value.Parse(value.AsPath(), (path, _) => UserTable.Read(path))) },
            _ when StudyKeys.SettingOf(key) is { } setting => sweep.With(setting, Values(setting, value)),
            _ => sweep,
        };

    /// <summary>
    /// A table's entries under their standard keys. None is unknown, and none repeats under another spelling.
    /// </summary>
    public static Dictionary<string, StudyFileNode> Match(
        StudyFileNode table,
        IReadOnlyList<string> keys,
        Func<StudyFileNode, BadInputException> unknown
    )
    {
        Dictionary<string, StudyFileNode> found = [];
        foreach (StudyFileNode entry in table.Entries())
        {
            string key = StudyKeys.Standard(entry.Name).ToLowerInvariant();
            if (!keys.Contains(key))
            {
                throw unknown(entry);
            }

            if (!found.TryAdd(key, entry))
            {
                throw entry.Repeats(found[key]);
            }
        }

        return found;
    }

    private static object[] Values(Setting setting, StudyFileNode value)
    {
        return value.Kind switch
        {
            _ when setting.IsMadeOfNumbers => StudyFileAxis.Kernels(value, setting),
            _ when setting.TakesList => StudyFileAxis.Of(value, setting),
            _ when setting.IsFlag => [value.AsTruth()],
            _ => [setting.IsName ? value.AsName(setting.Parse) : value.AsNumber(setting.Parse)],
        };
    }

    private static List<(string Name, double[] Values)> Parameters(StudyFileNode table)
    {
        List<(string Name, double[] Values)> axes = [];
        double points = 1;
        foreach (StudyFileNode entry in table.Entries())
        {
            if (Reserved.Contains(StudyKeys.Standard(entry.Name)))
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
