using System.Collections.ObjectModel;
using Specialized.CompilerServices;
using Specialized.Models;

namespace Specialized;

/// <summary>A compiled growth model: what the generator made of one tagged method.</summary>
public sealed class GrowthModel
{
    private const string CountAdvice = " If it is the abundance, write n for the count or rho for the density.";

    private readonly Func<double[], CompiledGrowth> _compile;

    internal GrowthModel(
        string name,
        string summary,
        string formula,
        string source,
        IReadOnlyList<ModelParameter> parameters,
        Func<double[], CompiledGrowth> compile
    )
    {
        Name = name;
        Summary = summary;
        Formula = formula;
        Source = source;
        Parameters = parameters;
        _compile = compile;
    }

    /// <summary>The name in the method's attribute.</summary>
    public string Name { get; }

    /// <summary>Whether it gives the mean number w of an adult's offspring, and not a growth rate.</summary>
    public bool IsFecundity { get; private init; }

    /// <summary>The method's documentation summary, or an empty string.</summary>
    public string Summary { get; }

    /// <summary>The per-capita growth rate, or the fecundity, as one expression.</summary>
    public string Formula { get; }

    /// <summary>The dispersal factor d as one expression, or null if dispersal does not depend on density.</summary>
    public string? DispersalFormula => Dispersal?.Formula;

    /// <summary>The parameters after the density, in the method's order.</summary>
    public IReadOnlyList<ModelParameter> Parameters { get; }

    /// <summary>The tagged method as it was written.</summary>
    internal string Source { get; }

    /// <summary>What it was compiled from at run time. Null for a model that was built with the program.</summary>
    internal ModelCode? Code { get; private init; }

    /// <summary>
    /// Names what the model computes, however that is written or printed. Null if its generator gave none.
    /// </summary>
    internal string? Fingerprint { get; private init; }

    /// <summary>The expression that was joined to it as its dispersal factor, if any.</summary>
    internal string? DispersalExpression => Dispersal?.Code?.Text;

    /// <summary>Whether it takes the count n, which it gets as ρ times its parameter N.</summary>
    internal bool UsesCount { get; private init; }

    /// <summary>What its user calls it: a method's name, or the formulas as they were typed.</summary>
    internal string Title
    {
        get => field ?? Name;
        private init;
    }

    /// <summary>The letter of its function: w or r.</summary>
    internal string Symbol => IsFecundity ? "w" : "r";

    private GrowthModel? Dispersal { get; init; }

    /// <summary>Gives the parameters values. Those left out take their defaults.</summary>
    /// <exception cref="BadInputException">
    /// A name is unknown or repeated, or a value is missing or not finite.
    /// </exception>
    public GrowthFunction With(params IEnumerable<(string Name, double Value)> values)
    {
        var given = new Dictionary<string, double>();
        foreach ((string name, double value) in values)
        {
            string known = ResolveParameter(name);
            if (!double.IsFinite(value))
            {
                throw Text.BadInput($"Parameter '{known}' must be a finite number, not {value}.");
            }

            if (!given.TryAdd(known, value))
            {
                throw Text.BadInput($"Parameter '{known}' is given twice.");
            }
        }

        var all = new OrderedDictionary<string, double>();
        foreach (ModelParameter parameter in Parameters)
        {
            all[parameter.Name] = given.TryGetValue(parameter.Name, out double value)
                ? value
                : parameter.Default
                    ?? throw Text.BadInput(
                        $"Model '{Title}' needs a value for '{parameter.Name}', which has no default."
                            + $"{(Code is { File: null } || DispersalExpression is not null ? CountAdvice : "")}"
                    );
        }

        return new GrowthFunction(
            this,
            new ReadOnlyDictionary<string, double>(all),
            _compile([.. all.Values]),
            Dispersal?._compile([.. Dispersal.Parameters.Select(parameter => all[parameter.Name])])
        );
    }

    /// <param name="name">The name of the growth rate or fecundity alone.</param>
    /// <param name="code">What that was compiled from.</param>
    /// <param name="dispersal">The expression that was joined to it.</param>
    internal static string TitleOf(string name, ModelCode? code, string? dispersal)
    {
        static string OneLine(string text) =>
            string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).TrimEnd(';');
        string growth = code switch
        {
            { File: null, Kind: ExpressionKind.Fecundity } => $"w = {OneLine(code.Text)}",
            { File: null } => $"r = {OneLine(code.Text)}",
            _ => name,
        };
        return dispersal is null ? growth : $"{growth}, d = {OneLine(dispersal)}";
    }

    /// <summary>The title, with the values of these parameters.</summary>
    internal string Titled(IEnumerable<KeyValuePair<string, double>> parameters) =>
        string.Join(", ", parameters.Select(pair => Text.Invariant($"{pair.Key}={pair.Value}"))) is [_, ..] values
            ? $"{Title} ({values})"
            : Title;

    /// <summary>For a stored model, which has no code to take its title from.</summary>
    internal GrowthModel WithTitle(string title) =>
        new(Name, Summary, Formula, Source, Parameters, _compile) { IsFecundity = IsFecundity, Title = title };

    internal GrowthModel Fingerprinted(string fingerprint) =>
        new(Name, Summary, Formula, Source, Parameters, _compile) { Fingerprint = fingerprint };

    internal GrowthModel Counting() =>
        new(Name, Summary, Formula, Source, Parameters, _compile) { Fingerprint = Fingerprint, UsesCount = true };

    internal GrowthModel AsFecundity() =>
        new(Name, Summary, Formula, Source, Parameters, _compile)
        {
            IsFecundity = true,
            UsesCount = UsesCount,
            Fingerprint = $"w:{Fingerprint}",
        };

    internal GrowthModel CompiledFrom(ModelCode code) =>
        new(Name, Summary, Formula, Source, Parameters, _compile)
        {
            Code = code,
            Title = TitleOf(Name, code, null),
            UsesCount = UsesCount,
            IsFecundity = IsFecundity,
            Dispersal = Dispersal,
            Fingerprint = Fingerprint,
        };

    /// <summary>
    /// The dispersal's own parameters come last, so the growth rate finds its values where it expects them. A shared
    /// one has the growth's default.
    /// </summary>
    /// <param name="dispersal">The factor d.</param>
    /// <param name="name">The name of the whole, if that is another model than this one.</param>
    internal GrowthModel Dispersing(GrowthModel dispersal, string? name = null)
    {
        ModelParameter[] parameters = [.. Parameters.UnionBy(dispersal.Parameters, parameter => parameter.Name)];
        string dispersalNames = string.Join(',', dispersal.Parameters.Select(parameter => parameter.Name));
        return new(name ?? Name, Summary, Formula, $"{Source}\n\n{dispersal.Source}", parameters, _compile)
        {
            Dispersal = dispersal,
            UsesCount = UsesCount || dispersal.UsesCount,
            Code = Code,
            Title = TitleOf(Name, Code, dispersal.Code?.Text),
            IsFecundity = IsFecundity,
            Fingerprint = $"{Fingerprint};{dispersalNames}:{dispersal.Fingerprint}",
        };
    }

    internal string ResolveParameter(string name) =>
        Text.Resolve(
            name,
            [.. Parameters.Select(parameter => parameter.Name)],
            Title == Name ? $"{Name} parameter" : "parameter"
        );
}
