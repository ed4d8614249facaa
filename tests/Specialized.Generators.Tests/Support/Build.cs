using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Specialized.Generators.Tests.Support;

/// <summary>A user's project: runs the generator on some files, then compiles and loads the result.</summary>
internal sealed class Build
{
    private const string Usings = "global using System; global using Specialized;";

    private static readonly CSharpParseOptions Parsing = new(documentationMode: DocumentationMode.None);

    private static readonly MetadataReference[] References =
    [
        .. new[] { typeof(object).Assembly, Assembly.Load("System.Runtime"), typeof(GrowthModel).Assembly }.Select(
            assembly => MetadataReference.CreateFromFile(assembly.Location)
        ),
    ];

    private readonly Lazy<Assembly> _assembly;
    private readonly string _catalogue;

    public Build(string[] files, string? catalogue = null)
    {
        _catalogue = catalogue ?? "Specialized.TaggedModels";
        Input = CSharpCompilation.Create(
            "User",
            [Parse(Usings), .. files.Select(Parse)],
            References,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release
            )
        );
        Driver = CSharpGeneratorDriver
            .Create(
                [new GrowthModelGenerator().AsSourceGenerator()],
                null,
                Parsing,
                new Options(catalogue),
                new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)
            )
            .RunGeneratorsAndUpdateCompilation(
                Input,
                out Compilation output,
                out ImmutableArray<Diagnostic> diagnostics
            );
        Diagnostics = diagnostics;
        _assembly = new(() => Load(output));
    }

    public Compilation Input { get; }

    public GeneratorDriver Driver { get; }

    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public string Generated => string.Concat(Driver.GetRunResult().GeneratedTrees);

    public Type CatalogueClass => _assembly.Value.GetType(_catalogue, throwOnError: true)!;

    public ModelCatalogue Catalogue => (ModelCatalogue)CatalogueClass.GetProperty("Catalogue")!.GetValue(null)!;

    public static Build Of(params string[] files) => new(files);

    /// <summary>One model per body, named by its index, with the parameters a = 0.7 and b = 3.</summary>
    public static Build OfBodies(IEnumerable<string> bodies) =>
        Of(
            "using static System.Math; static class Models {\n"
                + string.Concat(
                    bodies.Select(
                        (body, i) =>
                            $"[GrowthModel(\"{i}\")] static double M{i}(double rho, double a = 0.7, double b = "
                            + $"3) {(body.StartsWith('{') ? body : $"=> {body};")}\n"
                    )
                )
                + "}"
        );

    public static SyntaxTree Parse(string file) => CSharpSyntaxTree.ParseText(file, Parsing);

    /// <summary>The tagged method itself, as the C# compiler built it.</summary>
    public Func<double, double> Original(GrowthFunction growth)
    {
        MethodInfo method = _assembly
            .Value.GetTypes()
            .SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .First(method => method.GetCustomAttribute<GrowthModelAttribute>()?.Name == growth.Model.Name);
        return rho => (double)method.Invoke(null, [rho, .. growth.Parameters.Values])!;
    }

    private Assembly Load(Compilation output)
    {
        Assert.Empty(Diagnostics);
        using var image = new MemoryStream();
        ImmutableArray<Diagnostic> diagnostics = output.Emit(image).Diagnostics;

        // Users build with warnings as errors, so generated code may raise none.
        Assert.DoesNotContain(diagnostics, diagnostic =>
            diagnostic.Severity == DiagnosticSeverity.Error
            || (
                diagnostic.Severity == DiagnosticSeverity.Warning
                && !Input.SyntaxTrees.Contains(diagnostic.Location.SourceTree)
            )
        );
        return Assembly.Load(image.ToArray());
    }

    private sealed class Options(string? catalogue) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Properties(catalogue);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Properties(string? catalogue) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) =>
            (value = key == "build_property.SpecializedCatalogue" ? catalogue : null) is not null;
    }
}
