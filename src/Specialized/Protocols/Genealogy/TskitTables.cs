namespace Specialized.Protocols.Genealogies;

/// <summary>
/// Genealogies as one tree sequence. They share their sample nodes, and genealogy r covers the interval from r to r +
/// 1.
/// </summary>
internal sealed class TskitTables
{
    private readonly IReadOnlyList<Genealogy> _trees;
    private readonly (int Tree, int Node)[] _ancestors;
    private readonly int[][] _ids;

    public TskitTables(IReadOnlyList<Genealogy> trees)
    {
        // tskit wants edges in the order of their parents' times, across all trees, and then of their children's ids.
        _trees = trees;
        _ancestors =
        [
            .. from tree in trees.Index()
            from node in tree.Item.Nodes.Index().Skip(Sample)
            orderby node.Item.Time
            select (tree.Index, node.Index),
        ];
        _ids = [.. trees.Select(tree => Enumerable.Range(0, tree.Nodes.Count).ToArray())];
        foreach ((int rank, (int tree, int node)) in _ancestors.Index())
        {
            _ids[tree][node] = Sample + rank;
        }
    }

    private int Sample => _trees[0].Sample;

    /// <summary>The row of the node table that holds a tree's node.</summary>
    public int IdOf(int tree, int node) => _ids[tree][node];

    public IEnumerable<string> Nodes() =>
        Enumerable
            .Repeat("1\t0", Sample)
            .Concat(
                _ancestors.Select(ancestor => Text.Invariant($"0\t{_trees[ancestor.Tree].Nodes[ancestor.Node].Time}"))
            )
            .Prepend("is_sample\ttime");

    public IEnumerable<string> Edges() =>
        (
            from parent in _ancestors
            from child in Enumerable.Range(0, parent.Node)
            where _trees[parent.Tree].Nodes[child].Parent == parent.Node
            select Text.Invariant(
                $"{parent.Tree}\t{parent.Tree + 1}\t{_ids[parent.Tree][parent.Node]}\t{_ids[parent.Tree][child]}"
            )
        ).Prepend("left\tright\tparent\tchild");
}
