using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Specialized.Reports.Tables;

/// <summary>
/// Text with subscripts, as in D_{f}, and superscripts, as in 10^{4}. Nothing else in it has a meaning.
/// </summary>
internal static partial class Markup
{
    /// <summary>Stretches of text, each with its level: −1 below the line, 0 on it, or 1 above.</summary>
    public static IEnumerable<(string Text, int Level)> Runs(string text)
    {
        // Splitting gives plain stretches and scripts in turn.
        static (string Text, int Level) Scripted(string part) => (part[2..^1], part[0] == '^' ? 1 : -1);
        return Script()
            .Split(Printable(text))
            .Select((part, i) => i % 2 == 0 ? (Text: part, Level: 0) : Scripted(part))
            .Where(run => run.Text.Length > 0);
    }

    public static string Plain(string text) => Script().Replace(text, script => script.Value[0] + script.Value[2..^1]);

    /// <summary>On one line, and without the characters that XML cannot hold.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(rune => rune.Value is < ' ' or 0xFFFE or 0xFFFF ? " " : rune.ToString())
        );

    public static string Escaped(string text) => new XText(Printable(text)).ToString();

    public static string Html(string text) =>
        string.Concat(
            Runs(text)
                .Select(run =>
                    run.Level switch
                    {
                        0 => Escaped(run.Text),
                        1 => $"<sup>{Escaped(run.Text)}</sup>",
                        _ => $"<sub>{Escaped(run.Text)}</sub>",
                    }
                )
        );

    [GeneratedRegex(@"([_^]\{[^{}]+\})")]
    private static partial Regex Script();
}
