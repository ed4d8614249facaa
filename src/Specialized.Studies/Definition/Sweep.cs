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
            .Concat(Values.Values.Select(values => values.Length))
            .Aggregate(1.0, (count, length) => count * length);

    /// <summary>Only a setting that takes a list can have more than one value.</summary>
    public Sweep With(Setting setting, params object[] values) =>
        PointSettings.All.Contains(setting)
            ? this with
            {
                Values = Values.SetItem(setting, values),
            }
            : this with
            {
                Options = Options.With(setting, values.Single()),
            };

    /// <summary>The values that were given for a point's setting, or null.</summary>
    public T[]? ValuesOf<T>(string key) =>
        Values.Where(given => given.Key.Key == key).Select(given => given.Value.Cast<T>().ToArray()).SingleOrDefault();

    /// <summary>This sweep, with what it leaves open taken from <paramref name="defaults"/>.</summary>
    public Sweep Over(Sweep defaults)
    {
        Sweep naming = NamesModel ? this : defaults;
        bool hasOwnCode = (naming.ModelFile ?? naming.Growth ?? naming.Fecundity) is not null;
        return naming with
        {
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
            Options = Options.Over(defaults.Options),
        };
    }

    private bool Sets(string key) =>
        KeyOrigins.ContainsKey(key)
        || (NamesModel && key is "model" or "model_file" or "growth" or "fecundity")
        || (Dispersal is not null && key == "dispersal")
        || Values.Keys.Concat(Options.Given()).Any(setting => setting.Key == key)
        || Parameters.Any(axis => key == $"parameters.{axis.Name}");
}
