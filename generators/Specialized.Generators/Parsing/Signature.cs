using Microsoft.CodeAnalysis;

namespace Specialized.Generators.Parsing;

/// <summary>The shape of a tagged method: static double F(double density, double parameter = default, …).</summary>
internal static class Signature
{
    public static void Check(IMethodSymbol method)
    {
        Require(
            method,
            method.MethodKind is MethodKind.Ordinary or MethodKind.LocalFunction && method.IsStatic,
            "make it a static method"
        );
        Require(method, !IsGeneric(method), "remove the type parameters from it and from its class");
        Require(method, IsDouble(method.ReturnType) && method.RefKind == RefKind.None, "return double");
        Require(method, method.Parameters.Length > 0, "take the density as the first parameter, as in (double rho)");
        foreach (IParameterSymbol parameter in method.Parameters)
        {
            Require(
                parameter,
                IsDouble(parameter.Type) && parameter.RefKind == RefKind.None,
                "declare it as a plain double"
            );
            Require(
                parameter,
                Math.Abs(DefaultOf(parameter) ?? 0) < double.PositiveInfinity,
                "give it a finite default, or none"
            );
        }
    }

    public static double? DefaultOf(IParameterSymbol parameter) =>
        parameter.HasExplicitDefaultValue
            ? Convert.ToDouble(parameter.ExplicitDefaultValue, System.Globalization.CultureInfo.InvariantCulture)
            : null;

    public static bool IsDouble(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Double;

    public static bool IsGeneric(IMethodSymbol method) => method.IsGenericMethod || method.ContainingType.IsGenericType;

    private static void Require(ISymbol symbol, bool holds, string advice)
    {
        if (!holds)
        {
            throw new RefusedException(Rules.Signature, symbol.Locations[0], symbol.Name, advice);
        }
    }
}
