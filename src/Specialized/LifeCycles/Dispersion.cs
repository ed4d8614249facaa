using MathNet.Numerics;
using Specialized.Numerics.Solvers;

namespace Specialized.LifeCycles;

/// <summary>What one generation's movement does to the profile e^{−kx} of a sparse population.</summary>
internal interface IMovement
{
    /// <summary>The largest k that can be asked about.</summary>
    double Steepest { get; }

    /// <summary>
    /// The longest move, and the share of a patch that makes it forward. The share is 0 if there is no longest.
    /// </summary>
    (int Distance, double Share) Furthest { get; }

    /// <summary>The share by which it raises that profile.</summary>
    double EdgeGain(double k);

    /// <summary>
    /// The first derivative of ln(1 + <see cref="EdgeGain"/>): the speed of a disturbance of the profile.
    /// </summary>
    double EdgeDrift(double k);

    /// <summary>Half the second derivative: the diffusion constant of that disturbance.</summary>
    double EdgeSpreading(double k);
}

/// <summary>
/// The speed at which a sparse profile e^{−kx} moves on the lattice: ln[(1 − m + m·M(k))·g′(0)]/k, where M is the
/// moment-generating function of a move. It is the lattice's form of the paper's Eq. 6.
/// </summary>
internal sealed class Dispersion
{
    private const double Flattest = 1e-12;
    private const double Accuracy = 1e-14;

    private readonly IMovement _movement;

    public Dispersion(IMovement movement, double logOffspring)
    {
        _movement = movement;
        LogOffspring = logOffspring;
        LockingRate = LogOffspring + Math.Log(movement.Furthest.Share);
        bool spreads = LogOffspring > 0 && movement.EdgeSpreading(0) > 0;
        SlowestDecay = spreads && !IsLocked ? Root(k => Growth(k) - k * movement.EdgeDrift(k), 0, Steepest) : null;
    }

    /// <summary>
    /// Whether those who make the longest move replace themselves. The front then makes it in every generation.
    /// </summary>
    public bool IsLocked => LockingRate >= 0;

    /// <summary>The growth rate of a sparse population of those who always make the longest move.</summary>
    public double LockingRate { get; }

    /// <summary>v_F. It is 0 unless sparse populations grow and move.</summary>
    public double LinearSpeed =>
        (IsLocked, SlowestDecay) switch
        {
            (true, _) => _movement.Furthest.Distance,
            (_, double slowest) => Velocity(slowest),
            _ => 0,
        };

    public double Steepest => _movement.Steepest;

    /// <summary>ln g′(0).</summary>
    public double LogOffspring { get; }

    /// <summary>
    /// k_F, where the speed is least. Null unless sparse populations grow and move, and if the front is locked.
    /// </summary>
    public double? SlowestDecay { get; }

    public double Velocity(double k) => Growth(k) / k;

    /// <summary>k: the larger root at a speed.</summary>
    public double Decay(double velocity)
    {
        if (SlowestDecay is double slowest && velocity <= Velocity(slowest))
        {
            return slowest;
        }

        return Root(k => Velocity(k) - velocity, SlowestDecay ?? Flattest, Steepest);
    }

    /// <summary>q: the other root at the speed of <paramref name="k"/>. It has the sign of r(0).</summary>
    public double OtherDecay(double k)
    {
        if (k == SlowestDecay)
        {
            return k;
        }

        if (LogOffspring == 0)
        {
            return 0;
        }

        double Excess(double q) => Growth(q) - q * Velocity(k);
        return SlowestDecay is double slowest ? Root(Excess, 0, slowest) : Root(Excess, -Steepest, 0);
    }

    /// <summary>The k for which q = k/2, where waves turn fully pushed.</summary>
    public double CriticalDecay(double slowest) =>
        Root(k => Velocity(k) - Velocity(k / 2), slowest, Math.Min(2 * slowest, Steepest));

    /// <summary>The diffusion constant of a disturbance of the profile e^{−κx}.</summary>
    public double Spreading(double kappa) => _movement.EdgeSpreading(kappa);

    private static double Root(Func<double, double> function, double from, double to) =>
        Roots.Find(function, from, to, Accuracy, "the lattice's decay rate");

    /// <summary>The logarithm of the factor by which a generation multiplies the profile e^{−kx}.</summary>
    private double Growth(double k) => SpecialFunctions.Log1p(_movement.EdgeGain(k)) + LogOffspring;
}
