namespace Specialized.Theory.Continuum;

/// <summary>The front at one place. Weights are kept as logarithms, since their factors overflow long before they do.</summary>
/// <param name="Zeta">The position in the co-moving frame.</param>
/// <param name="Density">ρ.</param>
/// <param name="Steepness">−ds/dζ, for s = logit(ρ/K).</param>
/// <param name="Decay">−ρ′/ρ.</param>
/// <param name="Bending">ρ″/ρ′.</param>
/// <param name="LogAncestry">ln(ρ²·e^{vζ/D}).</param>
/// <param name="LogDensity">ln ρ.</param>
internal readonly record struct FrontPoint(double Zeta, double Density, double Steepness, double Decay, double Bending, double LogAncestry, double LogDensity)
{
    /// <summary>ρ²·e^{vζ/D}, to which the ancestors' distribution is proportional.</summary>
    public double Ancestry => Math.Exp(LogAncestry);

    /// <summary>ρ³·e^{2vζ/D}, to which the rate of coalescence is proportional.</summary>
    public double Coalescence => Math.Exp(2 * LogAncestry - LogDensity);

    /// <summary>ρ′²·e^{vζ/D}, the weight of this place in the front's position.</summary>
    public double Translation => Decay * Decay * Ancestry;

    /// <summary>ρ′²·ρ·e^{2vζ/D}, to which the wandering that starts here is proportional.</summary>
    public double Wandering => Decay * Decay * Coalescence;
}
