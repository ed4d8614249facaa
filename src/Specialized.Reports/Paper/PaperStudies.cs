using Specialized.Files;
using Specialized.Studies.Definition;

namespace Specialized.Reports.Paper;

/// <summary>
/// The study files behind the figures. The tool carries them, and a copy in the user's folder takes their place.
/// </summary>
internal sealed class PaperStudies(string folder)
{
    public const string Ancestry = "ancestry";
    public const string Ensemble = "ensemble";
    public const string Cooperative = "cooperative";
    public const string Allee = "allee";
    public const string PowerAllee = "power-allee";
    public const string SpeedShift = "speed-shift";
    public const string Deterministic = "deterministic";
    public const string DeterministicEnsemble = "deterministic-ensemble";

    /// <summary>Writes nothing.</summary>
    public StudyDefinition Read(string name)
    {
        StudyDefinition builtIn = StudyFile.Parse(BuiltIn(name), PathOf(name));
        StudyDefinition study = File.Exists(PathOf(name)) ? StudyFile.Read(PathOf(name)) : builtIn;

        // Figure 2 can use only the built-in study's protocol, which a copy from format 1 does not name.
        if (name == Ancestry)
        {
            Protocol? protocol = builtIn.Sweeps[0].Options.Protocol;
            Sweep Forced(Sweep sweep) => sweep with { Options = sweep.Options with { Protocol = protocol } };
            study = study with { Sweeps = [.. study.Sweeps.Select(Forced)] };
        }

        return study with
        {
            Out = Path.GetFullPath(study.Out ?? Path.Combine(folder, "results", name)),
        };
    }

    /// <summary>Whole or not at all, since shards may start together.</summary>
    public void CopyIfMissing(string name)
    {
        if (!File.Exists(PathOf(name)))
        {
            new DurableFiles(Path.Combine(folder, "studies")).WriteText(PathOf(name), BuiltIn(name));
        }
    }

    public string PathOf(string name) => Path.Combine(folder, "studies", name + ".toml");

    private static string BuiltIn(string name)
    {
        using var reader = new StreamReader(
            typeof(PaperStudies).Assembly.GetManifestResourceStream($"paper/{name}.toml")
                ?? throw new FileNotFoundException($"The tool lacks the study '{name}'.")
        );
        return reader.ReadToEnd();
    }
}
