using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Genealogies;

/// <summary>A point's genealogies: as a tidy table of nodes, as Newick, and as tskit's text tables.</summary>
internal sealed class TreeTable : ReplicateTable
{
    public override string Folder => "trees";

    public override IReadOnlyList<TableColumn> Columns { get; } =
    [
        new("node", IsWhole: true),
        new("parent", IsWhole: true),
        new("time", IsWhole: true),
        new("position"),
        new("density"),
        new("tskit_node", IsWhole: true),
        new("tskit_parent", IsWhole: true),
    ];

    public override IEnumerable<double[][]> Values(PointPlan plan, IEnumerable<IObservations> replicates)
    {
        Genealogy[] trees = [.. TracedTree.Trees(replicates)];
        var tskit = new TskitTables(trees);
        foreach ((int index, Genealogy tree) in trees.Index())
        {
            double[] Each(Func<GenealogyNode, int, double> value) => [.. tree.Nodes.Select(value)];
            yield return
            [
                Each((_, i) => i),
                Each((node, _) => node.Parent < 0 ? double.NaN : node.Parent),
                Each((node, _) => node.Time),
                Each((node, _) => node.Position),
                Each((node, _) => node.Density),
                Each((_, i) => tskit.IdOf(index, i)),
                Each((node, _) => node.Parent < 0 ? double.NaN : tskit.IdOf(index, node.Parent)),
            ];
        }
    }

    public override IEnumerable<(string Ending, IEnumerable<string> Lines)> Exports(
        IEnumerable<IObservations> replicates
    )
    {
        Genealogy[] trees = [.. TracedTree.Trees(replicates)];
        var tskit = new TskitTables(trees);
        return
        [
            ("nodes.txt", tskit.Nodes()),
            ("edges.txt", tskit.Edges()),
            ("nwk", trees.Select(tree => tree.ToNewick())),
        ];
    }

    public override IEnumerable<ReplicateRecord> ReadBack(
        PointPlan plan,
        IEnumerable<(int Index, double[][] Values)> replicates,
        PublishedPoint point
    )
    {
        // The table lacks the pilot's advance, so only a warning about it is carried over.
        double advance = point.WasWarned(Doubts.Pinned) ? 0 : double.NaN;
        foreach ((_, double[][] values) in replicates)
        {
            // The root has no parent, and comes last.
            if (
                values is not [_, [.., double.NaN] parent, var time, var position, var density, ..]
                || time.Concat(position).Concat(density).Any(double.IsNaN)
            )
            {
                yield break;
            }

            GenealogyNode Node(double above, int i) =>
                new(double.IsNaN(above) ? -1 : (int)above, (long)time[i], position[i], density[i]);
            yield return point.Record(new TracedTree(new Genealogy([.. parent.Select(Node)]), advance));
        }
    }

    public override double? DiversityLoss(Func<Quantity, double?> predicted) =>
        1 / predicted(GenealogyFindings.PairTime);
}
