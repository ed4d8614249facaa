namespace Specialized.Reports.Tables;

/// <summary>Sentences and tables, which are laid out only when the screen's width is known.</summary>
internal sealed class TextPage
{
    private const string Indent = "  ";

    private readonly List<Func<int, IEnumerable<string>>> _parts = [];

    /// <summary>Breaks a line between words, and indents the rest.</summary>
    public static IEnumerable<string> Wrap(string line, int width)
    {
        while (line.Length > width)
        {
            int space = line.LastIndexOf(' ', width);
            if (space < 0 || string.IsNullOrWhiteSpace(line[..space]))
            {
                break;
            }

            yield return line[..space].TrimEnd();
            line = Indent + line[(space + 1)..];
        }

        yield return line;
    }

    public TextPage Sentence(string text) => Add(width => Wrap(text, width));

    /// <summary>A line that must stay whole, as a path or a formula must.</summary>
    public TextPage Verbatim(string text) => Add(_ => [text]);

    /// <summary>The first <paramref name="keys"/> columns tell the rows apart.</summary>
    public TextPage Table(IEnumerable<string> headers, IEnumerable<string[]> rows, int keys = 1) =>
        Table(headers, rows, [.. Enumerable.Range(0, keys)]);

    /// <summary>The columns <paramref name="keys"/> tell the rows apart.</summary>
    public TextPage Table(IEnumerable<string> headers, IEnumerable<string[]> rows, int[] keys) =>
        Add(width =>
            new PlainTable(
                [
                    [.. headers],
                    .. rows,
                ],
                keys
            ).Lines(width)
        );

    public IEnumerable<string> Lines(int width) => _parts.SelectMany(part => part(width));

    private TextPage Add(Func<int, IEnumerable<string>> part)
    {
        _parts.Add(part);
        return this;
    }
}
