using System.Text;
using Specialized.Files;
using Specialized.Reports.Figures;
using Specialized.Reports.Tables;

namespace Specialized.Reports.Pages;

/// <summary>
/// A page that needs no other file, no network and no script. Every text is escaped, and all but the title may hold
/// <see cref="Markup"/>.
/// </summary>
internal sealed class HtmlPage(string title)
{
    /// <summary>The pages of format 1 are known by this start too.</summary>
    private const string Opening = """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        """;

    private const string Style = """
        body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff;
          max-width: 1260px; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
        h1 { line-height: 1.2 }
        h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc }
        p, figcaption, li { max-width: 62em }
        pre { font-size: 17px; white-space: pre-wrap; background: #f6f6f6; padding: .6em .8em }
        sub, sup { line-height: 0 }
        figure { margin: 2em 0; break-inside: avoid }
        svg { max-width: 100%; height: auto }
        .table { overflow: auto; max-height: 40em }
        table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
        th, td { padding: .25em .5em; text-align: left; white-space: nowrap; border-bottom: 1px solid #e2e2e2 }
        th { position: sticky; top: 0; background: #f2f2f2 }
        @media print { .table { max-height: none } }
        """;

    private readonly StringBuilder _body = new();

    public HtmlPage Heading(string text) => Add($"<h2>{Markup.Html(text)}</h2>");

    public HtmlPage Paragraph(string text) => Add($"<p>{Markup.Html(text)}</p>");

    /// <summary>What a user typed, letter for letter.</summary>
    public HtmlPage Code(IEnumerable<string> lines) =>
        Add($"<pre>{string.Join('\n', lines.Select(Markup.Escaped))}</pre>");

    public HtmlPage List(IEnumerable<string> items) =>
        Add($"<ul>\n{string.Concat(items.Select(item => $"<li>{Markup.Html(item)}</li>\n"))}</ul>");

    /// <summary>A column in which no row has anything is left out.</summary>
    public HtmlPage Table(IEnumerable<string> headers, IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        bool IsUsed(int column) => all.Any(row => row[column] is not ("" or NumberText.Missing));
        int[] used = [.. Enumerable.Range(0, headers.Count()).Where(IsUsed)];
        string Shown(string tag, string[] cells) => Row(tag, used.Select(column => cells[column]));
        return Add(
            "<div class=\"table\"><table>\n"
                + $"{Shown("th", [.. headers])}{string.Concat(all.Select(row => Shown("td", row)))}</table></div>"
        );
    }

    public HtmlPage Figure(Figure figure) =>
        Add(
            $"<figure>\n{figure.ToSvg()}<figcaption><b>{Markup.Html(figure.Title.TrimEnd('.'))}.</b> "
                + $"{Markup.Html(figure.Caption)}</figcaption>\n</figure>"
        );

    /// <returns>The path that was written.</returns>
    public string Write(OwnFiles files, string name) => files.Write(name, ToString(), Opening);

    public override string ToString() =>
        $"""
            {Opening}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Markup.Escaped(title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{Markup.Escaped(title)}</h1>
            {_body}</body>
            </html>

            """;

    private static string Row(string tag, IEnumerable<string> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Markup.Html(cell)}</{tag}>"))}</tr>\n";

    private HtmlPage Add(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }
}
