namespace Specialized.Protocols.Rates;

/// <summary>The quantities of every <see cref="RateProtocol"/>.</summary>
internal static class RateQuantities
{
    public static Quantity Velocity { get; } = new("velocity", "v") { HasTheory = true, Digits = 7 };

    public static Quantity VelocityShift { get; } = new("velocity_shift", "Δv") { HasTheory = true };

    public static Quantity FrontDiffusion { get; } = new("front_diffusion", "D_{f}") { HasTheory = true };

    public static Quantity DiversityLoss { get; } = new("diversity_loss", "Λ") { HasTheory = true };

    /// <summary>The three that are fitted. Δv follows from v.</summary>
    public static IReadOnlyList<Quantity> Fitted { get; } = [Velocity, FrontDiffusion, DiversityLoss];

    /// <summary>The two that chance alone causes.</summary>
    public static IReadOnlyList<Quantity> Fluctuations { get; } = [FrontDiffusion, DiversityLoss];
}
