namespace Specialized.Cli.Figures.Drawing;

/// <summary>The room that text takes. The viewer picks the font, so widths are those of a wide one.</summary>
internal static class Lettering
{
    public const double ScriptScale = 0.75;

    private const char Brace = '\uE000';

    /// <summary>Keeps OxyPlot from splitting the text at its subscripts, so that it reaches the canvas whole.</summary>
    public static string Conceal(string text) => Markup.Printable(text).Replace('{', Brace);

    public static string Reveal(string text) => text.Replace(Brace, '{');

    public static double Width(string text, double size) =>
        size * Markup.Runs(text).Sum(run => run.Text.Sum(Width) * (run.Level == 0 ? 1 : ScriptScale));

    /// <summary>Breaks at spaces into at most three lines, and cuts what still does not fit.</summary>
    public static string[] Wrap(string text, double size, double room)
    {
        List<string> lines = [];
        foreach (string word in Markup.Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count == 0 || (lines.Count < 3 && Width($"{lines[^1]} {word}", size) > room))
            {
                lines.Add(word);
            }
            else
            {
                lines[^1] += $" {word}";
            }
        }

        return [.. lines.Select(line => Width(line, size) <= room ? line : Cut(line, size, room))];
    }

    private static string Cut(string line, double size, double room) =>
        line[
            ..Enumerable
                .Range(0, line.Length)
                .TakeWhile(length => Width(line[..length] + "…", size) <= room)
                .LastOrDefault()
        ] + "…";

    private static double Width(char letter) =>
        letter switch
        {
            ' ' or '.' or ',' or ':' or 'i' or 'j' or 'l' or '\'' => 0.31,
            'f' or 'r' or 't' or '-' or '(' or ')' or '/' => 0.4,
            'm' or 'w' or 'M' or 'W' or '@' or '%' or '…' or >= '\u2E80' => 1,
            '=' or '+' or '−' or '×' or '<' or '>' => 0.84,
            _ => char.IsUpper(letter) ? 0.72 : 0.63,
        };
}
