namespace Specialized.Running;

/// <summary>What theory says of one point, as plain data.</summary>
/// <param name="Class">By the continuum theory.</param>
/// <param name="Exponent">α, for this point's front rule.</param>
/// <param name="VelocityRatio">The continuum's v/v_F.</param>
/// <param name="LatticeVelocity">The simulated model's speed at infinite N.</param>
/// <param name="Predicted">The lattice's rates where it has any, or else the continuum's.</param>
/// <param name="Failures">Why there is no class or no lattice speed.</param>
internal sealed record Expectation(WaveClass? Class, double? Exponent, double? VelocityRatio, double? LatticeVelocity, Prediction? Predicted, IReadOnlyList<string> Failures)
{
    /// <summary>Only on its way to or from a store. Results drop it, since a sweep holds up to 100,000 of them.</summary>
    public ProfileSketch? Profile { get; init; }
}
