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

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>
    /// Whether a warning is about a number that is given, and does not just explain one that is missing.
    /// </summary>
    public bool IsDoubted { get; private init; }

    /// <summary>With warnings that the numbers may mislead.</summary>
    public RateEstimates Doubted(params IReadOnlyList<string> warnings) =>
        this with
        {
            Warnings = [.. Warnings, .. warnings],
            IsDoubted = IsDoubted || warnings.Count > 0,
        };

    /// <summary>With the reason why numbers are missing.</summary>
    public RateEstimates Explained(string reason) => this with { Warnings = [.. Warnings, reason] };

    /// <summary>With those of another fit's warnings that are not about its wandering.</summary>
    public RateEstimates WithWarningsOnLoss(RateEstimates other) =>
        other
            .Warnings.Where(warning => !warning.Contains("D_f", StringComparison.Ordinal))
            .Aggregate(this, (rates, warning) => other.IsDoubted ? rates.Doubted(warning) : rates.Explained(warning));

    public RateEstimates WithoutLoss(string reason) =>
        Explained($"No loss of diversity is fitted: {reason}") with
        {
            DiversityLoss = null,
        };
}
