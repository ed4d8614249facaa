using Specialized.Models;
using Specialized.Numerics.Sampling;

namespace Specialized.LifeCycles;

/// <summary>
/// What one generation does to a patch: how individuals move, how many offspring they are expected to leave, and how
/// the count scatters about that. Kernels, theory and tracing all ask it, and hold no such formula of their own.
/// </summary>
internal abstract class LifeCycle(GrowthFunction growth, double migration)
{
    public GrowthFunction Growth { get; } = growth;

    public Stencil Stencil { get; } = new(migration);

    /// <summary>How much the noise weakens in a crowded patch: the c of γ_n = 1 − c·ρ.</summary>
    public abstract double Crowding { get; }

    /// <summary>The life cycle of a model.</summary>
    /// <param name="growth">The model as it was written, or with the repair of its survey.</param>
    /// <param name="survey">The scan of that model.</param>
    /// <param name="migration">m.</param>
    /// <exception cref="BadInputException">The model does not fit the life cycle.</exception>
    public static LifeCycle Of(GrowthFunction growth, GrowthSurvey survey, double migration) =>
        new WrightFisher(growth, survey, migration);

    /// <summary>n·d(ρ): how many would leave a patch at m = 1. The <see cref="Stencil"/> moves these.</summary>
    public double Movers(double count, double capacity) => count * Growth.Dispersal(count / capacity);

    /// <summary>
    /// The growth map, as the expected count less the present one. So it keeps its digits at N = 1e12.
    /// </summary>
    public abstract double Gain(double count, double rate);

    /// <summary>
    /// The growth map g and its derivatives, at a density after migration. g″ is 0 unless it is asked for.
    /// </summary>
    public abstract MapSlopes Linearize(double density, bool withCurvature);

    /// <summary>A patch's next count in a fluctuating front. NaN if the growth rate is not finite.</summary>
    public abstract double DrawCount(RandomStream random, double capacity, double count, double inflow);

    /// <summary>A patch's next count in a deterministic front. NaN if the growth rate is not finite.</summary>
    public abstract double FloorCount(double capacity, double count, double inflow);

    /// <summary>Hands the same life cycle to vector code, as a type argument.</summary>
    public abstract TResult InVectors<TResult>(IVectorUser<TResult> user);
}

/// <summary>The growth map at a density u.</summary>
/// <param name="Offspring">g(u)/u.</param>
/// <param name="Slope">g′(u).</param>
/// <param name="Curvature">g″(u).</param>
internal readonly record struct MapSlopes(double Offspring, double Slope, double Curvature);
