using MathNet.Numerics;
using Specialized.LifeCycles;
using Specialized.Numerics.Solvers;

namespace Specialized.Theory.Lattice;

/// <summary>
/// The speed at which a sparse profile e^{−kx} moves on the lattice: ln[(1 − m + m·cosh k)·g′(0)]/k. It is the
/// lattice's form of the paper's Eq. 6.
/// </summary>
internal sealed class Dispersion
{
    /// <summary>No decay rate is sought beyond this, or e^k would soon overflow.</summary>
    private const double Steepest = 200;

    private const double Flattest = 1e-12;
    private const double Accuracy = 1e-14;

    private readonly Stencil _stencil;

    /// <exception cref="ConvergenceException">The front is locked at one patch a generation.</exception>
    public Dispersion(LifeCycle cycle, double edgeRate)
    {
        _stencil = cycle.Stencil.AtFactor(cycle.Growth.Dispersal(0));
        LogOffspring = SpecialFunctions.Log1p(cycle.Gain(1, edgeRate));

        double reachingNextPatch = _stencil.Inflow(1, 0, 0);
        if (LogOffspring + Math.Log(reachingNextPatch) >= 0)
        {
            throw new ConvergenceException(
                "The lattice theory is left out: growth is so fast that the front takes a patch in every generation."
            );
        }

        SlowestDecay = LogOffspring > 0 ? Root(k => Growth(k) - k * _stencil.EdgeDrift(k), 0, Steepest) : null;
    }

    /// <summary>ln g′(0).</summary>
    public double LogOffspring { get; }

    /// <summary>k_F, where the speed is least. Null unless sparse populations grow.</summary>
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
    public double CriticalDecay(double slowest) => Root(k => Velocity(k) - Velocity(k / 2), slowest, 2 * slowest);

    /// <summary>The diffusion constant of a disturbance of the profile e^{−κx}.</summary>
    public double Spreading(double kappa) => _stencil.EdgeSpreading(kappa);

    private static double Root(Func<double, double> function, double from, double to) =>
        Roots.Find(function, from, to, Accuracy, "the lattice's decay rate");

    /// <summary>The logarithm of the factor by which a generation multiplies the profile e^{−kx}.</summary>
    private double Growth(double k) => SpecialFunctions.Log1p(_stencil.EdgeGain(k)) + LogOffspring;
}
