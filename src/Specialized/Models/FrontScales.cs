namespace Specialized.Models;

/// <summary>
/// A front's rough speed, lengths and times. They size windows and waiting times, and are never reported.
/// </summary>
internal abstract class FrontScales
{
    /// <summary>Added to N, so that ln N and ln ln N are positive for a single individual.</summary>
    protected const double LogOffset = 2;

    /// <summary>H of the front is pooled over patches that lie up to this far behind its middle.</summary>
    protected const double PoolDepth = 3;

    /// <summary>A delay is over at a definite time, unlike a relaxation, so it counts for this share of one.</summary>
    protected const double DelayShare = 0.6;

    /// <summary>
    /// A start from a step is forgotten after this many relaxation times, up to <see cref="NoisyCapacity"/>.
    /// </summary>
    private const double SettlingRelaxations = 3;

    /// <summary>Beyond this N the noise is weak, and it takes longer until the start is hidden in it.</summary>
    private const double NoisyCapacity = 1000;

    public double Velocity { get; protected set; }

    /// <summary>
    /// Whether the front is so sharp, or growth so fast, that the continuum is no guide to the lattice.
    /// </summary>
    public bool IsCoarse { get; protected init; }

    /// <summary>Whether <see cref="Velocity"/> was measured, and so includes what noise does to it.</summary>
    public bool IsMeasured { get; private set; }

    /// <summary>Whether rare leaps of the tip carry the fluctuations, as in pulled and semi-pushed fronts.</summary>
    public bool IsTipDriven => K < 2 * Q;

    public bool IsPushed { get; protected init; }

    /// <summary>From half the bulk density back to where 0.1% is missing.</summary>
    public double BackLength { get; protected init; }

    /// <summary>The decay rate k of the leading edge.</summary>
    public double K { get; protected set; }

    /// <summary>The other root q of the linear relation at this speed.</summary>
    public double Q { get; protected set; }

    /// <summary>Ancestors thin out behind the front over this length, D/v.</summary>
    public abstract double AncestryLength { get; }

    /// <summary>These scales with the speed that a simulation showed.</summary>
    public FrontScales Measured(double velocity)
    {
        var scales = (FrontScales)MemberwiseClone();
        scales.Velocity = velocity;
        scales.IsMeasured = true;
        return scales;
    }

    /// <summary>How far ahead the last individual usually is.</summary>
    public abstract double TipLength(double capacity);

    /// <summary>The time in which the front's shape forgets its start.</summary>
    public abstract double RelaxationTime(double capacity);

    /// <summary>The time in which a lineage behind the front forgets where it was.</summary>
    public abstract double MixingTime(double capacity);

    /// <summary>
    /// The time until a start from a step has decayed below the front's noise, which is smaller the more pushed it is.
    /// </summary>
    public double SettlingTime(double capacity)
    {
        // The noise's amplitude falls as N^(α/2), with the α of the paper's Eq. 8.
        double exponent = IsTipDriven ? K / Q - 1 : 1;
        double quietness = exponent * Math.Max(Math.Log(capacity / NoisyCapacity), 0) / 2;
        return RelaxationTime(capacity) * (SettlingRelaxations + quietness);
    }
}
