using System.Runtime.CompilerServices;
using Specialized.Numerics.Lanes;
using Specialized.Simulation.Individuals;

namespace Specialized.Protocols.Genealogies;

/// <summary>
/// A child's birthplace comes from the recorded <see cref="Parentage"/>, and its parent is an adult there. No patch
/// holds 2⁴³ individuals.
/// </summary>
internal sealed class IndividualParents(IndividualHabitat habitat) : ParentChoice(placeBits: 43)
{
    // The parents that this generation's children have had so far, once for each child.
    private readonly List<long> _picked = [];

    public override void BeginGeneration() => _picked.Clear();

    public override long Pick(Census parents, int patch, long place, Uniforms uniforms)
    {
        Parentage parentage = parents.Parentage;
        int target = Math.Max(patch, 0);
        double arrivals = Walk(parentage, target, double.PositiveInfinity).Passed;
        while (arrivals == 0)
        {
            arrivals = Walk(parentage, ++target, double.PositiveInfinity).Passed;
        }

        // Counted arrivals fill the places in turn, so two children never stand for the same one.
        bool isCounted = !parentage.IsExpected && target == patch;
        int source = Walk(parentage, target, isCounted ? place : uniforms.Next() * arrivals).Source;
        return habitat.LifeCycle.IsPoisson ? Anyone(parents, source, uniforms) : FromUrn(parents, source, uniforms);
    }

    /// <summary>Goes through the arrivals in a patch, from the shortest move on, until it has passed so many.</summary>
    [MethodImpl(Jit.Pass)]
    private (int Source, double Passed) Walk(Parentage parentage, int target, double sought)
    {
        int reach = parentage.IsExpected ? habitat.Reach : parentage.Reach;
        int found = target;
        double passed = 0;
        for (int step = 0; step <= 2 * reach && passed <= sought; step++)
        {
            int distance = (step + 1) / 2;
            int displacement = step % 2 == 1 ? distance : -distance;
            int source = target - displacement;

            // What would have come from behind the wall has gone the other way, and been mirrored.
            if (source < 0)
            {
                source = -1 - source;
                displacement = -displacement;
            }

            double count = parentage.IsExpected
                ? habitat.Arrivals[distance] * parentage[0, source]
                : parentage[displacement, source];
            found = count > 0 ? source : found;
            passed += count;
        }

        return (found, passed);
    }

    /// <summary>
    /// Negative-binomial families share a patch's births as Pólya's urn does: each adult has the weight k, and one more
    /// for each child that it is known to have.
    /// </summary>
    private long FromUrn(Census parents, int source, Uniforms uniforms)
    {
        int known = _picked.Count(parent => PatchOf(parent) == source);
        double pick = uniforms.Next() * (known + parents.Counts[source] * habitat.LifeCycle.Shape);
        long parent =
            pick < known
                ? _picked.Where(earlier => PatchOf(earlier) == source).ElementAt((int)pick)
                : Anyone(parents, source, uniforms);
        _picked.Add(parent);
        return parent;
    }
}
