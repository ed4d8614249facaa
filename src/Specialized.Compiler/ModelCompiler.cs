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
    // An assembly is never unloaded, and each copy would have its kernels compiled again.
    private static readonly ConcurrentDictionary<ModelCode, ModelCatalogue> Loaded = [];

    /// <summary>
    /// The model of a growth rate that is written as an expression in rho, such as "r0*(1-rho)*exp(B*rho)".
    /// </summary>
    /// <exception cref="BadInputException">The expression cannot be read. The message names the column.</exception>
    public static GrowthModel FromExpression(string growth) => Of(new ModelCode(null, growth), null).Models.Single();

    /// <summary>The tagged methods of a C# file. The file is code, and loading it runs it.</summary>
    /// <exception cref="BadInputException">The file cannot be read or compiled. The message names the line.</exception>
    public static ModelCatalogue FromFile(string path) =>
        Of(new ModelCode(Path.GetFileName(path), TextFile.Read(path)), path);

    /// <summary>A complaint names the file as <paramref name="path"/>.</summary>
    internal static ModelCatalogue Of(ModelCode code, string? path) => Loaded.GetOrAdd(code, _ => Compile(code, path));

    private static ModelCatalogue Compile(ModelCode code, string? path)
    {
        string source = code.File is null ? GrowthExpression.ToFile(code.Text) : code.Text;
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
