using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Rates;

/// <summary>Ways in which estimates can mislead although their error bars look fine, whatever the protocol.</summary>
internal static class Pitfalls
{
    /// <summary>With fewer, an error bar is itself uncertain by more than a sixth.</summary>
    public const int EnoughReplicates = 20;

    /// <summary>
    /// With fewer large excursions than this, a run is likely to have missed those that carry the variance.
    /// </summary>
    private const double FewestExcursions = 20;

    public static string[] FewReplicates(int replicates)
    {
        if (replicates == 1)
        {
            return
            [
                "One replicate has no spread, so it gives no error bars, and little or nothing on wandering and "
                    + "loss of diversity.",
            ];
        }

        return replicates < EnoughReplicates
            ? ["With fewer than 20 replicates the error bars are rough, and too small more often than not."]
            : [];
    }

    /// <param name="replicates">How many genealogies there are.</param>
    /// <param name="advance">How far their fronts went in some time, on average.</param>
    /// <param name="expected">How far the continuum's front goes in that time.</param>
    public static string[] OfGenealogies(int replicates, double advance, double expected) =>
        [
            .. replicates == 1
                ? ["One genealogy has no spread, so it gives no error bars."]
                : FewReplicates(replicates),
            .. advance < expected / 10
                ?
                [
                    "The front hardly advances: it is pinned, or held back by noise. "
                        + "These are not the genealogies of the travelling wave that theory describes.",
                ]
                : Array.Empty<string>(),
        ];

    /// <summary>Adds warnings, and drops what cannot be measured.</summary>
    /// <param name="rates">The estimates.</param>
    /// <param name="point">What was simulated.</param>
    /// <param name="facts">Its front.</param>
    /// <param name="duration">The generations of one replicate that were fitted.</param>
    /// <param name="replicates">How many replicates were.</param>
    public static RateEstimates Check(
        RateEstimates rates,
        SweepPoint point,
        FrontFacts facts,
        double duration,
        int replicates
    )
    {
        if (rates.Velocity?.Value * duration < 1 && facts.Velocity * duration > 10)
        {
            return new RateEstimates(rates.Velocity, rates.FrontDiffusion, null).Doubted(
                "The front did not advance by a single patch: "
                    + "it is pinned, by the lattice or by the floor rule. These are not the rates of a travelling wave."
            );
        }

        // Two lineages change between an even and an odd distance at the rate 4(1 − m), which has to be ten times Λ.
        if (
            4 * (1 - point.Migration) <= 10 * Math.Abs(rates.DiversityLoss?.Value ?? double.NaN)
            && point.Migration > 0.5
        )
        {
            rates = rates.WithoutLoss(
                "with a migration rate this close to 1, lineages on even and odd patches hardly meet, "
                    + "and H has no single rate of decay."
            );
        }

        double excursions = rates.FrontDiffusion?.Value * Math.Pow(facts.K, 2) * duration * replicates ?? double.NaN;
        if (point.Front == FrontRule.Fluctuating && facts.K < 2 * facts.Q && excursions < FewestExcursions)
        {
            rates = rates.Doubted(
                "Rare excursions of the tip drive this front, and the run was too short to see many. "
                    + "D_f and Λ are likely to be too low, and their errors too small. Run at least ten times as long."
            );
        }

        return rates;
    }
}
