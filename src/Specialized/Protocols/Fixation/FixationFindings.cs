namespace Specialized.Protocols.Fixation;

/// <summary>What a point's labelled fronts show.</summary>
/// <param name="Result">Null if there are none.</param>
/// <param name="Measurements">Its quantities.</param>
internal sealed record FixationFindings(FixationResult? Result, IReadOnlyList<Measurement> Measurements)
    : Findings(Measurements)
{
    public const string Table = "fixations";

    /// <summary>The distribution's key in the JSON.</summary>
    public const string Probabilities = "fixation_probability";

    public static Quantity WinnerPosition { get; } = new("winner_position", "winners from ζ") { HasTheory = true };

    public static Quantity WinnerSpread { get; } = new("winner_position_sd", "their spread") { HasTheory = true };

    public static Quantity FixationTime { get; } = new("fixation_time", "time to fix");

    public static FixationFindings None { get; } =
        new(null, [new(WinnerPosition, null), new(WinnerSpread, null), new(FixationTime, null)])
        {
            Distributions = [new(Probabilities, [], Table, [])],
        };
}
