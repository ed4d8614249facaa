namespace Specialized.Protocols.Rates;

/// <summary>
/// What a protocol measures at one point. Whatever is null has its reason among the warnings, or does not apply.
/// </summary>
internal sealed record RateEstimates(Estimate? Velocity, Estimate? FrontDiffusion, Estimate? DiversityLoss)
{
    public static RateEstimates None { get; } = new(null, null, null);

    /// <summary>Quantities that only this protocol measures. They are shown after the rates.</summary>
    public IReadOnlyList<Measurement> Others { get; init; } = [];

    /// <summary>
    /// If the front is locked to the lattice, a sentence that says so. Its v and D_f have bounds for errors.
    /// </summary>
    public string? Locked { get; init; }

    /// <summary>Why estimates are missing.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Why those that are given may mislead.</summary>
    public IReadOnlyList<Doubt> Doubts { get; private init; } = [];

    public RateEstimates Doubted(params IEnumerable<Doubt> doubts) => this with { Doubts = [.. Doubts, .. doubts] };

    /// <summary>With the reason why numbers are missing.</summary>
    public RateEstimates Explained(string reason) => this with { Warnings = [.. Warnings, reason] };

    /// <summary>With another v and D_f, about which there is no doubt.</summary>
    public RateEstimates WithMotion(Estimate velocity, Estimate diffusion) =>
        this with
        {
            Velocity = velocity,
            FrontDiffusion = diffusion,
            Doubts = Narrowed(quantity => quantity == RateQuantities.DiversityLoss),
        };

    /// <summary>
    /// With doubts only about numbers that are given. A D_f that is 0 by definition is never in doubt.
    /// </summary>
    public RateEstimates Tidied()
    {
        bool IsGiven(Quantity quantity) =>
            (quantity == RateQuantities.Velocity && Velocity is not null)
            || (quantity == RateQuantities.FrontDiffusion && FrontDiffusion is not (null or { Value: 0, Error: 0 }))
            || (quantity == RateQuantities.DiversityLoss && DiversityLoss is not null);
        return this with { Doubts = Narrowed(IsGiven) };
    }

    public RateEstimates WithoutLoss(string reason) =>
        Explained($"No loss of diversity is fitted: {reason}") with
        {
            DiversityLoss = null,
        };

    private Doubt[] Narrowed(Func<Quantity, bool> stays) =>
        [
            .. Doubts
                .Select(doubt => doubt with { Quantities = [.. doubt.Quantities.Where(stays)] })
                .Where(doubt => doubt.Quantities.Count > 0),
        ];
}
