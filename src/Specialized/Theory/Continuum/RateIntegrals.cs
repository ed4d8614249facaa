namespace Specialized.Theory.Continuum;

/// <summary>
/// First-order perturbation theory for a pushed front: D_f and Λ times N, and the effect of a cutoff on the speed.
/// </summary>
internal sealed class RateIntegrals(FrontProfile profile)
{
    /// <summary>∫ρ′²·e^{vζ/D}.</summary>
    public double TranslationNorm { get; } = profile.Integrate(point => point.Translation, profile.K - profile.Q);

    /// <summary>∫ρ²·e^{vζ/D}.</summary>
    public double AncestryNorm { get; } = profile.Integrate(point => point.Ancestry, profile.K - profile.Q);

    private double NoiseDecay => profile.K - 2 * profile.Q;

    /// <summary>½∫w²Γ²·factor, with the adjoint mode w = −ρ′·e^{vζ/D}/∫ρ′²·e^{vζ/D}.</summary>
    public double Wandering(Func<FrontPoint, double> factor, double end = double.PositiveInfinity) =>
        profile.Integrate(point => factor(point) * point.Wandering, NoiseDecay, end)
        / (2 * TranslationNorm * TranslationNorm);

    /// <summary>N·D_f of the paper's Eq. 5, from demographic noise (SI VI).</summary>
    public double FrontDiffusion(NoiseStrengths noise, double end) =>
        Wandering(point => noise.Demographic(point.Density), end);

    /// <summary>Migration noise is a divergence, so w′ takes the place of w.</summary>
    public double MigrationDiffusion(NoiseStrengths noise, double end) =>
        Wandering(point => noise.Migration(point.Density) * Math.Pow(point.AdjointSlope, 2), end);

    /// <summary>N·Λ of the paper's Eq. 5 (SI VIII).</summary>
    public double DiversityLoss(NoiseStrengths noise, double end) =>
        profile.Integrate(point => noise.Drift(point.Density) * point.Coalescence, NoiseDecay, end)
        / (AncestryNorm * AncestryNorm);

    /// <summary>Δv when nothing grows ahead of <paramref name="zeta"/> (SI V).</summary>
    public double CutoffShift(double zeta)
    {
        double lost = profile.IntegrateAhead(
            point => point.Influence * profile.Survey.Growth.Rate(point.Density),
            profile.K - profile.Q,
            zeta
        );

        // A cutoff is no small change where it acts. Matching the exact linear solutions on both sides gives this
        // factor.
        double ratio = profile.Q / profile.K;
        return -lost / TranslationNorm * Math.Pow(1 - ratio, 1 + ratio);
    }
}
