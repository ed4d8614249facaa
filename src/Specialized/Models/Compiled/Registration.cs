using System.ComponentModel;

namespace Specialized.CompilerServices;

/// <summary>For generated code only: builds catalogue entries without reflection.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Registration
{
    /// <summary>One entry. <paramref name="compile"/> takes the parameters' values in their order.</summary>
    public static GrowthModel Model(
        string name,
        string summary,
        string formula,
        string source,
        (string Name, double? Default)[] parameters,
        Func<double[], CompiledGrowth> compile
    ) =>
        new(
            name,
            summary,
            formula,
            source,
            [.. parameters.Select(parameter => new ModelParameter(parameter.Name, parameter.Default))],
            compile
        );

    /// <summary>One entry, with the fingerprint by which result folders know what it computes.</summary>
    public static GrowthModel Model(
        string name,
        string summary,
        string formula,
        string fingerprint,
        string source,
        (string Name, double? Default)[] parameters,
        Func<double[], CompiledGrowth> compile
    ) => Model(name, summary, formula, source, parameters, compile).Fingerprinted(fingerprint);

    /// <summary>Joins a growth model and its dispersal factor, which was compiled as one.</summary>
    public static GrowthModel WithDispersal(GrowthModel growth, GrowthModel dispersal) => growth.Dispersing(dispersal);

    /// <summary>Marks an entry whose function is the mean number of offspring, and no growth rate.</summary>
    public static GrowthModel AsFecundity(GrowthModel model) => model.AsFecundity();

    /// <summary>Marks an entry that takes a patch's count, so that its parameter N has to be the capacity.</summary>
    public static GrowthModel Counting(GrowthModel model) => model.Counting();

    /// <summary>An assembly's catalogue.</summary>
    public static ModelCatalogue Catalogue(params GrowthModel[] models) => new(models);
}
