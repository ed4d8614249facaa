using Specialized.Files;
using Specialized.Settings;

namespace Specialized.Studies.Definition;

/// <summary>The keys of a study, and what each one sets when its value comes as the text of a command line.</summary>
internal static class StudyKeys
{
    /// <summary>Those that belong to the whole study, and not to one of its sweeps.</summary>
    public static IReadOnlyList<string> OfStudy { get; } = ["title", "seed", "threads", "out", "time_limit"];

    public static IReadOnlyList<string> OfSweep { get; } =
    [
        "model",
        "model_file",
        "growth",
        "fecundity",
        "dispersal",
        "parameters",
        "table",
        .. Study.Settings.Select(setting => setting.Key),
    ];

    /// <summary>All that a study file may have.</summary>
    public static IReadOnlyList<string> All { get; } = [.. OfStudy, .. OfSweep, "sweep"];

    /// <summary>Only the capital is the capacity: n is a likely name for a model's parameter.</summary>
    public static string Standard(string name) => name == "N" ? "capacity" : name.Replace('-', '_');

    public static Setting? SettingOf(string key) => Study.Settings.FirstOrDefault(setting => setting.Key == key);

    /// <returns>Null if the key does not belong to the whole study.</returns>
    public static StudyDefinition? Apply(StudyDefinition study, string key, string text, string what) =>
        key switch
        {
            "title" => study with { Title = text },
            "seed" => study with { Seed = Numbers.Seed(text, what) },
            "threads" => study with { Threads = Numbers.Count(text, what) },
            "out" => study with { Out = text },
            "time_limit" => study with { TimeLimit = Numbers.Real(text, what) },
            "checkpoint_every" => study with { CheckpointInterval = Numbers.Real(text, what) },
            _ => null,
        };

    /// <exception cref="BadInputException">The key is unknown, or the text is no value of it.</exception>
    public static Sweep Apply(Sweep sweep, string key, string text, string what) =>
        key switch
        {
            "model" => sweep with { Model = text, Compiled = null },
            "model_file" => sweep with { ModelFile = text, Compiled = null },
            "growth" => sweep with { Growth = text, Compiled = null },
            "fecundity" => sweep with { Fecundity = text, Compiled = null },
            "dispersal" => sweep with { Dispersal = text },
            "table" => sweep with { Table = new(UserTable.Read(text)) },
            "table_text" => sweep with { Table = new(UserTable.OfFrame(text)) },
            "parameter" or "p" => sweep with { Parameters = [.. sweep.Parameters, Assignment(text)] },
            _ when SettingOf(key) is { } setting => sweep.With(setting, setting.ParseAll(text, what)),
            _ => throw Text.Unknown(
                key,
                [.. All.Except(["parameters", "sweep"]), "parameter", "checkpoint_every"],
                "option"
            ),
        };

    private static (string Name, double[] Values) Assignment(string text)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string values])
        {
            throw Text.BadInput(
                $"Write a parameter as -p NAME=VALUE or -p NAME=V1,V2, with one -p for each, not '{text}'."
            );
        }

        return (name, Numbers.List(values, $"Parameter '{name}'", Numbers.Real));
    }
}
