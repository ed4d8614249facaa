using Specialized.Files;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Storage;

/// <summary>One point's genealogies: as Newick, as tskit's text tables, and as a tidy table of nodes.</summary>
internal static class TreeFiles
{
    public static void Write(ResultFolder folder, PointPlan plan, int replicates, PointUnits units)
    {
        string PathOf(string type) => folder.TreePath(plan.Id, type);
        void WriteLines(string type, IEnumerable<string> lines) => folder.Publish(PathOf(type), stream =>
            {
                using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
                foreach (string line in lines)
                {
                    writer.WriteLine(line);
                }
            });

        // A run that asks for fewer replicates leaves the longer files alone. The Newick file tells, so it is written
        // last.
        if (File.Exists(PathOf("nwk")) && File.ReadLines(PathOf("nwk")).Count() > replicates)
        {
            return;
        }

        Genealogy[] trees =
        [
            .. Enumerable
                .Range(0, replicates)
                .Select(index =>
                    units.Load(index)?.Tree
                    ?? throw new IOException(
                        Text.Invariant($"Replicate {index} of {plan.Point} has vanished from the result folder.")
                    )
                ),
        ];
        var tables = new TskitTables(trees);
        WriteLines("nodes.txt", tables.Nodes());
        WriteLines("edges.txt", tables.Edges());
        WriteLines(
            "csv",
            Rows(plan.Id, trees, tables)
                .Prepend("point,replicate,node,parent,time,position,density,tskit_node,tskit_parent")
        );
        WriteLines("nwk", trees.Select(tree => tree.ToNewick()));
    }

    /// <summary>The trees of the table of nodes, in their order.</summary>
    public static IEnumerable<Genealogy> Read(string path)
    {
        List<GenealogyNode> nodes = [];
        foreach (IReadOnlyDictionary<string, string> row in Csv.Read(path))
        {
            if (
                Csv.Number(row, "time") is not double time
                || Csv.Number(row, "position") is not double position
                || Csv.Number(row, "density") is not double density
            )
            {
                yield break;
            }

            // The root has no parent, and ends its tree.
            nodes.Add(new GenealogyNode((int)(Csv.Number(row, "parent") ?? -1), (long)time, position, density));
            if (nodes[^1].Parent < 0)
            {
                yield return new Genealogy([.. nodes]);
                nodes.Clear();
            }
        }
    }

    private static IEnumerable<string> Rows(string id, Genealogy[] trees, TskitTables tables) =>
        from tree in trees.Index()
        from entry in tree.Item.Nodes.Index()
        let node = entry.Item
        let parent = node.Parent < 0 ? (int?)null : node.Parent
        let tskitParent = node.Parent < 0 ? (int?)null : tables.IdOf(tree.Index, node.Parent)
        select Text.Invariant(
            $"{id},{tree.Index},{entry.Index},{parent},{node.Time},{node.Position:R},{node.Density:R},"
                + $"{tables.IdOf(tree.Index, entry.Index)},{tskitParent}"
        );
}
