using System.Text.RegularExpressions;
using Specialized.Files;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Specialized.Studies.Definition;

/// <summary>Parses TOML, and forgives a few things that scientists write and TOML forbids.</summary>
internal static partial class StudyFileSyntax
{
    private const int MostDepth = 16;

    public static DocumentSyntax Parse(string text, string path)
    {
        text = TextFile.Tidy(text);
        DocumentSyntax document;
        try
        {
            // Repeats are left to StudyFileTree, which can name both lines.
            document = SyntaxParser.Parse(Forgive(text, path), path, validate: false);
        }
        catch (TomlException fault)
        {
            throw Invalid(fault.Diagnostics);
        }

        return document.HasErrors ? throw Invalid(document.Diagnostics) : document;

        BadInputException Invalid(DiagnosticsBag diagnostics)
        {
            DiagnosticMessage? first = diagnostics
                .Where(item => item.Kind == DiagnosticMessageKind.Error)
                .MinBy(item => (uint)item.Span.Start.Line);
            string[] lines = text.TrimEnd('\n').Split('\n');
            int index = (int)Math.Min((uint)(first?.Span.Start.Line ?? 0), (uint)lines.Length - 1);
            return StudyFileNode.Fault(
                path,
                index + 1,
                $"Invalid TOML in '{lines[index].Trim()}': {first?.Message.TrimEnd('.')}.{Hint(lines[index])}"
            );
        }
    }

    /// <summary>Mends tokens outside strings and comments. Each stays on its line.</summary>
    private static string Forgive(string text, string path)
    {
        int depth = 0;
        return Token()
            .Replace(text, token =>
            {
                depth += token.Value switch
                {
                    "[" or "{" => 1,
                    "]" or "}" => -1,
                    _ => 0,
                };
                if (depth > MostDepth)
                {
                    throw StudyFileNode.Fault(
                        path,
                        text.AsSpan(0, token.Index).Count('\n') + 1,
                        Text.Invariant($"Lists and tables are nested too deeply. The limit is {MostDepth} levels.")
                    );
                }

                if (!token.Groups["word"].Success)
                {
                    if (token.Groups["space"].Success)
                    {
                        return " ";
                    }

                    return token.Groups["fraction"].Success ? $"0{token.Value}" : token.Value;
                }

                // TOML wants quotes around a name such as θ, and its integers end at 2^63, halfway through the seeds.
                string word = token.Value.Replace('−', '-');
                return word.Any(c => !char.IsAscii(c)) || LongInteger().IsMatch(word) ? $"\"{word}\"" : word;
            });
    }

    private static string Hint(string line)
    {
        if (line.AsSpan().ContainsAny("“”„‘’"))
        {
            return " Use straight quotes.";
        }

        if (line.Contains('\\', StringComparison.Ordinal))
        {
            return " Put a path with backslashes in single quotes.";
        }

        if (CommaInNumber().IsMatch(line))
        {
            return " Write numbers as 0.25 or 1e4, and lists in [brackets].";
        }

        return BareText().IsMatch(line) ? " Text needs quotes." : "";
    }

    [GeneratedRegex(
        """"
            "{3}(?>\\[\s\S]|(?!"{3})[^\\])*"{0,5} | '{3}(?>(?!'{3})[\s\S])*'{0,5}
            | "(?>\\.|[^"\\\n])*"? | '[^'\n]*'? | \#.* | [\[\]{}]
            | (?<fraction>(?<=[=,\[\s][-+−]?)\.[0-9]+)
            | (?<space>[\p{Zs}\u200B\uFEFF-[\x20]]) | (?<word>(?<![0-9]\.)(?:[-+−]?[0-9][0-9_]*\.)?[-+−\w]+)
            """",
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex("^[-+]?[1-9][0-9_]{18,}$")]
    private static partial Regex LongInteger();

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex CommaInNumber();

    [GeneratedRegex(@"= *\p{L}")]
    private static partial Regex BareText();
}
