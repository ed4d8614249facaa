using System.Collections.Concurrent;
using System.Reflection;
using Specialized.Compiler.Expressions;
using Specialized.Files;
using Specialized.Models;

namespace Specialized.Compiler;

/// <summary>
/// Compiles models while a program runs. No SDK is needed, and compiled models are cached in the user's cache folder.
/// </summary>
public static class ModelCompiler
{
    /// <summary>What stands between a model's name and that of a dispersal expression.</summary>
    internal const char Joint = '+';

    // An assembly is never unloaded, and each copy would have its kernels compiled again.
    private static readonly ConcurrentDictionary<ModelCode, ModelCatalogue> Loaded = [];

    /// <summary>
    /// The model of a growth rate that is written as an expression in rho, such as "r0*(1-rho)*exp(B*rho)".
    /// </summary>
    /// <exception cref="BadInputException">The expression cannot be read. The message names the column.</exception>
    public static GrowthModel FromExpression(string growth) => Of(new ModelCode(null, growth) { HasParameterN = true });

    /// <summary>
    /// The model of a fecundity that is written as an expression in rho, n and N, such as "R^(1-rho)".
    /// </summary>
    /// <exception cref="BadInputException">The expression cannot be read. The message names the column.</exception>
    public static GrowthModel FromFecundity(string fecundity) =>
        Of(new ModelCode(null, fecundity) { Kind = ExpressionKind.Fecundity });

    /// <summary>The tagged methods of a C# file. The file is code, and loading it runs it.</summary>
    /// <exception cref="BadInputException">The file cannot be read or compiled. The message names the line.</exception>
    public static ModelCatalogue FromFile(string path) =>
        Of(new ModelCode(Path.GetFileName(path), TextFile.Read(path)), path);

    /// <summary>A complaint names the file as <paramref name="path"/>.</summary>
    internal static ModelCatalogue Of(ModelCode code, string? path) => Loaded.GetOrAdd(code, _ => Compile(code, path));

    internal static GrowthModel Of(ModelCode expression) => Of(expression, null).Models.Single();

    internal static GrowthModel WithDispersal(GrowthModel model, string dispersal, bool hasParameterN)
    {
        if (model.DispersalFormula is not null)
        {
            throw Text.BadInput(
                $"The model '{model.Title}' has a dispersal factor of its own, d = {model.DispersalFormula}, "
                    + $"so it takes "
                    + $"no other."
            );
        }

        bool sharesN = model.Parameters.Any(parameter => parameter.Name == CapacityParameter.CountName);
        GrowthModel factor = Of(
            new ModelCode(null, dispersal) { Kind = ExpressionKind.Dispersal, HasParameterN = hasParameterN || sharesN }
        );
        return model.Dispersing(factor, $"{model.Name}{Joint}{factor.Name}");
    }

    private static ModelCatalogue Compile(ModelCode code, string? path)
    {
        string source = code.File is null ? GrowthExpression.ToFile(code) : code.Text;
        byte[] image = ModelCache.OfUser().GetOrAdd(source, () => RoslynBuild.Compile(source, path));
        return new ModelCatalogue(Load(image, path).Models.Select(model => model.CompiledFrom(code)));
    }

    private static ModelCatalogue Load(byte[] image, string? path)
    {
        try
        {
            PropertyInfo? catalogue = Assembly
                .Load(image)
                .GetType("Specialized.TaggedModels")
                ?.GetProperty("Catalogue");
            return catalogue?.GetValue(null) as ModelCatalogue
                ?? throw Text.BadInput($"{path}: The file has no model.");
        }
        catch (Exception exception) when (exception is TargetInvocationException or TypeInitializationException)
        {
            throw Text.BadInput(
                $"{path}: The file's own code failed as it was loaded. {exception.GetBaseException().Message}"
            );
        }
    }
}
