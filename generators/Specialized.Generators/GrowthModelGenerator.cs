using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Specialized.Generators.Emitting;

namespace Specialized.Generators;

/// <summary>
/// Compiles each tagged method to vector loops and derivatives, and lists them all in a catalogue.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class GrowthModelGenerator : IIncrementalGenerator
{
    /// <summary>A class's name is also that of a file, which some systems keep short.</summary>
    private const int LongestClassName = 60;

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ImmutableArray<TaggedMethod>> methods = Tagged(context, TagKind.GrowthModel)
            .Combine(Tagged(context, TagKind.Fecundity))
            .Combine(Tagged(context, TagKind.Dispersal))
            .Select(static (all, _) => all.Left.Left.AddRange(all.Left.Right).AddRange(all.Right));
        IncrementalValueProvider<CatalogueEmitter> catalogue = context.AnalyzerConfigOptionsProvider.Select(
            static (options, _) => Catalogue(options)
        );
        IncrementalValuesProvider<CompiledModel> models = methods.SelectMany(static (all, _) => NameClasses(all));
        IncrementalValueProvider<bool> anyTagged = methods.Select(static (all, _) => all.Length > 0);

        context.RegisterSourceOutput(methods.SelectMany(static (all, _) => Problems(all)), static (output, problem) =>
            output.ReportDiagnostic(problem.ToDiagnostic())
        );
        context.RegisterSourceOutput(models.Combine(catalogue), static (output, pair) =>
            AddModel(output, pair.Left, pair.Right)
        );
        context.RegisterSourceOutput(models.Collect().Combine(catalogue).Combine(anyTagged), static (output, input) =>
            AddCatalogue(output, input.Left.Left, input.Left.Right, anyTagged: input.Right)
        );
    }

    /// <summary>
    /// Does the same for one file, once. The pipeline's caches would be of no use then, and are slow to start.
    /// </summary>
    internal static (string[] Sources, Diagnostic[] Refusals) Generate(Compilation compilation, SyntaxTree file)
    {
        SemanticModel meaning = compilation.GetSemanticModel(file);
        ImmutableArray<TaggedMethod> methods =
        [
            .. from node in file.GetRoot().DescendantNodes()
            where
                node
                    is BaseMethodDeclarationSyntax { AttributeLists.Count: > 0 }
                        or LocalFunctionStatementSyntax { AttributeLists.Count: > 0 }
            let method = (IMethodSymbol)meaning.GetDeclaredSymbol(node)!
            from kind in Enum.GetValues(typeof(TagKind)).Cast<TagKind>()
            from tag in method
                .GetAttributes()
                .Where(tag => tag.AttributeClass?.ToDisplayString() == AttributeOf(kind))
                .Take(1)
            where node.Span.Contains(tag.ApplicationSyntaxReference?.Span ?? default)
            select TaggedMethod.Read(method, node, tag, kind, compilation, CancellationToken.None),
        ];
        CompiledModel[] models = [.. NameClasses(methods)];
        CatalogueEmitter emitter = CatalogueEmitter.Default;
        return (
            methods.IsEmpty ? [] : [.. models.Select(emitter.ModelFile), emitter.CatalogueFile(models)],
            [.. Problems(methods).Select(problem => problem.ToDiagnostic())]
        );
    }

    private static string AttributeOf(TagKind kind) => $"Specialized.{kind}Attribute";

    private static IncrementalValueProvider<ImmutableArray<TaggedMethod>> Tagged(
        IncrementalGeneratorInitializationContext context,
        TagKind kind
    )
    {
        TaggedMethod? Read(GeneratorAttributeSyntaxContext target, CancellationToken cancellation) =>
            target.TargetSymbol is IMethodSymbol method
                ? TaggedMethod.Read(
                    method,
                    target.TargetNode,
                    target.Attributes[0],
                    kind,
                    target.SemanticModel.Compilation,
                    cancellation
                )
                : null;

        return context
            .SyntaxProvider.ForAttributeWithMetadataName(AttributeOf(kind), static (_, _) => true, Read)
            .Where(static method => method is not null)
            .Collect()!;
    }

    private static CatalogueEmitter Catalogue(AnalyzerConfigOptionsProvider options)
    {
        options.GlobalOptions.TryGetValue("build_property.SpecializedCatalogue", out string? name);
        return string.IsNullOrWhiteSpace(name) ? CatalogueEmitter.Default : new(name!.Trim(), IsPublic: true);
    }

    private static void AddModel(SourceProductionContext output, CompiledModel model, CatalogueEmitter emitter)
    {
        if (emitter.IsValid)
        {
            output.AddSource($"{model.ClassName}.g.cs", emitter.ModelFile(model));
        }
    }

    /// <summary>
    /// A refused model still brings a catalogue, so that its diagnostic is not buried under errors about a missing
    /// class.
    /// </summary>
    private static void AddCatalogue(
        SourceProductionContext output,
        ImmutableArray<CompiledModel> models,
        CatalogueEmitter emitter,
        bool anyTagged
    )
    {
        if (!emitter.IsValid)
        {
            output.ReportDiagnostic(new Problem(Rules.CatalogueName, null, emitter.FullName).ToDiagnostic());
        }
        else if (anyTagged || emitter.IsPublic)
        {
            output.AddSource("Catalogue.g.cs", emitter.CatalogueFile(models));
        }
    }

    private static IEnumerable<Problem> Problems(ImmutableArray<TaggedMethod> methods)
    {
        TaggedMethod[] named = [.. methods.Where(method => method.Name.Length > 0)];
        IEnumerable<Problem> duplicates = named
            .GroupBy(method => (method.Name, method.IsDispersal))
            .Where(group => group.Count() > 1)
            .SelectMany(group => group.Select(method => new Problem(Rules.DuplicateName, method.Place, method.Name)));
        IEnumerable<Problem> loneDispersals = named
            .Where(method => !named.Any(other => !other.IsDispersal && other.Name == method.Name))
            .Select(method => new Problem(Rules.LoneDispersal, method.Place, method.Name));
        const string Advice =
            "in its fecundity n is the count, so write [Count] double n here too, or choose another name";
        IEnumerable<Problem> ambiguous = named
            .Where(method =>
                method.HasOtherN && named.Any(other => other.Kind == TagKind.Fecundity && other.Name == method.Name)
            )
            .Select(method => new Problem(Rules.Signature, method.Place, "n", Advice));
        return
        [
            .. duplicates,
            .. loneDispersals,
            .. ambiguous,
            .. methods.Select(method => method.Problem).OfType<Problem>(),
        ];
    }

    private static IEnumerable<CompiledModel> NameClasses(ImmutableArray<TaggedMethod> methods)
    {
        // The names are file names too, so they must differ by more than case.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        IEnumerable<CompiledModel> models = methods
            .GroupBy(method => (method.Name, method.IsDispersal))
            .Where(group => group.Count() == 1)
            .Select(group => group.Single().Model)
            .OfType<CompiledModel>();
        foreach (CompiledModel model in models.OrderBy(model => model.Name, StringComparer.Ordinal))
        {
            IEnumerable<string> words = Regex
                .Matches(model.Name, "[A-Za-z][A-Za-z0-9]*")
                .Cast<Match>()
                .Select(word => word.Value);
            IEnumerable<char> letters = words.SelectMany(word => char.ToUpperInvariant(word[0]) + word.Substring(1));
            string stem = string.Concat(letters.Take(LongestClassName)) + (model.IsDispersal ? "Dispersal" : "Kernel");
            string name = stem;
            for (int copy = 2; !taken.Add(name); copy++)
            {
                name = stem + copy;
            }

            yield return model with
            {
                ClassName = name,
            };
        }
    }
}
