using System.Text.RegularExpressions;

namespace Specialized.Compiler.Expressions;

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

    /// <summary>Whether a library's name came before it, as in np.exp.</summary>
    public bool IsQualified { get; private init; }

    /// <summary>What a complaint calls the expression.</summary>
    private string Subject { get; init; } = "";

    /// <summary>The last token is always the end.</summary>
    public static List<ExpressionToken> Split(string expression, string subject)
    {
        List<ExpressionToken> tokens = [];

        // A line of MATLAB or C# ends in a semicolon.
        foreach (Match match in Words().Matches(expression.TrimEnd().TrimEnd(';')))
        {
            ExpressionToken token = Of(match) with { Subject = subject };
            if (match.Groups["other"].Success)
            {
                throw token.Fault($"'{match.Value}' has no meaning in an expression.{Advice(match.Value)}");
            }

            if (tokens.Count == MostTokens)
            {
                throw token.Fault(
                    $"The expression is too long: it has {Words().Count(expression)} numbers, names and signs, and the "
                        + $"limit is {MostTokens}. Write the model in a file."
                );
            }

            tokens.Add(token);
        }

        return [.. tokens, new(Shape.End, "", expression.TrimEnd().Length + 1) { Subject = subject }];
    }

    public BadInputException Fault(InvariantText cause) =>
        Text.BadInput($"{Subject}, column {Column}: {Text.Invariant(cause)}");

    private static ExpressionToken Of(Match match)
    {
        int column = match.Index + 1;
        if (match.Groups["library"].Success)
        {
            string member = match.Groups["name"].Value;
            return member.ToLowerInvariant() switch
            {
                "pi" => new(Shape.Name, "pi", column),
                "e" => new(Shape.Number, Text.Invariant($"{Math.E:R}"), column),
                _ => new(Shape.Name, member, column) { IsQualified = true },
            };
        }

        if (match.Groups["number"].Success)
        {
            return new(Shape.Number, Standard(match.Value), column);
        }

        Shape kind = match.Groups["name"].Success ? Shape.Name : Shape.Symbol;
        return new(kind, Standard(match.Value), column);
    }

    private static string Standard(string word) =>
        word switch
        {
            "**" => "^",
            "×" or "·" or "⋅" or "∗" or ".*" => "*",
            "÷" or "./" => "/",
            "&" => "&&",
            "|" => "||",
            "~=" or "≠" => "!=",
            "≤" => "<=",
            "≥" => ">=",
            "ρ" or "ϱ" => "rho",
            "π" => "pi",
            "ln" => "log",
            _ => Text.Typed(word),
        };

    private static string Advice(string character) =>
        character switch
        {
            "=" => " Give the right-hand side alone, and compare with ==.",
            "." => " A name has only letters, digits and underscores.",
            "@" => " Give the formula alone, without the function around it.",
            [char letter] when char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.OtherNumber =>
                " Write a power with ^.",
            "[" or "]" or "{" or "}" => " Group with round brackets.",
            _ => "",
        };

    [GeneratedRegex(
        """
            (?<number> (?: [0-9]+ (?:_[0-9]+)* \.? [0-9]* | \.[0-9]+ ) (?:[eE][-−–+]?[0-9]+)? )
            | (?<library> (?:System\.)? (?:np|numpy|jnp|math|Math|double)\. )? (?<name> [\p{L}_][\p{L}0-9₀-₉_]* )
            | \*\* | \.[*/^] | [<>=!~]= | && | \|\| | [-−–—‐‑+*×·⋅∗/÷^²³(),?:<>≤≥≠&|]
            | (?<other> \p{Cs}{2} | \S )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Words();
}
