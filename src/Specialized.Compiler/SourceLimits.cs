using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Specialized.Compiler;

/// <summary>
/// Refuses a file that would overflow the compiler's stack, which no program survives. It looks only at the words,
/// since the parser itself recurses. The limits are far beyond any model that the generator accepts.
/// </summary>
internal static class SourceLimits
{
    private const int DeepestBrackets = 1000;
    private const int LongestStatement = 20_000;

    /// <summary>Each of these may nest what follows one level deeper, without any bracket.</summary>
    private const int MostBranches = 4000;

    /// <summary>
    /// A stack on which the file compiles if it is within the limits. Address space may be scarce, so a short file gets
    /// less.
    /// </summary>
    public static int StackBytes(string source) => (int)Math.Min((8 << 20) + 4096L * source.Length, 256 << 20);

    public static void Require(string source, string path)
    {
        int depth = 0;
        int words = 0;
        int branches = 0;
        foreach (SyntaxToken token in SyntaxFactory.ParseTokens(source))
        {
            SyntaxKind kind = token.Kind();
            depth += kind is SyntaxKind.OpenParenToken or SyntaxKind.OpenBraceToken or SyntaxKind.OpenBracketToken
                ? 1
                : 0;
            depth -=
                kind is SyntaxKind.CloseParenToken or SyntaxKind.CloseBraceToken or SyntaxKind.CloseBracketToken
                && depth > 0
                    ? 1
                    : 0;
            words = kind == SyntaxKind.SemicolonToken ? 0 : words + 1;
            branches += kind is SyntaxKind.IfKeyword or SyntaxKind.QuestionToken ? 1 : 0;

            // The holes of an interpolated string hide code within one word.
            int hidden =
                kind == SyntaxKind.InterpolatedStringToken
                    ? token.Text.Count(letter => letter is '(' or '{' or '[')
                    : 0;
            string? fault = null;
            if (depth + hidden > DeepestBrackets)
            {
                fault = Text.Invariant($"Brackets are nested more than {DeepestBrackets} deep.");
            }
            else if (words > LongestStatement)
            {
                fault = Text.Invariant(
                    $"This statement has more than {LongestStatement} words, which is too large a model."
                );
            }
            else if (branches > MostBranches)
            {
                fault = Text.Invariant(
                    $"The file has more than {MostBranches} conditionals, which is too large a model."
                );
            }

            if (fault is not null)
            {
                LinePosition place = SourceText.From(source).Lines.GetLinePosition(token.SpanStart);
                throw Text.BadInput($"{path}:{place.Line + 1}:{place.Character + 1}: {fault}");
            }
        }
    }
}
