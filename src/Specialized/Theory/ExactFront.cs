using MathNet.Numerics;
using Specialized.Models;

namespace Specialized;

/// <summary>
/// Closed forms for the pushed fronts of r = g0·(1 − ρ^b)(ρ^b − c), for reference: no solver uses them. The rates are
/// beta functions, which unlike the paper's trigonometric forms have no removable singularities.
/// </summary>
public sealed class ExactFront
{
    private readonly double _g0;
    private readonly double _c;
    private readonly double _b;
    private readonly double _diffusion;

    private ExactFront(double g0, double c, double b, double migration)
    {
        Limits.RequireMigration(migration);
        _g0 = g0;
        _c = c;
        _b = b;
        _diffusion = migration / 2;
        if (!(g0 > 0 && b > 0 && Math.Abs(c) < 1 / (b + 1)))
        {
            throw Text.BadInput($"The closed forms hold only for pushed fronts that advance.");
        }
    }

    /// <summary>The speed.</summary>
    public double Velocity => Math.Sqrt((_b + 1) * _g0 * _diffusion) * (1 / (_b + 1) - _c);

    /// <summary>The decay rate of the leading edge.</summary>
    public double K => Math.Sqrt(_g0 / ((_b + 1) * _diffusion));

    /// <summary>The front of <c>cooperative</c>, for B &gt; 2.</summary>
    public static ExactFront Cooperative(double r0, double cooperativity, double migration) =>
        new(r0 * cooperativity, -1 / cooperativity, 1, migration);

    /// <summary>The front of <c>allee</c>, for thresholds between −½ and ½.</summary>
    public static ExactFront Allee(double g0, double threshold, double migration) => new(g0, threshold, 1, migration);

    /// <summary>The front of <c>power-allee</c>, where c = sign(threshold)·|threshold|^b.</summary>
    public static ExactFront PowerAllee(double g0, double threshold, double b, double migration) =>
        new(g0, Math.CopySign(Math.Pow(Math.Abs(threshold), b), threshold), b, migration);

    /// <summary>The profile, with ρ = ½ at ζ = 0.</summary>
    public double Density(double zeta) => Math.Pow(1 + (Math.Pow(2, _b) - 1) * Math.Exp(_b * K * zeta), -1 / _b);

    /// <summary>
    /// N·D_f for γ_n = 1 − <paramref name="crowding"/>·ρ: 1 is Wright-Fisher noise, and 0 constant noise. Infinite
    /// unless fully pushed.
    /// </summary>
    public double FrontDiffusion(double crowding) =>
        (Integral(3, 2, 2) - crowding * Finite(Integral(4, 2, 2))) / (2 * Math.Pow(K * Integral(2, 2, 1), 2));

    /// <summary>N·D_f from migration noise with γ_m = 1. Infinite unless fully pushed.</summary>
    public double MigrationDiffusion() =>
        Math.Pow(_g0 / _diffusion, 2)
        * (_c * _c * Integral(3, 2, 2) - 2 * _c * Finite(Integral(3 + _b, 2, 2)) + Integral(3 + 2 * _b, 2, 2))
        / (2 * Math.Pow(K * K * Integral(2, 2, 1), 2));

    /// <summary>
    /// N·Λ for γ_f = 1 − <paramref name="crowding"/>·ρ: 0 is Wright-Fisher noise. Infinite unless fully pushed.
    /// </summary>
    public double DiversityLoss(double crowding) =>
        (Integral(3, 0, 2) - crowding * Finite(Integral(4, 0, 2))) / Math.Pow(Integral(2, 0, 1), 2);

    /// <summary>Where a lesser term diverges, so does the leading one, which then decides.</summary>
    private static double Finite(double integral) => double.IsFinite(integral) ? integral : 0;

    /// <summary>∫ρ^power·(1 − ρ^b)^vacancy·e^{weight·vζ/D} dζ.</summary>
    private double Integral(double power, double vacancy, double weight)
    {
        double tilt = weight * Velocity / (_diffusion * _b * K);
        double tip = power / _b - tilt;
        return tip > 1e-12 ? SpecialFunctions.Beta(tip, vacancy + tilt) / (_b * K) : double.PositiveInfinity;
    }
}
