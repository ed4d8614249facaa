using System.Net;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Specialized.Generators.Parsing;

/// <summary>
/// Reads a method's summary as plain text. It reads the comment itself, since the compiler parses none when no
/// documentation is generated, and drops one that is not well-formed XML, such as "for rho &lt; 1".
/// </summary>
internal static class Summary
{
    public static string Of(SyntaxNode method)
    {
        IEnumerable<string> lines = method
            .GetLeadingTrivia()
            .Where(trivia =>
                trivia.Kind() is SyntaxKind.SingleLineDocumentationCommentTrivia or SyntaxKind.SingleLineCommentTrivia
            )
            .SelectMany(trivia => trivia.ToFullString().Split('\r', '\n'))
            .Select(line => Regex.Match(line, @"^\s*///(?!/)(.*)").Groups[1].Value);
        string comment = string.Join(" ", lines);

        // Without the tag, the summary is whatever comes before the other sections.
        Match tagged = Regex.Match(comment, @"<summary\s*>(.*?)</summary\s*>");
        string text = tagged.Success
            ? tagged.Groups[1].Value
            : Regex.Replace(comment, @"<(param|returns|remarks|example|inheritdoc)\b.*", "");
        text = Regex.Replace(text, @"<!\[CDATA\[(.*?)\]\]>", data => WebUtility.HtmlEncode(data.Groups[1].Value));
        text = Regex.Replace(text, """<\w+\s+\w+\s*=\s*["']([^"']*)["']\s*/>""", "$1");
        text = Regex.Replace(text, @"</?(para|br)\s*/?>", " ");
        text = Regex.Replace(text, """</?(summary|a|b|c|i|em|code|see|sub|sup)(\s+\w+\s*=\s*"[^"]*")*\s*>""", "");
        return Regex.Replace(WebUtility.HtmlDecode(text), @"\s+", " ").Trim();
    }
}
