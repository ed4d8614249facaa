using Microsoft.CodeAnalysis;
using Specialized.Generators.Expressions;

namespace Specialized.Generators.Parsing;

/// <summary>
/// What a tagged method's parameters stand for. The first is the density, unless it is the count. The count is ρ·N, so
/// a method that takes it has the model parameter N, whether it declares that or not.
/// </summary>
internal sealed class Variables
{
    private const string Capacity = "N";

    private readonly IMethodSymbol _method;
    private readonly TagKind _kind;

    public Variables(IMethodSymbol method, TagKind kind)
    {
        _method = method;
        _kind = kind;
        IParameterSymbol[] own = [.. method.Parameters.Skip(1).Where(parameter => !IsCount(parameter))];
        List<(string, double?)> parameters =
        [
            .. own.Select(parameter => (parameter.Name, Signature.DefaultOf(parameter))),
        ];
        if (method.Parameters.Any(IsCount))
        {
            IParameterSymbol? capacity = own.FirstOrDefault(parameter => parameter.Name == Capacity);
            if (capacity is null)
            {
                parameters.Add((Capacity, null));
            }
            else if (capacity.HasExplicitDefaultValue)
            {
                throw new RefusedException(
                    Rules.Signature,
                    capacity.Locations[0],
                    Capacity,
                    "beside the count it is the carrying capacity, so give it no default"
                );
            }
        }

        Parameters = parameters;
        string density = IsCount(method.Parameters[0]) ? "rho" : method.Parameters[0].Name;
        Names = [density, .. Parameters.Select(parameter => parameter.Name)];
    }

    public bool UsesCount => _method.Parameters.Any(IsCount);

    /// <summary>Whether it has a parameter that would be the count in a fecundity, and is none here.</summary>
    public bool HasOtherN => _method.Parameters.Any(parameter => IsBareN(parameter) && !IsCount(parameter));

    /// <summary>The model's parameters.</summary>
    public IReadOnlyList<(string Name, double? Default)> Parameters { get; }

    /// <summary>The density's name, then the parameters'.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>What the method is called with.</summary>
    public Expr[] Arguments(ExprGraph graph)
    {
        Expr Named(string name) => graph.Parameter(Parameters.TakeWhile(parameter => parameter.Name != name).Count());

        Expr Argument(IParameterSymbol parameter, int place)
        {
            if (IsCount(parameter))
            {
                return graph.Apply(Op.Count, graph.Density * Named(Capacity));
            }

            return place == 0 ? graph.Density : Named(parameter.Name);
        }

        return [.. _method.Parameters.Select(Argument)];
    }

    private static bool IsBareN(IParameterSymbol parameter) =>
        parameter is { Name: "n", HasExplicitDefaultValue: false };

    /// <summary>
    /// Growth rates and dispersal factors may have an ordinary parameter n, so theirs needs the attribute.
    /// </summary>
    private bool IsCount(IParameterSymbol parameter) =>
        (_kind == TagKind.Fecundity && IsBareN(parameter))
        || parameter.GetAttributes().Any(tag => tag.AttributeClass?.ToDisplayString() == "Specialized.CountAttribute");
}
