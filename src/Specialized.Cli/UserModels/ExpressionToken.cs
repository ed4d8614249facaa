using System.Text.RegularExpressions;

namespace Specialized.Cli.UserModels;

/// <summary>A word of a growth expression, in its standard spelling. Columns count from 1.</summary>
internal sealed partial record ExpressionToken(ExpressionToken.Shape Kind, string Word, int Column)
{
    // The compiler recurses once for each operator.
    private const int MostTokens = 1000;

    public enum Shape
    {
        Number,
        Name,
        Symbol,
        End,
    }

    /// <summary>The last token is always the end.</summary>
    public static List<ExpressionToken> Split(string expression)
    {
        List<ExpressionToken> tokens = [];
        foreach (Match match in Words().Matches(expression))
        {
            Shape kind = match.Groups["number"].Success ? Shape.Number : match.Groups["name"].Success ? Shape.Name : Shape.Symbol;
            var token = new ExpressionToken(kind, Standard(match.Value), match.Index + 1);
            tokens.Add(match.Groups["other"].Success ? throw token.Fault($"'{match.Value}' has no meaning in an expression.{Advice(match.Value)}")
                : tokens.Count == MostTokens ? throw token.Fault($"The expression is too long. Write the model in a file.")
                : token);
        }

        return [.. tokens, new(Shape.End, "", expression.TrimEnd().Length + 1)];
    }

    public BadInputException Fault(FormattableString cause) => Text.BadInput($"growth, column {Column}: {Text.Invariant(cause)}");

    private static string Standard(string word) => word switch
    {
        "**" => "^",
        "×" or "·" or "⋅" => "*",
        "≤" => "<=",
        "≥" => ">=",
        "ρ" or "ϱ" => "rho",
        "π" => "pi",
        "ln" => "log",
        _ => word.Replace('−', '-'),
    };

    private static string Advice(string character) => character switch
    {
        "=" => " Give the right-hand side alone, and compare with ==.",
        "²" or "³" => " Write a power with ^.",
        "[" or "]" or "{" or "}" => " Group with round brackets.",
        _ => "",
    };

    [GeneratedRegex(@"(?<number>(?:[0-9]+(?:_[0-9]+)*\.?[0-9]*|\.[0-9]+)(?:[eE][-−+]?[0-9]+)?)|(?<name>[\p{L}_][\p{L}0-9_]*)|\*\*|[<>=!]=|&&|\|\||[-−+*×·⋅/^(),?:<>≤≥]|(?<other>\p{Cs}{2}|\S)")]
    private static partial Regex Words();
}
