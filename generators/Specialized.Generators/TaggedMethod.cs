using Microsoft.CodeAnalysis;
using Specialized.Generators.Emitting;
using Specialized.Generators.Expressions;
using Specialized.Generators.Parsing;

namespace Specialized.Generators;

/// <summary>
/// What became of one tagged method: a model or a problem. It holds only values, so the pipeline can cache it.
/// </summary>
internal sealed record TaggedMethod(string Name, TagKind Kind, Place Place, CompiledModel? Model, Problem? Problem)
{
    public bool IsDispersal => Kind == TagKind.Dispersal;

    /// <inheritdoc cref="Variables.HasOtherN"/>
    public bool HasOtherN { get; init; }

    public static TaggedMethod Read(
        IMethodSymbol method,
        SyntaxNode node,
        AttributeData attribute,
        TagKind kind,
        Compilation compilation,
        CancellationToken cancellation
    )
    {
        string name = attribute.ConstructorArguments is [{ Value: string given }] ? given : "";
        Place place = Place.Of((attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) ?? node).GetLocation());
        if (string.IsNullOrWhiteSpace(name))
        {
            return new TaggedMethod("", kind, place, null, new Problem(Rules.EmptyName, place, method.Name));
        }

        try
        {
            (Expr rate, Variables variables) = MethodParser.Parse(method, kind, compilation, cancellation);
            string symbol = kind switch
            {
                TagKind.Fecundity => "w",
                TagKind.Dispersal => "d",
                _ => "r",
            };
            var model = new CompiledModel(
                name,
                Summary.Of(node),
                Formula.Of(rate, variables.Names),
                Fingerprint.Of(rate),
                node.ToString().Replace("\r\n", "\n"),
                CatalogueEmitter.Parameters(variables.Parameters),
                GrowthEmitter.Emit(rate, variables.Names, symbol),
                kind,
                variables.UsesCount
            );
            return new TaggedMethod(name, kind, place, model, null) { HasOtherN = variables.HasOtherN };
        }
        catch (RefusedException refusal)
        {
            return new TaggedMethod(name, kind, place, null, refusal.Problem);
        }
    }
}

/// <summary>One model's text and code. It has no location, so moving the method changes nothing.</summary>
internal sealed record CompiledModel(
    string Name,
    string Summary,
    string Formula,
    string Fingerprint,
    string Source,
    string Parameters,
    string Class,
    TagKind Kind,
    bool UsesCount,
    string ClassName = ""
)
{
    public bool IsDispersal => Kind == TagKind.Dispersal;
}

/// <summary>What a tagged method returns. Each is named as its attribute is.</summary>
internal enum TagKind
{
    GrowthModel,
    Fecundity,
    Dispersal,
}
