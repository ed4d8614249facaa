using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Models;

/// <summary>
/// A function that keeps its value below a least density. Gompertz growth and a threshold a/n have no value in an empty
/// patch. Nobody meets that, but the paper's life cycle multiplies it by the count, and 0·∞ is not 0.
/// </summary>
internal sealed class DensityFloor(CompiledGrowth formula, double least) : CompiledGrowth
{
    /// <summary>A smaller part of an individual leaves no offspring in any run, whatever its growth rate.</summary>
    private const double LeastMigrants = 1e-12;

    /// <summary>The same model, with a floor below all densities that can occur if it needs one.</summary>
    public static GrowthFunction Under(GrowthFunction growth, long capacity, double migration)
    {
        if (HasRateWhenEmpty(growth) && double.IsFinite(growth.Dispersal(0)))
        {
            return growth;
        }

        // d is taken at whole counts, and r after migration, which leaves parts of individuals.
        double individual = 1.0 / capacity;
        double sparsest = GrowthSurvey
            .Densities.Select(rho => Math.Max(Math.Round(rho * capacity), 1) * individual)
            .Select(rho => (All: rho, Leaving: rho * migration * growth.Dispersal(rho)))
            .SelectMany(patch => new[] { patch.Leaving / 2, patch.All - patch.Leaving })
            .Where(part => part > 0)
            .Append(individual)
            .Min();
        return Of(growth, Math.Max(sparsest, LeastMigrants * individual), individual);
    }

    /// <summary>Puts a floor under whichever of r and d cannot be used in an empty patch.</summary>
    public static GrowthFunction Of(GrowthFunction growth, double leastForRate, double leastForDispersal) =>
        new(
            growth.Model,
            growth.Parameters,
            HasRateWhenEmpty(growth) ? growth.Compiled : new DensityFloor(growth.Compiled, leastForRate),
            growth.CompiledDispersal is { } factor && !double.IsFinite(factor.Rate(0))
                ? new DensityFloor(factor, leastForDispersal)
                : growth.CompiledDispersal
        );

    /// <summary>Whether the growth rate rises for ever as the density falls, whatever value is given for 0.</summary>
    public static bool GrowsWithoutLimit(GrowthFunction growth)
    {
        const double Sparse = 1e-100;
        const double Sparser = 1e-200;
        const double Settled = 1e-6;
        double rate = growth.Rate(Sparser);
        bool stillRises = rate > 0 && rate * (1 - Settled) >= growth.Rate(Sparse);
        return double.IsPositiveInfinity(growth.Rate(0)) || (stillRises && !(growth.Rate(0) >= rate));
    }

    /// <summary>The refusal of a theory without noise, which follows a front to densities that nobody meets.</summary>
    public static BadInputException NoLimit(GrowthFunction growth) =>
        Text.BadInput(
            $"{growth} has no speed without noise: the sparser a population is, the faster it grows, without limit, "
                + $"as in Gompertz growth. So the last individuals set the speed, which depends on N. "
                + $"`specialized run` measures it, and `specialized spread` follows a release."
        );

    public override double Rate(double rho) => formula.Rate(Math.Max(rho, least));

    public override double FirstDerivative(double rho) => rho < least ? 0 : formula.FirstDerivative(rho);

    public override double SecondDerivative(double rho) => rho < least ? 0 : formula.SecondDerivative(rho);

    public override void MigrateAndGrow<TLanes, TPass>(in TPass stretch) =>
        formula.MigrateAndGrow<TLanes, Pass<TLanes, TPass>>(new() { Inner = stretch, Least = TLanes.Create(least) });

    /// <summary>A rate of 1 or more has no meaning in the map n/(1 − r).</summary>
    private static bool HasRateWhenEmpty(GrowthFunction growth) =>
        double.IsFinite(growth.Compiled.Rate(0)) && growth.Compiled.Rate(GrowthSurvey.Densities[1]) < 1;

    private struct Pass<V, TPass> : IGrowthPass<V>
        where V : struct, ILanes<V>
        where TPass : struct, IGrowthPass<V>
    {
        public TPass Inner;
        public V Least;

        public nint Length => Inner.Length;

        [MethodImpl(Inline)]
        public V Migrate(nint patch) => V.MaxNative(Inner.Migrate(patch), Least);

        [MethodImpl(Inline)]
        public void Grow(nint patch, V rate) => Inner.Grow(patch, rate);
    }
}
