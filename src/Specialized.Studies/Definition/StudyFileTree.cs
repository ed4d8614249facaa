using System.Globalization;
using Tomlyn.Syntax;
using Shape = Specialized.Studies.Definition.StudyFileNode.Shape;

namespace Specialized.Studies.Definition;

/// <summary>
/// Builds one tree from TOML's syntax, whether a table is written inline, with dots or under a header. Tomlyn's own
/// TomlTable cannot serve, as of version 2.11. It silently drops the sweeps above a table that stands between two of
/// them, and the first of two equal keys, and it has no line for a sweep or for an item of a list.
/// </summary>
internal sealed class StudyFileTree(string path)
{
    private readonly Dictionary<(StudyFileNode Table, string Name), StudyFileNode> _entries = [];

    /// <summary>Tables that so far only appear within a longer name, and may still get a header.</summary>
    private readonly HashSet<StudyFileNode> _implied = [];

    /// <summary>Lists made of [[headers]].</summary>
    private readonly HashSet<StudyFileNode> _growing = [];

    public StudyFileNode Build(DocumentSyntax document)
    {
        var root = new StudyFileNode(path, 1, "", Shape.Table);
        Fill(root, document.KeyValues);
        foreach (TableSyntaxBase header in document.Tables)
        {
            Fill(Open(root, header), header.Items);
        }

        return root;
    }

    private static int LineOf(SyntaxNode syntax) => syntax.Span.Start.Line + 1;

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private StudyFileNode Open(StudyFileNode root, TableSyntaxBase header)
    {
        (StudyFileNode parent, string name) = Descend(root, header.Name!);
        var table = new StudyFileNode(path, LineOf(header.Name!), name, Shape.Table);
        StudyFileNode? known = _entries.GetValueOrDefault((parent, name));
        if (header is not TableArraySyntax)
        {
            return known is not null && _implied.Remove(known) ? known : Add(parent, table);
        }

        if (known is null || !_growing.Contains(known))
        {
            known = Add(parent, new StudyFileNode(path, table.Line, name, Shape.List));
            _growing.Add(known);
        }

        known.Children.Add(table);
        return table;
    }

    private StudyFileNode Fill(StudyFileNode table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            (StudyFileNode parent, string name) = Descend(table, pair.Key!);
            Add(parent, Convert(pair.Value, name, LineOf(pair.Key!)));
        }

        return table;
    }

    /// <summary>The table that holds the last part of a dotted key, and that part.</summary>
    private (StudyFileNode Table, string Name) Descend(StudyFileNode table, KeySyntax key)
    {
        string name = NameOf(key.Key);
        foreach (DottedKeyItemSyntax part in key.DotKeys)
        {
            StudyFileNode? known = _entries.GetValueOrDefault((table, name));
            if (known is not null && _growing.Contains(known))
            {
                table = known.Children[^1];
            }
            else if (known?.Kind == Shape.Table)
            {
                table = known;
            }
            else
            {
                table = Add(table, new StudyFileNode(path, LineOf(key), name, Shape.Table));
                _implied.Add(table);
            }

            name = NameOf(part.Key);
        }

        return (table, name);
    }

    private StudyFileNode Add(StudyFileNode table, StudyFileNode entry)
    {
        if (!_entries.TryAdd((table, entry.Name), entry))
        {
            throw entry.Repeats(_entries[(table, entry.Name)]);
        }

        table.Children.Add(entry);
        return entry;
    }

    private StudyFileNode Convert(ValueSyntax? value, string name, int line)
    {
        return value switch
        {
            StringValueSyntax text => Node(Shape.Text, text.Value),
            IntegerValueSyntax { Token.Text: ['0', 'x' or 'o' or 'b', ..] } bits => Node(
                Shape.Number,
                unchecked((ulong)bits.Value).ToString(CultureInfo.InvariantCulture)
            ),
            IntegerValueSyntax whole => Node(Shape.Number, whole.Token?.Text),
            FloatValueSyntax real => Node(Shape.Number, real.Token?.Text),
            BooleanValueSyntax truth => Node(Shape.Boolean, truth.Value ? "true" : "false"),
            DateTimeValueSyntax => Node(Shape.Date),
            InlineTableSyntax table => Fill(Node(Shape.Table), table.Items.Select(item => item.KeyValue!)),
            ArraySyntax list => List(list),
            _ => throw StudyFileNode.Fault(path, line, $"{name} has no value."),
        };

        StudyFileNode Node(Shape kind, string? text = null) => new(path, line, name, kind, text ?? "");

        StudyFileNode List(ArraySyntax list)
        {
            StudyFileNode node = Node(Shape.List);
            node.Children.AddRange(list.Items.Select(item => Convert(item.Value, name, LineOf(item))));
            return node;
        }
    }
}
