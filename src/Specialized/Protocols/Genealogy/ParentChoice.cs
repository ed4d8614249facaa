using System.Runtime.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Lanes;
using Specialized.Simulation;
using Specialized.Simulation.Individuals;

namespace Specialized.Protocols.Genealogies;

/// <summary>
/// Picks an individual's parent, by its life cycle. One number names an individual: its patch in the window, above its
/// place within the patch.
/// </summary>
/// <param name="placeBits">Enough for the fullest patch. Checkpoints hold these numbers.</param>
internal abstract class ParentChoice(int placeBits)
{
    public static ParentChoice Of(Habitat habitat) =>
        habitat is IndividualHabitat individuals
            ? new IndividualParents(individuals)
            : new WrightFisherParents((WrightFisherHabitat)habitat);

    public long Individual(int patch, long place) => ((long)patch << placeBits) + place;

    public int PatchOf(long individual) => (int)(individual >> placeBits);

    public long PlaceOf(long individual) => individual & ((1L << placeBits) - 1);

    /// <summary>Call before the first of a generation's children.</summary>
    public virtual void BeginGeneration() { }

    /// <summary>
    /// Only a patch that a widening added at the back has no parents. It descends from the nearest that has.
    /// </summary>
    /// <param name="parents">The generation before.</param>
    /// <param name="patch">The child's, in the parents' window.</param>
    /// <param name="place">The child's place in it.</param>
    /// <param name="uniforms">Random numbers.</param>
    public abstract long Pick(Census parents, int patch, long place, Uniforms uniforms);

    [MethodImpl(Jit.Inline)]
    protected long Anyone(Census parents, int patch, Uniforms uniforms) =>
        Individual(patch, double.ConvertToIntegerNative<long>(uniforms.Next() * parents.Counts[patch]));
}

/// <summary>A parent is anyone who was in the patch after migration. N is below 2⁴⁰.</summary>
internal sealed class WrightFisherParents(WrightFisherHabitat habitat) : ParentChoice(placeBits: 40)
{
    private readonly Stencil _stencil = habitat.LifeCycle.Stencil;

    [MethodImpl(Jit.Pass)]
    public override long Pick(Census parents, int patch, long place, Uniforms uniforms)
    {
        double[] counts = parents.Counts;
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
                double pick = uniforms.Next() * sources.Total;
                int leftward = pick < sources.FromLeft ? 1 : 0;
                int rightward = pick >= sources.FromLeft + sources.Stayed ? 1 : 0;
                return Anyone(parents, Math.Max(x - leftward + rightward, 0), uniforms);
            }
        }
    }
}
