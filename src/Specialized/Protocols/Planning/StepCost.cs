using Specialized.Simulation;
using Specialized.Simulation.Individuals;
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

    // For each patch and genotype of an individual-based kernel: a draw, and a term of the convolution.
    private const double IndividualDraw = 1.5;
    private const double ConvolutionTerm = 0.05;

    public static long Of(Habitat habitat, Kernel kernel)
    {
        double tip = Math.Min(habitat.Scales.TipLength(habitat.Capacity), habitat.Window.Ahead);
        return Of(habitat, kernel, habitat.Window.Behind + tip, tip);
    }

    /// <param name="habitat">The point.</param>
    /// <param name="kernel">What steps it.</param>
    /// <param name="occupied">The patches that have anyone.</param>
    /// <param name="tip">Those of them that are ahead of the front.</param>
    public static long Of(Habitat habitat, Kernel kernel, double occupied, double tip)
    {
        double patches = habitat is IndividualHabitat individuals
            ? OfIndividuals(individuals, occupied, kernel)
            : OfPlaces((WrightFisherHabitat)habitat, occupied, tip);
        double price = kernel.Precision switch
        {
            "float32" => 1,
            "float64" => DoublePrice,
            _ => ExactPrice,
        };
        return (long)Text.Rounded((Overhead + patches) * price, 2);
    }

    /// <summary>
    /// Scattering takes two draws for each distance, until the last of a few bulk patches has stopped.
    /// </summary>
    private static double OfIndividuals(IndividualHabitat habitat, double occupied, Kernel kernel)
    {
        int distances = habitat.Point.DispersalKernel.Reach(1 / (occupied * habitat.BulkCount));
        bool convolves = habitat.LifeCycle.HasPoissonArrivals && kernel != Kernel.Exact;
        double perPatch = convolves
            ? IndividualDraw + ConvolutionTerm * habitat.Reach
            : IndividualDraw * (1 + 2 * distances);
        return perPatch * habitat.Point.Genotypes * (occupied + habitat.Reach);
    }

    private static double OfPlaces(WrightFisherHabitat habitat, double occupied, double tip)
    {
        bool fluctuates = habitat.Point.Front == FrontRule.Fluctuating;
        double unfilled =
            fluctuates && habitat is { Survey.BulkDensity: 1, IsRelease: false }
                ? UnfilledBehind(habitat) + tip
                : occupied;

        double totals = (fluctuates ? TotalDraw : TotalRounding) * unfilled;
        double genotypes = habitat.Point.Genotypes == 2 ? GenotypeDraw * occupied : 0;
        return totals + genotypes;
    }

    /// <summary>
    /// Full patches need no draw. The vacancies fall by e⁷ over BackLength, and end after a factor of N.
    /// </summary>
    private static double UnfilledBehind(WrightFisherHabitat habitat) =>
        Math.Min(habitat.Scales.BackLength * Math.Log(habitat.Capacity + 2) / 7, habitat.Window.Behind);
}
