using Specialized.Numerics.Solvers;

namespace Specialized.Theory.Lattice;

/// <summary>The speed at which a sparse profile e^{−kx} moves on the lattice: ln[(1 − m + m·cosh k)·g′(0)]/k.</summary>
internal sealed class Dispersion
{
    private const double Steepest = 200;
    private readonly double _migration;
    private readonly double _logGain;

    public Dispersion(double edgeRate, double migration)
    {
        _migration = migration;
        _logGain = -MathNet.Numerics.SpecialFunctions.Log1p(-edgeRate);
        if (_logGain + Math.Log(migration / 2) >= 0)
        {
            throw new ConvergenceException(
                "The lattice theory is left out: growth is so fast that the front takes a patch in every generation."
            );
        }

        SlowestDecay =
            _logGain > 0 ? Root(k => Exponent(k) - k * migration * Math.Sinh(k) / (1 + Spread(k)), 0, Steepest) : null;
    }

    /// <summary>k_F, where the speed is least. Null unless sparse populations grow.</summary>
    public double? SlowestDecay { get; }

    public double Velocity(double k) => Exponent(k) / k;

    /// <summary>k: the larger root at a speed.</summary>
    public double Decay(double velocity) =>
        SlowestDecay is double least && velocity <= Velocity(least)
            ? least
            : Root(k => Velocity(k) - velocity, SlowestDecay ?? 1e-12, Steepest);

    /// <summary>q: the other root at the speed of <paramref name="k"/>.</summary>
    public double OtherDecay(double k)
    {
        if (k == SlowestDecay)
        {
            return k;
        }

        return _logGain == 0
            ? 0
            : Root(q => Exponent(q) - q * Velocity(k), SlowestDecay is null ? -Steepest : 0, SlowestDecay ?? 0);
    }

    /// <summary>The k for which q = k/2, where waves turn fully pushed.</summary>
    public double CriticalDecay(double slowest) => Root(k => Velocity(k) - Velocity(k / 2), slowest, 2 * slowest);

    /// <summary>
    /// Half the curvature of ln(1 − m + m·cosh κ): the diffusion constant of a disturbance of the profile e^{−κx}.
    /// </summary>
    public double Spreading(double kappa) =>
        _migration * (_migration + (1 - _migration) * Math.Cosh(kappa)) / (2 * Math.Pow(1 + Spread(kappa), 2));

    private static double Root(Func<double, double> function, double from, double to) =>
        Roots.Find(function, from, to, 1e-14, "the lattice's decay rate");

    private double Spread(double k) => 2 * _migration * Math.Pow(Math.Sinh(k / 2), 2);

    private double Exponent(double k) => MathNet.Numerics.SpecialFunctions.Log1p(Spread(k)) + _logGain;
}
