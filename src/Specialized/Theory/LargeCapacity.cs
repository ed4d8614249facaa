using Specialized.Modeling;

namespace Specialized.Theory;

/// <summary>Whether N is large enough for the 1/N theory, which takes noise to be a small and smooth disturbance.</summary>
internal static class LargeCapacity
{
    /// <summary>A count of this size fluctuates by a third in one generation.</summary>
    private const int FewIndividuals = 10;

    /// <summary>The share of its range by which r or d may change within that many.</summary>
    private const double LargestChange = 0.25;

    /// <summary>A warning if r or d changes within a few individuals, where no expansion in the noise can follow it.</summary>
    public static IEnumerable<string> GrainDoubt(GrowthSurvey survey, double capacity)
    {
        double step = FewIndividuals / capacity;
        GrowthFunction growth = survey.Growth;
        string? changing = Changes(growth.Rate, step) ? "growth rate" : Changes(growth.Dispersal, step) ? "dispersal factor" : null;
        if (changing is not null)
        {
            yield return $"The {changing} changes markedly within ten individuals, so the 1/N theory does not hold at this N. "
                + "Trust the simulation.";
        }
    }

    private static bool Changes(Func<double, double> function, double step)
    {
        double size = 0;
        double change = 0;
        foreach (double rho in GrowthSurvey.Densities)
        {
            double value = function(rho);
            size = Math.Max(size, Math.Abs(value));
            change = Math.Max(change, Math.Abs(function(Math.Min(rho + step, 1)) - value));
        }

        return change > LargestChange * size;
    }
}
