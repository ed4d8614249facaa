using Specialized.Protocols;
using Specialized.Protocols.Rates;

namespace Specialized;

public sealed partial class PointResult
{
    /// <summary>The front's speed v, in patches per generation.</summary>
    public Estimate? Velocity => Findings.Of(RateQuantities.Velocity)?.Estimate;

    /// <summary>
    /// Δv: the speed less <see cref="LatticeVelocity"/>. Null while it is within three errors of zero.
    /// </summary>
    public Estimate? VelocityShift => Findings.Of(RateQuantities.VelocityShift)?.Estimate;

    /// <summary>The diffusion constant D_f of the front's wandering.</summary>
    public Estimate? FrontDiffusion => Findings.Of(RateQuantities.FrontDiffusion)?.Estimate;

    /// <summary>The rate Λ at which heterozygosity decays. Null with one genotype.</summary>
    public Estimate? DiversityLoss => Findings.Of(RateQuantities.DiversityLoss)?.Estimate;
}
