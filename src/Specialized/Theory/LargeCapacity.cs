using Specialized.Models;

namespace Specialized.Theory;

/// <summary>
/// Whether N is large enough for the 1/N theory, which takes noise to be a small and smooth disturbance.
/// </summary>
internal static class LargeCapacity
{
    /// <summary>
    /// Simulated rates are off by about half of the nonlinear share, so this matches the default target error.
    /// </summary>
    public const double HarmlessShare = 0.1;

    /// <summary>A count of this size fluctuates by a third in one generation.</summary>
    private const int FewIndividuals = 10;

    /// <summary>The share of its range by which r or d may change within that many.</summary>
    private const double LargestChange = 0.25;

    /// <summary>A warning about predicted rates. It stands beside measured ones too, and is not about those.</summary>
    /// <param name="reason">Why, as whole sentences.</param>
    /// <param name="which">The predictions that it is about.</param>
    public static string RateDoubt(string reason, string which = "the predicted Δv, D_f and Λ") =>
        $"Distrust {which}. {reason} What `specialized run` measures is not in doubt.";

    /// <summary>
    /// A warning if r or d changes within a few individuals, where no expansion in the noise can follow it.
    /// </summary>
    public static IEnumerable<string> GrainDoubt(GrowthSurvey survey, double capacity) =>
        GrainDoubt(
            Grain(survey.Growth.Rate, GrowthSurvey.Densities, capacity),
            Grain(survey.Growth.Dispersal, GrowthSurvey.Densities, capacity)
        );

    /// <summary>The same, from the <see cref="Grain"/> of each.</summary>
    public static IEnumerable<string> GrainDoubt(double ofRate, double ofDispersal)
    {
        if (Math.Max(ofRate, ofDispersal) > LargestChange)
        {
            string changing = ofRate > LargestChange ? "growth rate" : "dispersal factor";
            yield return RateDoubt(
                $"The {changing} changes markedly within ten individuals, which the theory cannot follow."
            );
        }
    }

    /// <summary>A warning if more than a small share of the noise is beyond the linear theory.</summary>
    public static IEnumerable<string> NonlinearDoubt(double share)
    {
        if (share > HarmlessShare)
        {
            yield return RateDoubt(
                Text.Invariant(
                    $"They are limits for large N. At this N, {100 * share:F0}% of the noise comes from patches with "
                        + $"too few individuals, so they may be off by as much."
                ),
                "the lattice's 1/N predictions of Δv, D_f and Λ"
            );
        }
    }

    /// <summary>The largest share of its size by which a function changes within a few individuals.</summary>
    public static double Grain(Func<double, double> function, IReadOnlyList<double> densities, double capacity)
    {
        double step = FewIndividuals / capacity;
        double size = 0;
        double change = 0;
        foreach (double rho in densities)
        {
            double value = function(rho);
            size = Math.Max(size, Math.Abs(value));
            change = Math.Max(change, Math.Abs(function(Math.Min(rho + step, densities[^1])) - value));
        }

        return change > 0 ? change / size : 0;
    }
}
