using System.Text.RegularExpressions;
using Specialized.Compiler;
using Specialized.Models;
using Specialized.Studies.Storage;

namespace Specialized.Studies.Definition;

/// <summary>
/// Which model a sweep means: a built-in one, one from a file, an expression, or one that a program gave.
/// </summary>
internal static class ModelChoice
{
    /// <summary>The models that the sweep chooses among, before a dispersal expression is joined to one.</summary>
    public static ModelCatalogue Catalogue(Sweep sweep) =>
        sweep switch
        {
            { Compiled: { } model } => new([model]),
            _ when Expression(sweep) is { } code => new([ModelCompiler.Of(code)]),
            { ModelFile: string path } => ModelCompiler.FromFile(path),
            { InheritedModelFile: string path } => WithBuiltIn(ModelCompiler.FromFile(path).Models),
            _ => BuiltInModels.Catalogue,
        };

    public static GrowthModel Find(Sweep sweep)
    {
        GrowthModel model = About(sweep.ModelKey, () => Named(sweep));
        return sweep.Dispersal is string factor
            ? About("dispersal", () => ModelCompiler.WithDispersal(model, factor, GivesN(sweep)))
            : model;
    }

    /// <summary>Compiles and runs the stored code of a user's model.</summary>
    public static GrowthModel Find(StoredModel stored)
    {
        ModelCatalogue catalogue = stored.GrowthCode is { } code
            ? ModelCompiler.Of(code, stored.File)
            : BuiltInModels.Catalogue;
        GrowthModel model = catalogue[stored.GrowthName];
        bool hasParameterN = stored.Parameters.Contains(CapacityParameter.CountName);
        return stored.Dispersal is string factor ? ModelCompiler.WithDispersal(model, factor, hasParameterN) : model;
    }

    /// <summary>The model of an expression, and perhaps of one for its dispersal factor.</summary>
    public static GrowthModel Compile(ModelCode growth, string? dispersal) =>
        dispersal is null
            ? ModelCompiler.Of(growth)
            : ModelCompiler.WithDispersal(ModelCompiler.Of(growth), dispersal, growth.HasParameterN);

    private static ModelCode? Expression(Sweep sweep)
    {
        if ((sweep.Growth ?? sweep.Fecundity) is not string text)
        {
            return null;
        }

        if (sweep is { Growth: not null, Fecundity: not null })
        {
            throw Text.BadInput($"Give either a growth rate or a fecundity. A growth rate r is the fecundity exp(r).");
        }

        if ((sweep.Model ?? sweep.ModelFile) is not null)
        {
            throw Text.BadInput(
                $"A {sweep.ModelKey} expression is a model of its own. Give it without a model's name or file."
            );
        }

        return sweep.Growth is null
            ? new(null, text) { Kind = ExpressionKind.Fecundity }
            : new(null, text) { HasParameterN = GivesN(sweep) };
    }

    /// <summary>
    /// An n that is given a value is a parameter, such as a Hill exponent. Otherwise it is the count.
    /// </summary>
    private static bool GivesN(Sweep sweep)
    {
        // A parameter may be named in another case, unless the expression has that name too.
        bool takesCapital = sweep.Growth is string growth && !Regex.IsMatch(growth, @"\bN\b");
        return sweep.Table?.Columns.Contains(CapacityParameter.CountName) == true
            || sweep.Parameters.Any(axis =>
                axis.Name == CapacityParameter.CountName || (takesCapital && axis.Name == CapacityParameter.Name)
            );
    }

    private static GrowthModel About(string key, Func<GrowthModel> find)
    {
        try
        {
            return find();
        }
        catch (BadInputException exception)
        {
            throw exception.About(key);
        }
    }

    private static GrowthModel Named(Sweep sweep)
    {
        ModelCatalogue catalogue = Catalogue(sweep);
        if (sweep.Model is string name)
        {
            return catalogue[name];
        }

        string names = string.Join(", ", catalogue.Models.Select(model => model.Name));
        if (!sweep.NamesModel)
        {
            throw Text.BadInput(
                $"Name a model with --model. The choices are {names}. "
                    + $"For your own, use --growth, --fecundity or --model-file."
            );
        }

        if (catalogue.Models is not [GrowthModel only])
        {
            throw Text.BadInput(
                $"{sweep.ModelFile} has several models. "
                    + $"Pick one with --model, or with the key model in a study: {names}."
            );
        }

        return only;
    }

    private static ModelCatalogue WithBuiltIn(IReadOnlyList<GrowthModel> own) =>
        new([
            .. own,
            .. BuiltInModels.Catalogue.Models.ExceptBy(
                own.Select(model => model.Name),
                model => model.Name,
                StringComparer.OrdinalIgnoreCase
            ),
        ]);
}
