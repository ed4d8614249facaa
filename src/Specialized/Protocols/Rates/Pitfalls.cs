using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Rates;

/// <summary>Ways in which the rates can mislead although their error bars look fine, whatever the protocol.</summary>
internal static class Pitfalls
{
    /// <summary>
    /// With fewer large excursions than this, a run is likely to have missed those that carry the variance.
    /// </summary>
    public const double FewestExcursions = 20;

    /// <summary>A front that was planned to cross this many patches, and crossed none, is pinned.</summary>
    private const double ClearAdvance = 10;

    /// <summary>Lineages must change between even and odd distances this many times as fast as they meet.</summary>
    private const double ParityMargin = 10;

    public static IEnumerable<Doubt> FewReplicates(int replicates) =>
        Doubts
            .OfFewReplicates(
                replicates,
                "One replicate has no spread, so it gives no error bars, and little or nothing on wandering and "
                    + "loss of diversity."
            )
            .Select(reason => new Doubt(RateQuantities.Fitted, reason));

    /// <summary>
    /// About how many leaps of the tip a front makes in a time: each adds 1/k² or so to the variance 2·D_f·t.
    /// </summary>
    public static double Excursions(double frontDiffusion, FrontFacts facts, double generations) =>
        frontDiffusion * facts.K * facts.K * generations;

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
        if (rates.Velocity?.Value * duration < 1 && facts.Velocity * duration > ClearAdvance)
        {
            var pinned = new RateEstimates(rates.Velocity, rates.FrontDiffusion, null) { Others = rates.Others };
            return pinned.Doubted(
                new Doubt(
                    RateQuantities.Fitted,
                    "The front did not advance by a single patch: it is pinned, by the lattice or by the floor "
                        + "rule. These are not the rates of a travelling wave."
                )
            );
        }

        double parityRate = facts.ParityRate ?? 4 * (1 - point.Migration);
        if (parityRate < 2 && rates.DiversityLoss is { } loss && parityRate <= ParityMargin * Math.Abs(loss.Value))
        {
            rates = rates.WithoutLoss(
                "with a migration rate this close to 1, lineages on even and odd patches hardly meet, and H has "
                    + "no single rate of decay."
            );
        }

        bool leaps = point.Front == FrontRule.Fluctuating && facts.IsTipDriven;
        if (
            leaps
            && rates.FrontDiffusion is { } diffusion
            && Excursions(diffusion.Value, facts, duration * replicates) < FewestExcursions
        )
        {
            rates = rates.Doubted(
                new Doubt(
                    RateQuantities.Fluctuations,
                    "Rare excursions of the tip drive this front, and the run was too short to see many. The rates "
                        + "are likely to be too low, and their errors too small. Run at least ten times as long."
                )
            );
        }

        return rates;
    }
}
