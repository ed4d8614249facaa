namespace Specialized.Cli.Figures;

/// <summary>Something that falls as a power of N, and where results keep it.</summary>
internal sealed record Quantity(
    string Name,
    string Axis,
    string Alpha,
    Func<PointResult, Estimate?> Measured,
    Func<Prediction, double?> Predicted,
    Func<ScalingExponents, Estimate?> Exponent
)
{
    public static Quantity FrontDiffusion { get; } =
        new(
            "Front diffusion",
            "D_{f} (patches^{2} per generation)",
            "α_{D}",
            point => point.FrontDiffusion,
            theory => theory.FrontDiffusion,
            fit => fit.AlphaD
        );

    public static Quantity DiversityLoss { get; } =
        new(
            "Loss of diversity",
            "Λ (per generation)",
            "α_{H}",
            point => point.DiversityLoss,
            theory => theory.DiversityLoss,
            fit => fit.AlphaH
        );

    public static Quantity VelocityShift { get; } =
        new(
            "Loss of speed",
            "−Δv (patches per generation)",
            "α_{V}",
            point => point.VelocityShift is { } shift ? shift with { Value = -shift.Value } : null,
            theory => -theory.VelocityShift,
            fit => fit.AlphaV
        );

    public static IReadOnlyList<Quantity> All { get; } = [FrontDiffusion, DiversityLoss, VelocityShift];
}
