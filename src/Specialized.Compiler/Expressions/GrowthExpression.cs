using System.Text;
using Specialized.Files;

namespace Specialized.Compiler.Expressions;

/// <summary>The model file that an expression stands for.</summary>
internal static class GrowthExpression
{
    public static string ToFile(string expression)
    {
        (string code, IReadOnlyList<string> parameters) = ExpressionParser.Parse(expression);

        // The name keys random streams and result folders, so the parser's C# for an expression must never change.
        string name = $"growth-{DurableFiles.Hash(Encoding.UTF8.GetBytes(code))[..8]}";

        // Unlike "= 0.01", these attributes may come before a parameter that has no default.
        IEnumerable<string> declarations = parameters.Select(parameter =>
            $", {(parameter is "r0" or "g0" ? "[Optional, DefaultParameterValue(0.01)] " : "")}double @{parameter}"
        );
        return $$"""
            using System.Runtime.InteropServices;

            static class Expression
            {
                [GrowthModel("{{name}}")]
                static double Rate(double rho{{string.Concat(declarations)}}) => {{code}};

            {{ExpressionFunctions.Helpers}}
            }
            """;
    }
}
