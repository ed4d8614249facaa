using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Specialized.Generators;

namespace Specialized.Compiler;

/// <summary>Compiles a model file as a project would. Roslyn is loaded only when this is called.</summary>
internal static class RoslynBuild
{
    private static readonly string[] Usings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Net.Http",
        "System.Threading",
        "System.Threading.Tasks",
        "Specialized",
    ];

    private static readonly string[] UsingsOfExpressions = ["System", "Specialized"];

    /// <summary>The assembly's image.</summary>
    /// <param name="source">The file's text.</param>
    /// <param name="path">The file's name in a complaint, or null if the text stands for an expression.</param>
    public static byte[] Compile(string source, string? path)
    {
        var compiling = new Task<byte[]>(() => CompileHere(source, path));
        new Thread(() => compiling.RunSynchronously(), SourceLimits.StackBytes(source)).Start();
        return compiling.GetAwaiter().GetResult();
    }

    private static byte[] CompileHere(string source, string? path)
    {
        SourceLimits.Require(source, path ?? "growth");

        // The analysis of nulls gives only warnings, which nobody sees here.
        CSharpParseOptions parsing = new CSharpParseOptions(
            LanguageVersion.CSharp14,
            DocumentationMode.None
        ).WithFeatures([new("run-nullable-analysis", "never")]);
        SyntaxTree file = CSharpSyntaxTree.ParseText(source, parsing, path ?? "");
        SyntaxTree usings = CSharpSyntaxTree.ParseText(
            string.Concat(
                (path is null ? UsingsOfExpressions : Usings).Select(name => $"global using global::{name};")
            ),
            parsing
        );

        // A deterministic build hashes its output with OpenSSL, which a cluster's nodes may lack. A concurrent one
        // leaves this stack.
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            concurrentBuild: false,
            deterministic: false,
            nullableContextOptions: NullableContextOptions.Enable
        );
        IReadOnlyList<MetadataReference> references = path is null
            ? ReferenceAssemblies.OfExpressions
            : ReferenceAssemblies.All;
        var input = CSharpCompilation.Create("UserModels", [usings, file], references, options);
        (string[] generated, Diagnostic[] refusals) = GrowthModelGenerator.Generate(input, file);
        CSharpCompilation output = input.AddSyntaxTrees(
            generated.Select(text => CSharpSyntaxTree.ParseText(text, parsing))
        );

        using var image = new MemoryStream();
        var withoutChecksum = new EmitOptions(
            pdbChecksumAlgorithm: default(System.Security.Cryptography.HashAlgorithmName)
        );
        Diagnostic[] errors =
        [
            .. output
                .Emit(image, options: withoutChecksum)
                .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error),
        ];

        // Causes before effects: bad syntax, then other mistakes in the C#, then what the generator makes of them.
        IEnumerable<Diagnostic> syntax = file.GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        IEnumerable<Diagnostic> meaning = errors
            .Where(error => error.Location.SourceTree == file)
            .OrderBy(error => error.Location.SourceSpan.Start);
        if (syntax.Concat(meaning).Concat(refusals).Concat(errors).FirstOrDefault() is { } first)
        {
            throw Text.BadInput($"{Place(first, path)}: {first.GetMessage(CultureInfo.InvariantCulture)} ({first.Id})");
        }

        return generated.Length > 0
            ? image.ToArray()
            : throw Text.BadInput(
                $"{path}: The file has no model. Put [GrowthModel(\"my-model\")] above a static method."
            );
    }

    private static string Place(Diagnostic diagnostic, string? path) =>
        diagnostic.Location.GetMappedLineSpan() is { IsValid: true } span && span.Path == path
            ? Text.Invariant($"{path}:{span.StartLinePosition.Line + 1}:{span.StartLinePosition.Character + 1}")
            : path ?? "growth";
}
