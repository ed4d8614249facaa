using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using Specialized.Simulation;

namespace Specialized.Protocols.Genealogies;

/// <summary>Lineages on their way back through the generations, and the tree that they leave behind.</summary>
internal sealed class Lineages(Habitat habitat, StreamKey key, int most)
{
    // One number names an individual: its patch in the window, above its place within the patch. N is below 2⁴⁰.
    private const int PlaceBits = 40;

    private readonly Stencil _stencil = habitat.LifeCycle.Stencil;
    private readonly Uniforms _uniforms = new(key);
    private readonly long[] _individuals = new long[most];
    private readonly int[] _tops = new int[most];
    private readonly List<GenealogyNode> _nodes = [];
    private long _shift;

    public int Count { get; private set; }

    /// <summary>Generations since the sample.</summary>
    public long Time { get; private set; }

    public Genealogy ToTree() => new([.. _nodes]);

    /// <summary>Starts a new tree from the individuals of these ranks.</summary>
    public void Sample(Census census, IReadOnlyList<double> ranks)
    {
        Count = ranks.Count;
        Time = 0;
        Place(census, ranks);
        _nodes.Clear();
        for (int i = 0; i < Count; i++)
        {
            _tops[i] = AddNode(census, _individuals[i]);
        }
    }

    /// <summary>
    /// Puts the lineages on distinct individuals, as near to these ranks as can be. The census must have enough.
    /// </summary>
    public void Place(Census census, IReadOnlyList<double> ranks)
    {
        double previous = -1;
        double room = census.Total - Count;
        foreach (int i in Enumerable.Range(0, Count).OrderBy(i => ranks[i]))
        {
            previous = Math.Min(Math.Max(ranks[i], previous + 1), room++);
            (int patch, long place) = census.Find(previous);
            _individuals[i] = ((long)patch << PlaceBits) + place;
        }

        _shift = census.Shift;
    }

    /// <param name="census">The generation that the lineages are in.</param>
    public IEnumerable<double> Ranks(Census census) =>
        _individuals
            .Take(Count)
            .Select(individual => census.Ahead(PatchOf(individual)) + (individual & ((1L << PlaceBits) - 1)));

    /// <summary>Moves every lineage to its parent. Those that have one parent merge.</summary>
    [MethodImpl(Jit.Pass)]
    public void StepBack(Census parents)
    {
        int moved = (int)(_shift - parents.Shift);
        int kept = 0;
        _shift = parents.Shift;
        Time++;
        for (int i = 0; i < Count; i++)
        {
            long parent = PickParent(parents.Counts, PatchOf(_individuals[i]) + moved);
            int sibling = _individuals.AsSpan(0, kept).IndexOf(parent);
            if (sibling < 0)
            {
                _individuals[kept] = parent;
                _tops[kept] = _tops[i];
                kept++;
            }
            else
            {
                Merge(parents, sibling, _tops[i]);
            }
        }

        Count = kept;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Count);
        writer.Write(Time);
        writer.Write(_shift);
        writer.Write(MemoryMarshal.AsBytes(_individuals.AsSpan(0, Count)));
        writer.Write(MemoryMarshal.AsBytes(_tops.AsSpan(0, Count)));
        Genealogy.Write(writer, _nodes);
        _uniforms.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        Count = reader.ReadInt32();
        Time = reader.ReadInt64();
        _shift = reader.ReadInt64();
        reader.ReadExactly(MemoryMarshal.AsBytes(_individuals.AsSpan(0, Count)));
        reader.ReadExactly(MemoryMarshal.AsBytes(_tops.AsSpan(0, Count)));
        _nodes.AddRange(Genealogy.Read(reader));
        _uniforms.Load(reader);
    }

    private static int PatchOf(long individual) => (int)(individual >> PlaceBits);

    [MethodImpl(Jit.Inline)]
    private long PickParent(double[] counts, int patch)
    {
        // Only a patch that a widening added at the back has no parents. It descends from the nearest that has.
        for (int x = Math.Max(patch, 0); ; x++)
        {
            Sources sources = _stencil.SourcesOf(
                counts[x],
                habitat.Movers(counts[Math.Max(x - 1, 0)]),
                habitat.Movers(counts[x]),
                habitat.Movers(counts[x + 1])
            );
            if (sources.Total > 0)
            {
                // Comparisons count as 0 or 1, since a branch on a random number would be mispredicted.
                double pick = _uniforms.Next() * sources.Total;
                int leftward = pick < sources.FromLeft ? 1 : 0;
                int rightward = pick >= sources.FromLeft + sources.Stayed ? 1 : 0;
                int source = Math.Max(x - leftward + rightward, 0);
                return ((long)source << PlaceBits)
                    + double.ConvertToIntegerNative<long>(_uniforms.Next() * counts[source]);
            }
        }
    }

    private void Merge(Census parents, int sibling, int child)
    {
        // A third child of one parent joins the node that the first two made.
        if (_nodes[_tops[sibling]].Time < Time)
        {
            int first = _tops[sibling];
            _tops[sibling] = AddNode(parents, _individuals[sibling]);
            _nodes[first] = _nodes[first] with { Parent = _tops[sibling] };
        }

        _nodes[child] = _nodes[child] with { Parent = _tops[sibling] };
    }

    private int AddNode(Census census, long individual)
    {
        int patch = PatchOf(individual);
        _nodes.Add(
            new GenealogyNode(
                -1,
                Time,
                patch + 0.5 - census.Total / habitat.Bulk.Count,
                census.Counts[patch] / habitat.Capacity
            )
        );
        return _nodes.Count - 1;
    }
}
