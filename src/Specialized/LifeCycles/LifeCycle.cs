namespace Specialized.LifeCycles;

/// <summary>
/// What one generation does to a patch: how individuals move, how many offspring they are expected to leave, and how
/// the count scatters about that. Kernels, theory and tracing all ask it, and hold no such formula of their own.
/// </summary>
internal abstract class LifeCycle(GrowthFunction growth, double migration)
{
    public GrowthFunction Growth { get; } = growth;

    /// <summary>m.</summary>
    public double Migration { get; } = migration;

    /// <summary>
    /// About the most that a population can spread in a generation: as if it always grew and moved fastest.
    /// </summary>
    public abstract double FastestSpeed { get; }
}

/// <summary>The growth map at a density u.</summary>
/// <param name="Offspring">g(u)/u.</param>
/// <param name="Slope">g′(u).</param>
/// <param name="Curvature">g″(u).</param>
internal readonly record struct MapSlopes(double Offspring, double Slope, double Curvature);
