using System.Text;

namespace Specialized.Generators.Emitting;

/// <summary>Indented lines, with the same line ends on every system.</summary>
internal sealed class SourceWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;

    public void Line(string lines = "")
    {
        foreach (string line in lines.Replace("\r", "").Split('\n'))
        {
            _text.Append(' ', line.Length > 0 ? 4 * _depth : 0).Append(line).Append('\n');
        }
    }

    public void Block(string header, Action body)
    {
        Line(header);
        Line("{");
        _depth++;
        body();
        _depth--;
        Line("}");
    }

    /// <summary>The lines, without the last line end.</summary>
    public override string ToString() => _text.ToString().TrimEnd('\n');
}
