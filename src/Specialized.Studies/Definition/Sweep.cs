using System.Collections.Immutable;
using Specialized.Settings;

namespace Specialized.Studies.Definition;

/// <summary>
/// One model's points: every combination of the lists. Whatever is null or missing takes its default.
/// </summary>
internal sealed record Sweep
{
    /// <summary>"file:line", to put before a complaint about this sweep. Null on the command line.</summary>
    public string? Origin { get; init; }

    /// <summary>"file:line" of each key that a file gave. A parameter's key is "parameters.NAME".</summary>
    public IReadOnlyDictionary<string, string> KeyOrigins { get; init; } = new Dictionary<string, string>();

    public string? Model { get; init; }

    public string? ModelFile { get; init; }

    /// <summary>The growth rate as an expression.</summary>
    public string? Growth { get; init; }

    /// <summary>The fecundity as an expression.</summary>
    public string? Fecundity { get; init; }

    /// <summary>The dispersal factor as an expression, for whichever model is named.</summary>
    public string? Dispersal { get; init; }

    /// <summary>A model that a program has given.</summary>
    public GrowthModel? Compiled { get; init; }

    /// <summary>
    /// A file that <see cref="Model"/> overrode. Its models can still be named, beside the built-in ones.
    /// </summary>
    public string? InheritedModelFile { get; init; }

    /// <summary>In the order given. The last changes fastest.</summary>
    public IReadOnlyList<(string Name, double[] Values)> Parameters { get; init; } = [];

    /// <summary>Each of its rows is combined with the lists.</summary>
    public PointTable? Table { get; init; }

    /// <summary>
    /// The values of the options that were given several. <see cref="Options"/> has the first of each.
    /// </summary>
    public ImmutableDictionary<Setting, object[]> OptionLists { get; init; } =
        ImmutableDictionary<Setting, object[]>.Empty;

    /// <summary>The values of the point's settings that were given.</summary>
    public ImmutableDictionary<Setting, object[]> Values { get; init; } = ImmutableDictionary<Setting, object[]>.Empty;

    public RunOptions Options { get; init; } = new();

    public bool NamesModel => (Model ?? ModelFile ?? Growth ?? Fecundity) is not null || Compiled is not null;

    /// <summary>The key by which it names its model.</summary>
    public string ModelKey =>
        this switch
        {
            { Growth: not null } => "growth",
            { Fecundity: not null } => "fecundity",
            { ModelFile: not null } => "model_file",
            _ => "model",
        };

    /// <summary>How many points it has.</summary>
    public double Count =>
        Parameters
            .Select(axis => axis.Values.Length)
            .Concat(Values.Values.Concat(OptionLists.Values).Select(values => values.Length))
            .Aggregate((double)(Table?.Count ?? 1), (count, length) => count * length);

    /// <summary>Only a setting that takes a list can have more than one value.</summary>
    public Sweep With(Setting setting, params object[] values) =>
        PointSettings.All.Contains(setting)
            ? this with
            {
                Values = Values.SetItem(setting, values),
            }
            : this with
            {
                Options = Options.With(setting, values[0]),
                OptionLists = values.Length > 1 ? OptionLists.SetItem(setting, values) : OptionLists.Remove(setting),
            };

    public bool Gives(Setting setting) => Values.ContainsKey(setting) || Options.Given().Contains(setting);

    /// <summary>A sweep for each combination of the options' values.</summary>
    public IEnumerable<Sweep> ByOptions() =>
        OptionLists
            .OrderBy(list => list.Key.Key, StringComparer.Ordinal)
            .Aggregate((IEnumerable<Sweep>)[this], (sweeps, list) =>
                sweeps.SelectMany(_ => list.Value, (sweep, value) => sweep.With(list.Key, value))
            );

    /// <summary>A complaint, with the line of the study file or of the table that causes it.</summary>
    public Exception Located(Exception fault) =>
        Origin is not null && fault is BadInputException refusal
            ? Text.BadInput($"{KeyOrigins.GetValueOrDefault(refusal.Setting ?? "", Origin)}: {fault.Message}")
            : fault;

    /// <summary>The values that were given for a point's setting, or null.</summary>
    public T[]? ValuesOf<T>(string key) =>
        Values.Where(given => given.Key.Key == key).Select(given => given.Value.Cast<T>().ToArray()).SingleOrDefault();

    /// <summary>This sweep, with what it leaves open taken from <paramref name="defaults"/>.</summary>
    public Sweep Over(Sweep defaults)
    {
        Sweep naming = NamesModel ? this : defaults;
        bool hasOwnCode = (naming.ModelFile ?? naming.Growth ?? naming.Fecundity) is not null;
        defaults = Table is null ? defaults : defaults.Without(Table.Columns);
        RunOptions options = Options.Over(defaults.Options);
        return naming with
        {
            Table = Table ?? defaults.Table,
            OptionLists = defaults
                .OptionLists.RemoveRange(Options.Given().Concat(defaults.OptionLists.Keys.Except(options.Given())))
                .SetItems(OptionLists),
            Origin = Origin ?? defaults.Origin,
            Dispersal = Dispersal ?? defaults.Dispersal,
            KeyOrigins = defaults.KeyOrigins.Where(inherited => !Sets(inherited.Key)).Concat(KeyOrigins).ToDictionary(),
            InheritedModelFile = hasOwnCode
                ? null
                : InheritedModelFile ?? defaults.ModelFile ?? defaults.InheritedModelFile,
            Parameters =
            [
                .. defaults.Parameters.Where(axis => Parameters.All(own => own.Name != axis.Name)),
                .. Parameters,
            ],
            Values = defaults.Values.SetItems(Values),
            Options = options,
        };
    }

    /// <summary>Without what a table that overrides it has columns for.</summary>
    private Sweep Without(IReadOnlyList<string> columns)
    {
        Setting[] settings = [.. columns.Select(StudyKeys.Standard).Select(StudyKeys.SettingOf).OfType<Setting>()];
        return this with
        {
            Parameters =
            [
                .. Parameters.Where(axis =>
                    !columns.Contains(axis.Name) && !columns.Contains(PointTable.ParameterMark + axis.Name)
                ),
            ],
            Values = Values.RemoveRange(settings),
            OptionLists = OptionLists.RemoveRange(settings),
            Options = settings.Intersect(RunOptions.Settings).Aggregate(Options, (rest, key) => rest.With(key, null)),
        };
    }

    private bool Sets(string key) =>
        KeyOrigins.ContainsKey(key)
        || (NamesModel && key is "model" or "model_file" or "growth" or "fecundity")
        || (Dispersal is not null && key == "dispersal")
        || Values.Keys.Concat(Options.Given()).Any(setting => setting.Key == key)
        || Parameters.Any(axis => key == $"parameters.{axis.Name}");
}
