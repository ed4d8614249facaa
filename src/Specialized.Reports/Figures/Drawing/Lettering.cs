using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>The room that text takes. The viewer picks the font, so widths are those of a wide one.</summary>
internal static class Lettering
{
    public const double ScriptScale = 0.75;

    private const int MostLines = 3;

    // From Unicode's private use area.
    private const char Brace = '\uE000';
    private const char Break = '\uE001';

    /// <summary>Keeps OxyPlot from splitting the text at its subscripts, so that it reaches the canvas whole.</summary>
    public static string Conceal(string text) => Markup.Printable(text).Replace('{', Brace);

    /// <summary>Several lines as one text, which only the canvas breaks.</summary>
    public static string Conceal(string[] lines) => string.Join(Break, lines.Select(Conceal));

    public static string[] Lines(string concealed) => Reveal(concealed).Split(Break);

    public static string Reveal(string text) => text.Replace(Brace, '{');

    public static double Width(string text, double size) =>
        size * Markup.Runs(text).Sum(run => run.Text.Sum(Width) * (run.Level == 0 ? 1 : ScriptScale));

    /// <summary>Breaks at spaces into at most three lines, and cuts what still does not fit.</summary>
    public static string[] Wrap(string text, double size, double room)
    {
        List<string> lines = [];
        foreach (string word in Markup.Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count == 0 || (lines.Count < MostLines && Width($"{lines[^1]} {word}", size) > room))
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

    /// <summary>In units of the font's size.</summary>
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
