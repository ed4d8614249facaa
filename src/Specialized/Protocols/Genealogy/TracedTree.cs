namespace Specialized.Protocols.Genealogies;

/// <summary>What is kept of one genealogy.</summary>
/// <param name="Tree">Null if the replicate failed.</param>
/// <param name="PilotAdvance">The patches that its front advanced during the pilot.</param>
internal sealed record TracedTree(Genealogy? Tree, double PilotAdvance) : IObservations
{
    private const int TreeFollows = -1;
    private const int NothingFollows = 0;

    public static TracedTree Read(BinaryReader reader) =>
        reader.ReadInt32() == TreeFollows
            ? new(new Genealogy(Genealogy.Read(reader)), reader.ReadDouble())
            : new(null, 0);

    /// <summary>The trees of replicates that did not fail.</summary>
    public static IEnumerable<Genealogy> Trees(IEnumerable<IObservations> replicates) =>
        replicates.Cast<TracedTree>().Select(traced => traced.Tree).OfType<Genealogy>();

    public void Write(BinaryWriter writer)
    {
        writer.Write(Tree is null ? NothingFollows : TreeFollows);
        if (Tree is not null)
        {
            Genealogy.Write(writer, Tree.Nodes);
            writer.Write(PilotAdvance);
        }
    }
}
