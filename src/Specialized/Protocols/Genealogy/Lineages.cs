using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using Specialized.Simulation;

namespace Specialized.Protocols.Genealogies;

/// <summary>Lineages on their way back through the generations, and the tree that they leave behind.</summary>
internal sealed class Lineages(Habitat habitat, StreamKey key, int most)
{
    private readonly ParentChoice _choice = ParentChoice.Of(habitat);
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
            _individuals[i] = _choice.Individual(patch, place);
        }

        _shift = census.Shift;
    }

    /// <param name="census">The generation that the lineages are in.</param>
    public IEnumerable<double> Ranks(Census census) =>
        _individuals
            .Take(Count)
            .Select(individual => census.Ahead(_choice.PatchOf(individual)) + _choice.PlaceOf(individual));

    /// <summary>Moves every lineage to its parent. Those that have one parent merge.</summary>
    [MethodImpl(Jit.Pass)]
    public void StepBack(Census parents)
    {
        int moved = (int)(_shift - parents.Shift);
        int kept = 0;
        _shift = parents.Shift;
        Time++;
        _choice.BeginGeneration();
        for (int i = 0; i < Count; i++)
        {
            long child = _individuals[i];
            long parent = _choice.Pick(parents, _choice.PatchOf(child) + moved, _choice.PlaceOf(child), _uniforms);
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
        int patch = _choice.PatchOf(individual);
        _nodes.Add(
            new GenealogyNode(-1, Time, patch + 0.5 - census.Position(habitat), census.Counts[patch] / habitat.Capacity)
        );
        return _nodes.Count - 1;
    }
}
