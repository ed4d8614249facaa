using Specialized.Protocols;
using Specialized.Settings;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Studies;

/// <summary>
/// What to simulate, how, and where to keep it: all that a study file or a command line says. A study never changes,
/// and each <c>With</c> gives a new one.
/// </summary>
public sealed class Study
{
    // What With has set for the sweeps. It overrides each sweep of a file.
    private readonly Sweep _overrides;

    /// <summary>A study with nothing set. It needs at least a model.</summary>
    public Study()
        : this(new StudyDefinition([]), new Sweep()) { }

    internal Study(StudyDefinition definition, Sweep overrides)
    {
        Definition = definition;
        _overrides = overrides;
    }

    /// <summary>The settings of a point, and the options of all protocols.</summary>
    public static IReadOnlyList<Setting> Settings { get; } = [.. PointSettings.All, .. RunOptions.Settings];

    /// <summary>The result folder, or null if nothing is to be stored.</summary>
    public ResultFolder? Folder => Definition.Out is null ? null : new ResultFolder(Definition.Out);

    internal StudyDefinition Definition { get; }

    internal IReadOnlyList<Sweep> Sweeps =>
        Definition.Sweeps.Count == 0 ? [_overrides] : [.. Definition.Sweeps.Select(_overrides.Over)];

    /// <summary>Those of <see cref="Settings"/> that a protocol takes.</summary>
    public static IReadOnlyList<Setting> SettingsOf(Protocol protocol) =>
        [.. Settings.Where(ProtocolRegistry.Of(protocol).Takes)];

    /// <summary>Reads a study file.</summary>
    /// <exception cref="BadInputException">It cannot be read. The message names the line.</exception>
    public static Study Read(string path) => new(StudyFile.Read(path), new Sweep());

    /// <summary>The study that a result folder was last given. Running it runs the stored code of its models.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="snapshot">
    /// The name that a job script has for its own study, which later runs on the folder do not change.
    /// </param>
    /// <exception cref="BadInputException">This is no result folder.</exception>
    public static Study Continue(string folder, string? snapshot = null)
    {
        var stored = new StoredFolder(folder);
        Manifest manifest = stored.Read(snapshot);
        return new(
            new StudyDefinition([])
            {
                Title = manifest.Title,
                Seed = manifest.Seed,
                Out = stored.Path,
                Continued = manifest,
            },
            new Sweep()
        );
    }

    /// <summary>Sets one option, from its text on a command line.</summary>
    /// <param name="option">
    /// A key of a study file, such as "capacity", or the command's spelling of it, such as "-N" or "--lag-factor".
    /// </param>
    /// <param name="value">Such as "1e4,1e5". The option "parameter" takes "NAME=V1,V2".</param>
    /// <exception cref="BadInputException">There is no such option, or the value cannot be read.</exception>
    public Study With(string option, string value)
    {
        string key = StudyKeys.Standard(option.TrimStart('-'));
        if (key is not ("threads" or "time_limit" or "checkpoint_every"))
        {
            RequireOpen(option);
        }

        if (StudyKeys.Apply(Definition, key, value, option) is { } changed)
        {
            return new(changed, _overrides);
        }

        return new(Definition, StudyKeys.Apply(_overrides, key, value, option));
    }

    /// <summary>Sets the model to one that is already compiled.</summary>
    public Study WithModel(GrowthModel model)
    {
        RequireOpen("a model");
        return new(
            Definition,
            _overrides with
            {
                Compiled = model,
                Model = null,
                ModelFile = null,
                Growth = null,
                Fecundity = null,
            }
        );
    }

    /// <summary>
    /// Gives one of the model's parameters its values, in place of any that it had. Several make a sweep.
    /// </summary>
    public Study WithParameter(string name, params double[] values)
    {
        RequireOpen("a parameter");
        if (values.Length == 0 || values.Distinct().Count() < values.Length)
        {
            throw Text.BadInput($"Parameter '{name}' needs at least one value, and none twice.");
        }

        return new(
            Definition,
            _overrides with
            {
                Parameters = [.. _overrides.Parameters.Where(axis => axis.Name != name), (name, [.. values])],
            }
        );
    }

    /// <summary>
    /// Runs every point. With a result folder it does only what the folder lacks, and writes its tables.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The study is bad, or does not belong in its folder. Nothing was written.
    /// </exception>
    /// <exception cref="UnwrittenResultsException">
    /// The work is done and stored, but a table could not be replaced.
    /// </exception>
    public SweepResult Run(Observer? observer = null) => new StudyRun(this, observer ?? new Observer()).Run();

    /// <summary>
    /// Runs one shard's part into the result folder. <see cref="ResultFolder.Merge"/> joins the parts.
    /// </summary>
    /// <exception cref="BadInputException">The study is bad, has no folder, or does not belong in it.</exception>
    public ShardResult RunShard(Shard shard, Observer? observer = null) =>
        new StudyRun(this, observer ?? new Observer()).Run(shard);

    /// <summary>The sweeps, for a task that needs their models and runs no point.</summary>
    internal IReadOnlyList<Sweep> OpenSweeps(string task) =>
        Definition.Continued is null
            ? Sweeps
            : throw Text.BadInput(
                $"A result folder's study can only be planned or run. For {task}, give a study file or a model."
            );

    /// <summary>The sweep, for a task that takes only one.</summary>
    internal Sweep OnlySweep(string task) =>
        OpenSweeps(task) is [Sweep only]
            ? only
            : throw Text.BadInput($"The study has {Sweeps.Count} sweeps, and {task} takes one.");

    private void RequireOpen(string what)
    {
        if (Definition.Continued is not null)
        {
            throw Text.BadInput(
                $"A result folder is continued as it stands, so {what} cannot be given. "
                    + $"To extend it, repeat its command with --out."
            );
        }
    }
}
