using Specialized.Models;
using Specialized.Numerics.Sampling;
using Specialized.Settings;

namespace Specialized;

/// <summary>One population to simulate.</summary>
/// <param name="Growth">The growth function.</param>
/// <param name="Capacity">The carrying capacity N of a patch, from 1 to 1e12.</param>
public sealed record SweepPoint(
    GrowthFunction Growth,
    [property: Setting("capacity", "V[,V…]", "Carrying capacities, from 1 to 1e12. [default: 1e4]", TakesList = true)]
        long Capacity
)
{
    internal const long DefaultCapacity = 10_000;
    internal const double DefaultMigration = 0.25;
    internal const int MostPatches = 1_000_000;

    /// <summary>
    /// The fraction m of a patch that leaves each generation, half each way. The diffusion constant is m/2.
    /// </summary>
    [Setting(
        "migration",
        "M[,M…]",
        "The fraction of a patch that leaves each generation. [default: 0.25]",
        TakesList = true,
        IsAlwaysShown = true
    )]
    public double Migration { get; init; } = DefaultMigration;

    /// <summary>The window's fixed width. If null, it is 300 patches, or more for a front that needs them.</summary>
    [Setting(
        "patches",
        "L",
        "Fix the window's width. [default: what the front needs, usually 300 or fewer]",
        Noun = "number of patches",
        Least = 4,
        Most = MostPatches,
        Column = "fixed_patches"
    )]
    public int? Patches { get; init; }

    /// <summary>Whether the density fluctuates.</summary>
    [Setting("front", "", "Draw each patch's total, or round it down. [default: fluctuating]", IsAlwaysShown = true)]
    public FrontRule Front { get; init; }

    /// <summary>Two neutral genotypes, or one, which is faster and measures no loss of diversity.</summary>
    [Setting(
        "genotypes",
        "1|2",
        "One genotype is faster, and measures no loss of diversity. [default: 2]",
        Noun = "number of genotypes",
        Least = 1,
        Most = 2,
        IsAlwaysShown = true
    )]
    public int Genotypes { get; init; } = 2;

    /// <summary>The life cycle. By default it is the paper's for a growth rate, and Poisson for a fecundity.</summary>
    [Setting(
        "offspring",
        "wright-fisher|poisson|negative-binomial:K",
        "The life cycle. [default: wright-fisher for a growth rate, poisson for a fecundity]",
        TakesList = true
    )]
    public Offspring Offspring
    {
        get => field ?? (Growth.Model.IsFecundity ? Offspring.Poisson : Offspring.WrightFisher);
        init;
    }

    /// <summary>Where a leaver goes. Only the individual-based life cycle has a choice.</summary>
    [Setting(
        "dispersal_kernel",
        "nearest|gaussian:SD|laplace:SD|P0,P1,…",
        "Where a leaver goes. Numbers are the probabilities of the distances 0, 1, …. Several named kernels make a "
            + "sweep. [default: nearest]",
        TakesList = true
    )]
    public DispersalKernel DispersalKernel { get; init; } = DispersalKernel.Nearest;

    /// <summary>
    /// The adults that are put into patch 0 of an empty line. Null for a front that has always been there.
    /// </summary>
    [Setting(
        "release",
        "n[,n…]",
        "The adults that `spread` releases into patch 0. [default: N]",
        Noun = "number of released adults",
        Least = 1,
        Most = Limits.MaxCapacity,
        TakesList = true
    )]
    public long? Release { get; init; }

    /// <summary>
    /// Whether births and moves are drawn for individuals, as they are unless the life cycle is the paper's.
    /// </summary>
    internal bool IsIndividualBased => Offspring != Offspring.WrightFisher;

    /// <summary>The model's parameters, less one that is just the capacity.</summary>
    internal IEnumerable<KeyValuePair<string, double>> OwnParameters =>
        Growth.Parameters.Where(parameter => parameter.Key != CapacityParameter.Name || parameter.Value != Capacity);

    /// <summary>The model, its parameters and N.</summary>
    public override string ToString() => Text.Invariant($"{Growth.Model.Titled(OwnParameters)}, N={Capacity}");

    /// <summary>Whether another point has the same front without noise, and the same law of noise.</summary>
    internal bool HasWaveOf(SweepPoint other) =>
        (Growth, Migration, Offspring, DispersalKernel)
        == (other.Growth, other.Migration, other.Offspring, other.DispersalKernel);

    /// <exception cref="BadInputException">A setting is out of range.</exception>
    internal void Validate()
    {
        Limits.RequireCapacity(Capacity);
        Limits.RequireMigration(Migration);
        CapacityParameter.RequireTrueCount(Growth, Capacity);
        foreach (Setting setting in PointSettings.All)
        {
            setting.RequireRange(this);
        }

        if (!IsIndividualBased && DispersalKernel != DispersalKernel.Nearest)
        {
            throw Text.BadInput(
                    $"With wright-fisher offspring, individuals move only to the nearest patches. For the dispersal "
                        + $"kernel {DispersalKernel.ShortName}, choose poisson or negative-binomial offspring."
                )
                .About("dispersal_kernel");
        }

        if (IsIndividualBased && Front == FrontRule.Deterministic)
        {
            throw Text.BadInput(
                    $"A deterministic front needs wright-fisher offspring. With {Offspring} ones, counts are drawn."
                )
                .About("front");
        }
    }

    /// <summary>Keyed by what the point is, not by its place in a sweep, so adding points changes no other.</summary>
    internal StreamKey Key(ulong seed)
    {
        StreamKey key = StreamKey.FromSeed(seed).With(Growth.Model.Name);
        foreach ((string name, double value) in Growth.Parameters)
        {
            key = key.With(name).With(value);
        }

        // The settings of format 1 always count. A later one stays out at its default, so that stored ids survive it.
        key = key.With((ulong)Capacity)
            .With(Migration)
            .With((ulong)(Patches ?? 0))
            .With((ulong)Front)
            .With((ulong)Genotypes);
        foreach (
            Setting setting in PointSettings
                .Changed(this)
                .Except(PointSettings.OfFormat1)
                .OrderBy(setting => setting.Key, StringComparer.Ordinal)
        )
        {
            key = key.With(Text.Invariant($"{setting.Key}={setting.PlainIn(this)}"));
        }

        return key;
    }
}
