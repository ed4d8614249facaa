namespace Specialized.Theory.Continuum;

/// <summary>
/// The front at one place. Weights are kept as logarithms, since their factors overflow long before they do.
/// </summary>
internal readonly record struct FrontPoint
{
    /// <summary>The position in the co-moving frame.</summary>
    public required double Zeta { get; init; }

    public required double Density { get; init; }

    public required double LogDensity { get; init; }

    /// <summary>−ds/dζ, for s = logit(ρ/ρ_b).</summary>
    public required double Steepness { get; init; }

    /// <summary>−ρ′/ρ.</summary>
    public required double Decay { get; init; }

    /// <summary>ρ″/ρ′.</summary>
    public required double Bending { get; init; }

    /// <summary>The diffusion constant of a change in density, over that at the edge.</summary>
    public required double Stretch { get; init; }

    /// <summary>The diffusion constant D of an individual, over that at the edge.</summary>
    public required double Mobility { get; init; }

    /// <summary>ln(D·ρ²·e^{∫v/D}), but for a constant.</summary>
    public required double LogAncestry { get; init; }

    /// <summary>Its derivative.</summary>
    public required double AncestrySlope { get; init; }

    /// <summary>ln w of the adjoint mode, before it is normalized. For constant dispersal, w = −ρ′·e^{vζ/D}.</summary>
    public required double LogAdjoint { get; init; }

    /// <summary>w′/w.</summary>
    public required double AdjointSlope { get; init; }

    /// <summary>What the ancestors' distribution is proportional to.</summary>
    public double Ancestry => Math.Exp(LogAncestry);

    /// <summary>Its square over ρ, to which the rate of coalescence is proportional.</summary>
    public double Coalescence => Math.Exp(2 * LogAncestry - LogDensity);

    /// <summary>w·ρ.</summary>
    public double Influence => Math.Exp(LogAdjoint + LogDensity);

    /// <summary>−w·ρ′, the weight of this place in the front's position.</summary>
    public double Translation => Decay * Influence;

    /// <summary>w²·ρ, to which the wandering that starts here is proportional.</summary>
    public double Wandering => Math.Exp(2 * LogAdjoint + LogDensity);
}
