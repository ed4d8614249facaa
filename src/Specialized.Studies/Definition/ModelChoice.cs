using Specialized.Compiler;
using Specialized.Models;
using Specialized.Studies.Storage;

namespace Specialized.Studies.Definition;

/// <summary>
/// Which model a sweep means: a built-in one, one from a file, an expression, or one that a program gave.
/// </summary>
internal static class ModelChoice
{
    /// <summary>The models that the sweep chooses among.</summary>
    public static ModelCatalogue Catalogue(Sweep sweep) =>
        sweep switch
        {
            { Compiled: { } model } => new([model]),
            { Growth: not null } when (sweep.Model ?? sweep.ModelFile) is not null => throw Text.BadInput(
                $"A growth expression is a model of its own. Give it without a model's name or file."
            ),
            { Growth: string expression } => new([ModelCompiler.FromExpression(expression)]),
            { ModelFile: string path } => ModelCompiler.FromFile(path),
            { InheritedModelFile: string path } => WithBuiltIn(ModelCompiler.FromFile(path).Models),
            _ => BuiltInModels.Catalogue,
        };

    public static GrowthModel Find(Sweep sweep)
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
                $"Name a model with --model. The choices are {names}. For your own, use --model-file or --growth."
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

    /// <summary>Compiles and runs the stored code of a user's model.</summary>
    public static GrowthModel Find(StoredModel stored)
    {
        ModelCatalogue catalogue = stored.Code is null
            ? BuiltInModels.Catalogue
            : ModelCompiler.Of(new ModelCode(stored.File, stored.Code), stored.File);
        return catalogue[stored.Name];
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
