using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Protocols.Planning;

/// <summary>
/// What one generation costs, in about nanoseconds. The prices are rounded from the benchmark `variants` on a processor
/// with AVX-512. They do not depend on the machine, so all shards divide the work alike.
/// </summary>
internal static class StepCost
{
    /// <summary>The calls, and keeping the window in place.</summary>
    private const double Overhead = 40;

    // For each patch: drawing its total, rounding that down, and drawing its genotypes.
    private const double TotalDraw = 1.6;
    private const double TotalRounding = 0.3;
    private const double GenotypeDraw = 0.7;

    // Relative to float32.
    private const double DoublePrice = 1.6;
    private const double ExactPrice = 50;

    public static long Of(Habitat habitat, Kernel kernel)
    {
        bool fluctuates = habitat.Point.Front == FrontRule.Fluctuating;
        double tip = Math.Min(habitat.Scales.TipLength(habitat.Capacity), habitat.Window.Ahead);
        double occupied = habitat.Window.Behind + tip;
        double unfilled = fluctuates && habitat.Survey.BulkDensity == 1 ? UnfilledBehind(habitat) + tip : occupied;

        double totals = (fluctuates ? TotalDraw : TotalRounding) * unfilled;
        double genotypes = habitat.Point.Genotypes == 2 ? GenotypeDraw * occupied : 0;
        double price = kernel.Precision switch
        {
            "float32" => 1,
            "float64" => DoublePrice,
            _ => ExactPrice,
        };
        return (long)Text.Rounded((Overhead + (totals + genotypes)) * price, 2);
    }

    /// <summary>
    /// Full patches need no draw. The vacancies fall by e⁷ over BackLength, and end after a factor of N.
    /// </summary>
    private static double UnfilledBehind(Habitat habitat) =>
        Math.Min(habitat.Scales.BackLength * Math.Log(habitat.Capacity + 2) / 7, habitat.Window.Behind);
}
