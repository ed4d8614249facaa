using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Specialized.Generators.Emitting;

namespace Specialized.Generators;

/// <summary>Compiles each [GrowthModel] method to vector loops and derivatives, and lists them all in a catalogue.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class GrowthModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ImmutableArray<TaggedMethod>> Tagged(string attribute, bool isDispersal) => context.SyntaxProvider
            .ForAttributeWithMetadataName(attribute, static (_, _) => true, (target, cancellation) =>
                target.TargetSymbol is IMethodSymbol ? TaggedMethod.Read(target, isDispersal, cancellation) : null)
            .Where(static method => method is not null)
            .Collect()!;
        IncrementalValueProvider<ImmutableArray<TaggedMethod>> methods = Tagged("Specialized.GrowthModelAttribute", isDispersal: false)
            .Combine(Tagged("Specialized.DispersalAttribute", isDispersal: true))
            .Select(static (pair, _) => pair.Left.AddRange(pair.Right));
        IncrementalValueProvider<CatalogueEmitter> catalogue = context.AnalyzerConfigOptionsProvider.Select(static (options, _) =>
            options.GlobalOptions.TryGetValue("build_property.SpecializedCatalogue", out string? name) && !string.IsNullOrWhiteSpace(name)
                ? new CatalogueEmitter(name.Trim(), IsPublic: true)
                : CatalogueEmitter.Default);
        IncrementalValuesProvider<CompiledModel> models = methods.SelectMany(static (all, _) => NameClasses(all));

        context.RegisterSourceOutput(methods.SelectMany(static (all, _) => Problems(all)), static (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));
        context.RegisterSourceOutput(models.Combine(catalogue), static (output, pair) =>
        {
            if (pair.Right.IsValid)
            {
                output.AddSource($"{pair.Left.ClassName}.g.cs", pair.Right.ModelFile(pair.Left));
            }
        });

        // A refused model still brings a catalogue, so that its diagnostic is not buried under errors about a missing class.
        context.RegisterSourceOutput(models.Collect().Combine(catalogue).Combine(methods.Select(static (all, _) => all.Length > 0)), static (output, input) =>
        {
            ((ImmutableArray<CompiledModel> all, CatalogueEmitter emitter), bool anyTagged) = input;
            if (!emitter.IsValid)
            {
                output.ReportDiagnostic(new Problem(Rules.CatalogueName, null, emitter.FullName).ToDiagnostic());
            }
            else if (anyTagged || emitter.IsPublic)
            {
                output.AddSource("Catalogue.g.cs", emitter.CatalogueFile(all));
            }
        });
    }

    private static IEnumerable<Problem> Problems(ImmutableArray<TaggedMethod> methods) => methods
        .Where(method => method.Name.Length > 0)
        .GroupBy(method => (method.Name, method.IsDispersal))
        .Where(group => group.Count() > 1)
        .SelectMany(group => group.Select(method => new Problem(Rules.DuplicateName, method.Place, method.Name)))
        .Concat(methods.Where(method => method.Name.Length > 0 && !methods.Any(other => !other.IsDispersal && other.Name == method.Name))
            .Select(method => new Problem(Rules.LoneDispersal, method.Place, method.Name)))
        .Concat(methods.Select(method => method.Problem).OfType<Problem>());

    private static IEnumerable<CompiledModel> NameClasses(ImmutableArray<TaggedMethod> methods)
    {
        // The names are file names too, so they must differ by more than case.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        IEnumerable<CompiledModel> models = methods.GroupBy(method => (method.Name, method.IsDispersal)).Where(group => group.Count() == 1).Select(group => group.Single().Model).OfType<CompiledModel>();
        foreach (CompiledModel model in models.OrderBy(model => model.Name, StringComparer.Ordinal))
        {
            IEnumerable<string> words = Regex.Matches(model.Name, "[A-Za-z][A-Za-z0-9]*").Cast<Match>().Select(word => word.Value);
            string stem = string.Concat(words.SelectMany(word => char.ToUpperInvariant(word[0]) + word.Substring(1)).Take(60)) + (model.IsDispersal ? "Dispersal" : "Kernel");
            string name = stem;
            for (int copy = 2; !taken.Add(name); copy++)
            {
                name = stem + copy;
            }

            yield return model with { ClassName = name };
        }
    }
}
