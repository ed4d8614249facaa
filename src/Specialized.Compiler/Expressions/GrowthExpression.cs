using System.Text;
using Specialized.Files;
using Specialized.Models;

namespace Specialized.Compiler.Expressions;

/// <summary>The model file that an expression stands for.</summary>
internal static class GrowthExpression
{
    public static string ToFile(ModelCode expression)
    {
        (string code, IReadOnlyList<string> parameters) = ExpressionParser.Parse(expression);
        bool counts = !expression.HasParameterN && parameters.Contains(CapacityParameter.CountName);

        // The name keys random streams and result folders, so the parser's C# for an expression must never change.
        string hash = DurableFiles.Hash(Encoding.UTF8.GetBytes(counts ? $"{code} counting" : code));
        string name = $"{Text.Kebab(expression.Kind)}-{hash[..8]}";

        // A dispersal factor is compiled like a growth rate, and joined to its model afterwards.
        string tag = expression.Kind == ExpressionKind.Fecundity ? "Fecundity" : "GrowthModel";

        // Unlike "= 0.01", these attributes may come before a parameter that has no default.
        string Attributes(string parameter) =>
            parameter switch
            {
                "r0" or "g0" => "[Optional, DefaultParameterValue(0.01)] ",
                CapacityParameter.CountName when counts => "[Count] ",
                _ => "",
            };

        IEnumerable<string> declarations = parameters.Select(parameter =>
            $", {Attributes(parameter)}double @{parameter}"
        );
        return $$"""
            using System.Runtime.InteropServices;

            static class Expression
            {
                [{{tag}}("{{name}}")]
                static double Rate(double rho{{string.Concat(declarations)}}) => {{code}};

            {{ExpressionFunctions.Helpers}}
            }
            """;
    }
}
