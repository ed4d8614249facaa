using Microsoft.CodeAnalysis;
using Specialized.Generators.Emitting;
using Specialized.Generators.Expressions;
using Specialized.Generators.Parsing;

namespace Specialized.Generators;

/// <summary>
/// What became of one tagged method: a model or a problem. It holds only values, so the pipeline can cache it.
/// </summary>
internal sealed record TaggedMethod(string Name, bool IsDispersal, Place Place, CompiledModel? Model, Problem? Problem)
{
    public static TaggedMethod Read(
        GeneratorAttributeSyntaxContext context,
        bool isDispersal,
        CancellationToken cancellation
    )
    {
        var method = (IMethodSymbol)context.TargetSymbol;
        AttributeData attribute = context.Attributes[0];
        string name = attribute.ConstructorArguments is [{ Value: string given }] ? given : "";
        Place place = Place.Of(
            (attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) ?? context.TargetNode).GetLocation()
        );
        if (string.IsNullOrWhiteSpace(name))
        {
            return new TaggedMethod("", isDispersal, place, null, new Problem(Rules.EmptyName, place, method.Name));
        }

        try
        {
            Expr rate = MethodParser.Parse(method, context.SemanticModel.Compilation, cancellation);
            string[] variables = [.. method.Parameters.Select(parameter => parameter.Name)];
            string parameters = CatalogueEmitter.Parameters(
                method.Parameters.Skip(1).Select(parameter => (parameter.Name, Signature.DefaultOf(parameter)))
            );
            var model = new CompiledModel(
                name,
                Summary.Of(context.TargetNode),
                Formula.Of(rate, variables),
                Fingerprint.Of(rate),
                context.TargetNode.ToString().Replace("\r\n", "\n"),
                parameters,
                GrowthEmitter.Emit(rate, variables, isDispersal ? "d" : "r"),
                isDispersal
            );
            return new TaggedMethod(name, isDispersal, place, model, null);
        }
        catch (RefusedException refusal)
        {
            return new TaggedMethod(name, isDispersal, place, null, refusal.Problem);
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
    bool IsDispersal,
    string ClassName = ""
);
