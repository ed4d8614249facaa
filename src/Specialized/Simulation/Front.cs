using Specialized.Numerics.Sampling;
using Specialized.Simulation.Individuals;

namespace Specialized.Simulation;

/// <summary>One replicate, as a protocol sees it, whatever its precision.</summary>
internal abstract class Front(Habitat habitat, StreamKey key)
{
    public Habitat Habitat { get; } = habitat;

    /// <summary>If set, an individual-based step records in it where the offspring went.</summary>
    public Parentage? Parentage { get; set; }

    public RandomStream Random { get; } = new(key);

    public long Generation { get; protected set; }

    public Fate Fate { get; protected set; }

    /// <summary>Whether both genotypes are still in the window.</summary>
    public bool IsPolymorphic { get; protected set; }

    /// <summary>The window's present width.</summary>
    public int Patches { get; protected set; }

    /// <summary>The patches up to the last that can be occupied.</summary>
    public abstract int Stepped { get; }

    /// <summary>
    /// Copies the counts of the <see cref="Stepped"/> patches, and returns where on the line the first one is.
    /// </summary>
    public abstract long CopyCounts(Span<double> counts);

    /// <summary>Where on the line the window starts.</summary>
    public abstract long Origin { get; }

    /// <summary>
    /// One of the <see cref="Stepped"/> patches. Its genotypes are known while the front is polymorphic.
    /// </summary>
    public abstract Headcount CountsAt(int patch);

    /// <summary>Lets a release spread both ways. Call it before the first step.</summary>
    public abstract void RemoveWall();

    /// <summary>From now on only the density is stepped.</summary>
    public virtual void ForgetGenotypes() => IsPolymorphic = false;

    /// <summary>
    /// X. A patch that has left the window counts as exactly one: its last fluctuation would otherwise pass for
    /// wandering of the front.
    /// </summary>
    public abstract double Position();

    /// <summary>
    /// The mean of 2f(1 − f) over occupied patches, weighted by their counts. Unweighted, the few individuals at the
    /// tip add noise that does not fall with N, and hides the decay when N is large.
    /// </summary>
    public abstract double Heterozygosity();

    /// <summary>
    /// The pooled population from the front's middle on, which follows the ancestry with little delay. It is empty once
    /// a genotype has fixed.
    /// </summary>
    public abstract Headcount EdgePool();

    /// <summary>2f(1 − f) in that pool.</summary>
    public double EdgeHeterozygosity() => EdgePool().Heterozygosity;

    /// <summary>
    /// The first genotype's share of the window, as of the last generation in which the genotypes were stepped.
    /// </summary>
    public abstract double FirstShare();

    /// <summary>Makes every patch half one genotype and half the other, if there are two.</summary>
    public abstract void Relabel();

    /// <summary>Writes all that the next generations depend on.</summary>
    public abstract void Save(BinaryWriter writer);

    /// <summary>
    /// Continues from what <see cref="Save"/> wrote, bit for bit, on any kernel of the same precision.
    /// </summary>
    public abstract void Load(BinaryReader reader);
}

/// <summary>The individuals of one or more patches, and those of the first genotype among them.</summary>
internal readonly record struct Headcount(double Total, double First)
{
    /// <summary>2f(1 − f), or 0 if there is nobody.</summary>
    public double Heterozygosity => Total > 0 ? 2 * (First / Total) * ((Total - First) / Total) : 0;
}
