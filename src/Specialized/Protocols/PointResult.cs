using Specialized.Protocols.Genealogies;
using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized;

/// <summary>
/// What was measured at one point. An estimate that is null has its reason in <see cref="Warnings"/>, or does not
/// apply.
/// </summary>
public sealed class PointResult
{
    internal PointResult(PointPlan plan, Expectation expectation, string kernel)
    {
        Plan = plan;
        Expectation = expectation;
        Kernel = kernel;
    }

    /// <summary>What was simulated.</summary>
    public SweepPoint Point => Plan.Point;

    /// <summary>How it was measured.</summary>
    public Protocol Protocol => Plan.Schedule.Protocol;

    /// <summary>The kernel that stepped it.</summary>
    public string Kernel { get; }

    /// <summary>The widest window that any replicate used.</summary>
    public int Patches { get; internal init; }

    /// <summary>The number of replicates.</summary>
    public int Replicates { get; internal init; }

    /// <summary>Generations stepped, over all replicates.</summary>
    public long TotalGenerations { get; internal init; }

    /// <summary>The wall time of the stepping.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The front's speed v, in patches per generation.</summary>
    public Estimate? Velocity { get; internal init; }

    /// <summary>
    /// Δv: the speed less <see cref="LatticeVelocity"/>. Null while it is within three errors of zero.
    /// </summary>
    public Estimate? VelocityShift { get; internal init; }

    /// <summary>The diffusion constant D_f of the front's wandering.</summary>
    public Estimate? FrontDiffusion { get; internal init; }

    /// <summary>The rate Λ at which heterozygosity decays. Null with one genotype.</summary>
    public Estimate? DiversityLoss { get; internal init; }

    /// <summary>What the genealogy protocol measures, in place of the four rates.</summary>
    public GenealogyResult? Genealogies { get; internal init; }

    /// <summary>Why an estimate is missing or should not be trusted.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// The wave's class, on the lattice that is simulated. It is the continuum's if the lattice theory is left out.
    /// </summary>
    public WaveClass? Class => Expectation.Class;

    /// <summary>The speed of the simulated model at infinite N.</summary>
    public double? LatticeVelocity => Expectation.LatticeVelocity;

    /// <summary>What theory expects: the lattice's values where it has them, and otherwise the continuum's.</summary>
    public Prediction? Predicted => Expectation.Predicted;

    internal double? PredictedPairTime => 1 / Predicted?.DiversityLoss;

    /// <summary>
    /// k/q within 1…2, which is 1 − α. It comes from fluctuations of the density, so a deterministic front has none.
    /// </summary>
    internal double? PredictedBetaAlpha => Point.Front == FrontRule.Fluctuating ? 1 - Expectation.Exponent : null;

    internal double? PredictedTripleToPairRatio =>
        PredictedBetaAlpha is double a ? BetaCoalescent.TripleToPairRatio(a) : null;

    internal PointPlan Plan { get; }

    internal Expectation Expectation { get; }

    /// <summary>Whether a measurement is missing or in doubt, and not just short of its target.</summary>
    internal bool IsSuspect { get; init; }

    /// <summary>Whether a warning casts doubt on a measurement that is given.</summary>
    internal bool IsDoubted { get; init; }

    /// <summary>What needs the user's attention, in the measurements or the predictions.</summary>
    internal IReadOnlyList<string> AllWarnings => [.. Warnings, .. Predicted?.Doubts ?? []];

    /// <summary>Which theory is left out, and why. That needs nothing of the user.</summary>
    internal IReadOnlyList<string> Notes => [.. Expectation.Failures, .. Predicted?.Omissions ?? []];

    /// <summary>False if it stopped short of its replicates, its target and its limit on work.</summary>
    internal bool IsFinished { get; init; }
}
