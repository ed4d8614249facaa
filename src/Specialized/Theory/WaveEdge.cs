namespace Specialized.Theory;

/// <summary>A front's speed and leading edge, in whichever theory.</summary>
/// <param name="Class">Null for a front that is locked at its longest move.</param>
/// <param name="Velocity">v.</param>
/// <param name="FisherVelocity">The linear speed, or null if sparse populations decline.</param>
/// <param name="K">Null if the edge is steeper than any exponential, as it is if w(0) = 0.</param>
/// <param name="Q">The other root, if there is one.</param>
internal sealed record WaveEdge(WaveClass? Class, double Velocity, double? FisherVelocity, double? K, double? Q)
{
    /// <summary>v/v_F, or null unless sparse populations grow.</summary>
    public double? VelocityRatio => FisherVelocity > 0 ? Velocity / FisherVelocity : null;

    /// <summary>α of a fluctuating front.</summary>
    public double? Alpha =>
        Class is WaveClass known ? LeadingEdge.Exponent(known, K ?? 0, Q ?? 0, FrontRule.Fluctuating) : null;
}
