using Specialized.Numerics.Sampling;

namespace Specialized;

/// <summary>One population to simulate.</summary>
/// <param name="Growth">The growth function.</param>
/// <param name="Capacity">The carrying capacity N of a patch, from 1 to 1e12.</param>
public sealed record SweepPoint(GrowthFunction Growth, long Capacity)
{
    internal const double DefaultMigration = 0.25;

    /// <summary>
    /// The fraction m of a patch that leaves each generation, half each way. The diffusion constant is m/2.
    /// </summary>
    public double Migration { get; init; } = DefaultMigration;

    /// <summary>The window's fixed width. If null, it is 300 patches, or more for a front that needs them.</summary>
    public int? Patches { get; init; }

    /// <summary>Whether the density fluctuates.</summary>
    public FrontRule Front { get; init; }

    /// <summary>Two neutral genotypes, or one, which is faster and measures no loss of diversity.</summary>
    public int Genotypes { get; init; } = 2;

    /// <summary>The model, its parameters and N.</summary>
    public override string ToString() => Text.Invariant($"{Growth}, N={Capacity}");

    /// <summary>Keyed by what the point is, not by its place in a sweep, so adding points changes no other.</summary>
    internal StreamKey Key(ulong seed)
    {
        StreamKey key = StreamKey.FromSeed(seed).With(Growth.Model.Name);
        foreach ((string name, double value) in Growth.Parameters)
        {
            key = key.With(name).With(value);
        }

        return key.With((ulong)Capacity)
            .With(Migration)
            .With((ulong)(Patches ?? 0))
            .With((ulong)Front)
            .With((ulong)Genotypes);
    }
}
