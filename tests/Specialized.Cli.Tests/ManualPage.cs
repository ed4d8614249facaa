using System.Text.RegularExpressions;

namespace Specialized.Cli.Tests;

/// <summary>The blocks of a page of the manual, and what the page says that each one prints.</summary>
internal static partial class ManualPage
{
    /// <summary>The kinds whose output a page can quote.</summary>
    private static readonly string[] Printing = ["sh", "python", "r"];

    private static readonly string[] Known = [.. Printing, "toml", "csharp", "xml", "bash", "text"];

    /// <summary>Fails if a block is of a kind that nothing would check.</summary>
    public static List<Example> Examples(string page)
    {
        page = page.ReplaceLineEndings("\n");
        Match[] blocks = [.. Block().Matches(page).AsEnumerable()];
        Assert.True(Fence().Count(page) == 2 * blocks.Length, "A block is not closed, or is not fenced with ```.");

        List<Example> examples = [];
        foreach ((int index, Match block) in blocks.Index())
        {
            string kind = block.Groups["kind"].Value;
            string code = block.Groups["code"].Value;
            Assert.True(Known.Contains(kind), $"Nothing checks a block of the kind '{kind}':\n{code}");

            // Examples that follow each other, as Python's and R's do, share the text after the last.
            string after = blocks[index..]
                .Select(later => later.Groups["after"].Value)
                .FirstOrDefault(text => !string.IsNullOrWhiteSpace(text), "");
            if (kind != "text")
            {
                examples.Add(new(kind, code, Excerpts: [], Paragraph(after), Expected(after)));
                continue;
            }

            Assert.True(
                examples.Count > 0 && Printing.Contains(examples[^1].Kind),
                $"A text block shows what the example above it prints, and this one has none:\n{code}"
            );
            examples[^1] = examples[^1] with
            {
                Excerpts = [.. examples[^1].Excerpts, code],
                Warnings = [.. examples[^1].Warnings, .. Printed.Warnings(code)],
            };
        }

        return examples;
    }

    /// <summary>The first paragraph, unless a heading or a table comes first.</summary>
    private static string Paragraph(string text) =>
        Comment().Replace(text, "").Trim().Split("\n\n")[0] is [not ('#' or '|'), ..] paragraph ? paragraph : "";

    private static string[] Expected(string text) =>
        [.. Comment().Matches(text).Select(words => words.Groups[1].Value)];

    [GeneratedRegex(@"^[ >]*(?:```|~~~)", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(
        @"^ *```(?<kind>[^\n]*)\n(?<code>.*?)^ *```$(?<after>.*?)(?=^ *```|\z)",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();

    [GeneratedRegex("<!-- warns: (.+?) -->")]
    private static partial Regex Comment();
}

/// <param name="Kind">The word after its fence.</param>
/// <param name="Code">Its lines.</param>
/// <param name="Excerpts">The text blocks that show its output.</param>
/// <param name="Paragraph">The paragraph after it.</param>
/// <param name="Warnings">Words of each warning that the page shows or expects.</param>
internal sealed record Example(string Kind, string Code, string[] Excerpts, string Paragraph, string[] Warnings)
{
    /// <summary>Each way in which the page is untrue to this outcome.</summary>
    public IEnumerable<string> Faults(Invocation outcome)
    {
        if (outcome.Status != 0)
        {
            return [$"It ends with the status {outcome.Status}."];
        }

        string printed = $"{outcome.Output}\n{outcome.Error}";
        string[] warned = [.. Printed.Warnings(outcome.Error)];
        static bool Says(string warning, string words) =>
            warning.Contains(words.Replace("warning: ", "", StringComparison.Ordinal), StringComparison.Ordinal);

        // A paragraph may also repeat a number that was typed.
        IEnumerable<string> missing = Excerpts
            .SelectMany(excerpt => Printed.MissingFromExcerpt(excerpt, printed))
            .Concat(Kind is "sh" or "python" or "r" ? Printed.MissingFromProse(Paragraph, $"{printed}\n{Code}") : []);
        return
        [
            .. missing.Select(number => $"The page shows {number}, which is not printed."),
            .. warned
                .Where(warning => !Warnings.Any(words => Says(warning, words)))
                .Select(warning => $"The page does not expect this: {warning}"),
            .. Warnings
                .Where(words => !warned.Any(warning => Says(warning, words)))
                .Select(words => $"The page expects a warning that is not given: {words}"),
        ];
    }
}
