using Specialized.Sampling;

namespace Specialized;

/// <summary>One population to simulate.</summary>
/// <param name="Growth">The growth function.</param>
/// <param name="Capacity">The carrying capacity N of a patch, from 1 to 1e12.</param>
public sealed record SweepPoint(GrowthFunction Growth, long Capacity)
{
    internal const long MaxCapacity = 1_000_000_000_000;
    internal const double DefaultMigration = 0.25;

    /// <summary>The fraction m of a patch that leaves each generation, half each way. The diffusion constant is m/2.</summary>
    public double Migration { get; init; } = DefaultMigration;

    /// <summary>The window's fixed width. If null, it is 300 patches, or more for a front that needs them.</summary>
    public int? Patches { get; init; }

    /// <summary>Whether the density fluctuates.</summary>
    public FrontRule Front { get; init; }

    /// <summary>Two neutral genotypes, or one, which is faster and measures no loss of diversity.</summary>
    public int Genotypes { get; init; } = 2;

    /// <summary>The model, its parameters and N.</summary>
    public override string ToString() => Text.Invariant($"{Growth}, N={Capacity}");

    internal static void RequireMigration(double migration)
    {
        if (migration is not (>= 0 and <= 1))
        {
            throw Text.BadInput($"The migration rate must lie between 0 and 1, not {migration}.");
        }

        if (migration == 0)
        {
            throw Text.BadInput($"With a migration rate of 0 nobody moves, so there is no travelling front.");
        }
    }

    internal static void RequireCapacity(long capacity)
    {
        if (capacity is < 1 or > MaxCapacity)
        {
            throw Text.BadInput($"The carrying capacity N must lie between 1 and 1e12, not {capacity}.");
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

        return key.With((ulong)Capacity).With(Migration).With((ulong)(Patches ?? 0)).With((ulong)Front).With((ulong)Genotypes);
    }
}
