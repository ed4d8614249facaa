namespace Specialized.Protocols.Rates;

/// <summary>The averages that a protocol's lines were fitted to.</summary>
/// <param name="Times">An ensemble's generations, or the stationary lags.</param>
/// <param name="MeanPosition">⟨X⟩, or its increment over the lag.</param>
/// <param name="Variance">Var X, or that of its increment. NaN for a single replicate of an ensemble.</param>
/// <param name="Heterozygosity">The mean H.</param>
/// <param name="Wandering">The line through Var X, whose slope is 2·D_f.</param>
/// <param name="Decay">The line through ln H, whose slope is −Λ.</param>
internal sealed record FitCurves(
    double[] Times,
    double[] MeanPosition,
    double[] Variance,
    double[] Heterozygosity,
    FittedLine? Wandering,
    FittedLine? Decay
)
{
    /// <summary>What was taken out of the positions before they were averaged.</summary>
    public Wobble Wobble { get; init; } = Wobble.None;
}

/// <summary>A line that was fitted between two times.</summary>
internal sealed record FittedLine(double From, double To, double Slope, double Intercept)
{
    /// <summary>
    /// The line of a fitted slope through the centre of the samples that gave it, as least squares has it. Null if it
    /// is not finite.
    /// </summary>
    public static FittedLine? Through(double[] times, double[] values, double slope) =>
        values.Average() - slope * times.Average() is var intercept && double.IsFinite(intercept)
            ? new(times[0], times[^1], slope, intercept)
            : null;

    public double At(double time) => Intercept + Slope * time;
}
