namespace Specialized.Cli.Reproduce;

/// <summary>One of the three quantities that fall with N.</summary>
/// <param name="Symbol">As in D_{f}.</param>
/// <param name="Name">Its axis.</param>
/// <param name="Alpha">Its exponent's symbol.</param>
/// <param name="Of">Its estimate at a point, positive where noise is as theory expects.</param>
/// <param name="Exponent">Its fitted exponent.</param>
/// <param name="LogPower">The power of ln N that it follows in a pulled front.</param>
internal sealed record Measure(string Symbol, string Name, string Alpha, Func<PointResult, Estimate?> Of, Func<ScalingExponents, Estimate?> Exponent, Func<FrontRule, int> LogPower)
{
    public static Measure Wandering { get; } = new("D_{f}", "Front diffusion D_{f}", "α_{D}", point => point.FrontDiffusion, fit => fit.AlphaD, _ => -3);

    public static Measure Loss { get; } = new("Λ", "Rate of diversity loss Λ", "α_{H}", point => point.DiversityLoss, fit => fit.AlphaH, front => front == FrontRule.Deterministic ? -6 : -3);

    public static Measure Slowing { get; } = new("−Δv", "Speed lost, −Δv", "α_{V}", point => point.VelocityShift is { } shift ? shift with { Value = -shift.Value } : null, fit => fit.AlphaV, _ => -2);
}
