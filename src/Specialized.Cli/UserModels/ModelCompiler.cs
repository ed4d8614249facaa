using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Specialized.Generators;

namespace Specialized.Cli.UserModels;

/// <summary>Compiles a model file as a project would. Only this class names Roslyn's types, so nothing else loads it.</summary>
internal static class ModelCompiler
{
    private static readonly string[] Usings = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading", "System.Threading.Tasks", "Specialized"];

    /// <summary>The running runtime's own assemblies, so that no SDK is needed. A self-contained program keeps others beside them.</summary>
    private static readonly Lazy<MetadataReference[]> References = new(() =>
    [
        .. (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator)
            .Where(path => path.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal) && Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Append(typeof(GrowthModel).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ]);

    /// <summary>The assembly's image.</summary>
    /// <param name="source">The file's text.</param>
    /// <param name="path">The file's name in a complaint, or null if the text stands for an expression.</param>
    public static byte[] Compile(string source, string? path)
    {
        var parsing = new CSharpParseOptions(LanguageVersion.CSharp14, DocumentationMode.None);
        SyntaxTree file = CSharpSyntaxTree.ParseText(source, parsing, path ?? "");
        SyntaxTree usings = CSharpSyntaxTree.ParseText(string.Concat(Usings.Select(name => $"global using global::{name};")), parsing);
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, deterministic: true, nullableContextOptions: NullableContextOptions.Enable);
        var input = CSharpCompilation.Create("UserModels", [usings, file], References.Value, options);
        CSharpGeneratorDriver.Create([new GrowthModelGenerator().AsSourceGenerator()], parseOptions: parsing)
            .RunGeneratorsAndUpdateCompilation(input, out Compilation output, out ImmutableArray<Diagnostic> refusals);

        using var image = new MemoryStream();
        Diagnostic[] errors = [.. output.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)];

        // Causes before effects: bad syntax, then other mistakes in the C#, then what the generator makes of them.
        IEnumerable<Diagnostic> syntax = file.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        IEnumerable<Diagnostic> meaning = errors.Where(error => error.Location.SourceTree == file).OrderBy(error => error.Location.SourceSpan.Start);
        if (syntax.Concat(meaning).Concat(refusals).Concat(errors).FirstOrDefault() is { } first)
        {
            throw Text.BadInput($"{Place(first, path)}: {first.GetMessage(CultureInfo.InvariantCulture)} ({first.Id})");
        }

        return output.SyntaxTrees.Count() > input.SyntaxTrees.Length
            ? image.ToArray()
            : throw Text.BadInput($"{path}: The file has no model. Put [GrowthModel(\"my-model\")] above a static method.");
    }

    private static string Place(Diagnostic diagnostic, string? path) => diagnostic.Location.GetMappedLineSpan() is { IsValid: true } span && span.Path == path
        ? Text.Invariant($"{path}:{span.StartLinePosition.Line + 1}:{span.StartLinePosition.Character + 1}")
        : path ?? "growth";
}
