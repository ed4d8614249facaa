using Specialized.Compiler;
using Specialized.Studies.Definition;

namespace Specialized.Cli.Input;

/// <summary>Which model a sweep means: a built-in one, one from a file, or an expression.</summary>
internal static class ModelChoice
{
    /// <summary>The models that the sweep chooses among.</summary>
    public static ModelCatalogue Catalogue(Sweep sweep) =>
        sweep switch
        {
            { Growth: not null } when (sweep.Model ?? sweep.ModelFile) is not null => throw Text.BadInput(
                $"A growth expression is a model of its own. Give it without a model's name or file."
            ),
            { Growth: string expression } => UserCatalogue.OfExpression(expression),
            { ModelFile: string path } => UserCatalogue.OfFile(path),
            { InheritedModelFile: string path } => WithBuiltIn(UserCatalogue.OfFile(path).Models),
            _ => BuiltInModels.Catalogue,
        };

    public static GrowthModel Find(Sweep sweep)
    {
        ModelCatalogue catalogue = Catalogue(sweep);
        string names = string.Join(", ", catalogue.Models.Select(model => model.Name));
        if (sweep.Model is string name)
        {
            return catalogue[name];
        }

        if (!sweep.NamesModel)
        {
            throw Text.BadInput(
                $"Name a model with --model. The choices are {names}. For your own, use --model-file or --growth."
            );
        }

        return catalogue.Models is [GrowthModel only]
            ? only
            : throw Text.BadInput(
                $"{sweep.ModelFile} has several models. "
                    + $"Pick one with --model, or with the key model in a study: {names}."
            );
    }

    private static ModelCatalogue WithBuiltIn(IEnumerable<GrowthModel> own) =>
        new([
            .. own,
            .. BuiltInModels.Catalogue.Models.ExceptBy(
                own.Select(model => model.Name),
                model => model.Name,
                StringComparer.OrdinalIgnoreCase
            ),
        ]);
}
