using Specialized.Running;

namespace Specialized.Studies.Storage;

/// <summary>One point's genealogies: as Newick, as tskit's text tables, and as a tidy table of nodes.</summary>
internal static class TreeFiles
{
    public static void Write(ResultFolder folder, PointPlan plan, int replicates, PointUnits units)
    {
        string PathOf(string type) => folder["trees", $"{plan.Id}.{type}"];
        void WriteLines(string type, IEnumerable<string> lines) => folder.Files.Write(PathOf(type), stream =>
        {
            using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
            foreach (string line in lines)
            {
                writer.WriteLine(line);
            }
        });

        // A run that asks for fewer replicates leaves the longer files alone. The Newick file tells, so it is written last.
        if (File.Exists(PathOf("nwk")) && File.ReadLines(PathOf("nwk")).Count() > replicates)
        {
            return;
        }

        Genealogy[] trees = [.. Enumerable.Range(0, replicates).Select(index => units.Load(index)?.Tree ?? throw new IOException(Text.Invariant($"Replicate {index} of {plan.Point} has vanished from the result folder.")))];
        var tables = new TskitTables(trees);
        WriteLines("nodes.txt", tables.Nodes());
        WriteLines("edges.txt", tables.Edges());
        WriteLines("csv", Rows(plan.Id, trees).Prepend("point,replicate,node,parent,time,position,density"));
        WriteLines("nwk", trees.Select(tree => tree.ToNewick()));
    }

    private static IEnumerable<string> Rows(string id, Genealogy[] trees) =>
        from tree in trees.Index()
        from entry in tree.Item.Nodes.Index()
        let node = entry.Item
        select Text.Invariant($"{id},{tree.Index},{entry.Index},{(node.Parent < 0 ? null : node.Parent)},{node.Time},{node.Position:R},{node.Density:R}");
}
