using Specialized.Simulation;

namespace Specialized.Estimation;

/// <summary>Ways in which estimates can mislead although their error bars look fine, whatever the protocol.</summary>
internal static class Pitfalls
{
    /// <summary>With fewer large excursions than this, a run is likely to have missed those that carry the variance.</summary>
    private const double FewestExcursions = 20;

    /// <summary>Adds warnings, and drops what cannot be measured.</summary>
    /// <param name="rates">The estimates.</param>
    /// <param name="habitat">What was simulated.</param>
    /// <param name="duration">The generations of one replicate that were fitted.</param>
    /// <param name="replicates">How many replicates were.</param>
    public static Rates Check(Rates rates, Habitat habitat, double duration, int replicates)
    {
        List<string> warnings = [.. rates.Warnings];
        Estimate? loss = rates.DiversityLoss;
        if (rates.Velocity?.Value * duration < 1 && habitat.Scales.Velocity * duration > 10)
        {
            return rates with { DiversityLoss = null, Warnings = ["The front did not advance by a single patch: it is pinned, by the lattice or by the floor rule. These are not the rates of a travelling wave."] };
        }

        if (1 - habitat.Point.Migration <= 10 * Math.Abs(loss?.Value ?? double.NaN))
        {
            loss = null;
            warnings.Add("No loss of diversity is fitted: with a migration rate this close to 1, lineages on even and odd patches hardly meet, and H has no single rate of decay.");
        }

        double excursions = rates.FrontDiffusion?.Value * Math.Pow(habitat.Scales.K, 2) * duration * replicates ?? double.NaN;
        if (habitat.Point.Front == FrontRule.Fluctuating && habitat.Scales.K < 2 * habitat.Scales.Q && excursions < FewestExcursions)
        {
            warnings.Add("Rare excursions of the tip drive this front, and the run was too short to see many. D_f and Λ are likely to be too low, and their errors too small. Run at least ten times as long.");
        }

        return rates with { DiversityLoss = loss, Warnings = warnings };
    }
}
