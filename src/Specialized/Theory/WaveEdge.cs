using Specialized.Theory.Lattice;

namespace Specialized.Theory;

/// <summary>A front's speed and leading edge, in whichever theory.</summary>
/// <param name="Class">Null for a front that does not advance, or is locked at its longest move.</param>
/// <param name="Velocity">v.</param>
/// <param name="FisherVelocity">The linear speed, or null if sparse populations decline or stay put.</param>
/// <param name="K">Null if the edge is steeper than any exponential, as it is if w(0) = 0.</param>
/// <param name="Q">The other root, if there is one.</param>
internal sealed record WaveEdge(WaveClass? Class, double Velocity, double? FisherVelocity, double? K, double? Q)
{
    public const string ApproximateNote =
        "The lattice's speed without noise is good to only about 0.1%, since it converges slowly.";

    /// <summary>Whether the speed is good to only three or four digits.</summary>
    public bool IsApproximate { get; init; }

    /// <summary>Set if the map is locked or chaotic. Its speed and class are then rough guides.</summary>
    public Irregularity? Irregularity { get; init; }

    public Motion Motion => (Motion)Math.Sign(Velocity);

    /// <summary>v/v_F, or null unless sparse populations grow.</summary>
    public double? VelocityRatio => FisherVelocity > 0 ? Velocity / FisherVelocity : null;

    /// <summary>The speed that a measured Δv can be taken from, if this is one.</summary>
    public double? ExactVelocity => IsApproximate || Irregularity is not null ? null : Velocity;

    /// <summary>α of a fluctuating front.</summary>
    public double? Alpha => Exponent(FrontRule.Fluctuating);

    public double? Exponent(FrontRule front) =>
        Class is WaveClass known && Irregularity is null ? LeadingEdge.Exponent(known, K ?? 0, Q ?? 0, front) : null;
}
