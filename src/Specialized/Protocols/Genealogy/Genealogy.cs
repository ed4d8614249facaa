namespace Specialized;

/// <summary>
/// The family tree of one sample. Its nodes are the sampled individuals, then their common ancestors from young to old.
/// </summary>
public sealed class Genealogy
{
    private readonly GenealogyNode[] _nodes;

    internal Genealogy(GenealogyNode[] nodes)
    {
        _nodes = nodes;
        Sample = nodes.Count(node => node.Time == 0);
    }

    /// <summary>The number of sampled individuals.</summary>
    public int Sample { get; }

    /// <summary>
    /// The last is the root. A node has more than two children where several lineages had one parent.
    /// </summary>
    public IReadOnlyList<GenealogyNode> Nodes => _nodes;

    /// <summary>The tree in Newick format, with leaves n0, n1, … and branch lengths in generations.</summary>
    public string ToNewick()
    {
        ILookup<int, int> children = Children();
        string Branch(int child) => Text.Invariant($"{Clade(child)}:{BranchLength(child)}");
        string Clade(int node) =>
            node < Sample ? Text.Invariant($"n{node}") : $"({string.Join(',', children[node].Select(Branch))})";

        return Clade(_nodes.Length - 1) + ";";
    }

    internal ILookup<int, int> Children() =>
        Enumerable.Range(0, _nodes.Length - 1).ToLookup(node => _nodes[node].Parent);

    internal long BranchLength(int node) => _nodes[_nodes[node].Parent].Time - _nodes[node].Time;

    // Result folders hold these bytes, so the layout is part of their format.
    internal static void Write(BinaryWriter writer, IReadOnlyList<GenealogyNode> nodes)
    {
        writer.Write(nodes.Count);
        foreach (GenealogyNode node in nodes)
        {
            writer.Write(node.Parent);
            writer.Write(node.Time);
            writer.Write(node.Position);
            writer.Write(node.Density);
        }
    }

    internal static GenealogyNode[] Read(BinaryReader reader) =>
        [
            .. Enumerable
                .Range(0, reader.ReadInt32())
                .Select(_ => new GenealogyNode(
                    reader.ReadInt32(),
                    reader.ReadInt64(),
                    reader.ReadDouble(),
                    reader.ReadDouble()
                )),
        ];
}

/// <summary>An individual in a genealogy.</summary>
/// <param name="Parent">The node above it, or −1 for the root.</param>
/// <param name="Time">Generations before the sample was taken.</param>
/// <param name="Position">ζ: how many patches ahead of the front's position X it lived.</param>
/// <param name="Density">ρ in its patch.</param>
public sealed record GenealogyNode(int Parent, long Time, double Position, double Density);
