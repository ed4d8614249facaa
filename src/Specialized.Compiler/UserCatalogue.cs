using System.Collections.Concurrent;
using System.Reflection;
using Specialized.Compiler.Expressions;
using Specialized.Files;
using Specialized.Models;

namespace Specialized.Compiler;

/// <summary>The models of a user's file or expression. Loading them runs the user's code.</summary>
internal static class UserCatalogue
{
    // An assembly is never unloaded, and each copy would have its kernels compiled again.
    private static readonly ConcurrentDictionary<ModelCode, ModelCatalogue> Loaded = [];

    public static ModelCatalogue OfFile(string path) =>
        Of(new ModelCode(Path.GetFileName(path), TextFile.Read(path)), path);

    public static ModelCatalogue OfExpression(string expression) => Of(new ModelCode(null, expression), null);

    /// <summary>A complaint names the file as <paramref name="path"/>.</summary>
    public static ModelCatalogue Of(ModelCode code, string? path) => Loaded.GetOrAdd(code, _ =>
        {
            string source = code.File is null ? GrowthExpression.ToFile(code.Text) : code.Text;
            byte[] image = ModelCache.OfUser().GetOrAdd(source, () => ModelCompiler.Compile(source, path));
            return new ModelCatalogue(Load(image, path).Models.Select(model => model.CompiledFrom(code)));
        });

    private static ModelCatalogue Load(byte[] image, string? path)
    {
        try
        {
            return Assembly.Load(image).GetType("Specialized.TaggedModels")?.GetProperty("Catalogue")?.GetValue(null)
                    as ModelCatalogue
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
