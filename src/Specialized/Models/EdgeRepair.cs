using MathNet.Numerics;
using Specialized.CompilerServices;

namespace Specialized.Models;

/// <summary>
/// A growth rate whose lowest densities are continued from above. The theory follows r down to ρ = 1e-270, where a
/// formula such as (1 − e^{−ρ})/ρ has long lost its digits. And a value that is given for ρ = 0 alone acts on nobody,
/// so r(0) has to be the limit.
/// </summary>
internal sealed class EdgeRepair : CompiledGrowth
{
    /// <summary>Rounding noise below this share of the rate does not disturb the solvers.</summary>
    private const double HarmlessNoise = 4e-13;

    /// <summary>
    /// Here a difference of nearly equal numbers has lost half its digits, but has not yet rounded to zero.
    /// </summary>
    private const double Probe = 1e-8;

    /// <summary>The continuation starts from multiples of its seam, which have to be densities.</summary>
    private const double HighestSeam = 1.0 / Nodes;

    /// <summary>How many seams are tried, each half of the one before.</summary>
    private const int LowerSeams = 6;

    /// <summary>The share of the rate by which the continuation may miss the formula.</summary>
    private const double Accuracy = 1e-9;

    /// <summary>No front reaches this density, and r is taken to have reached its limit there.</summary>
    private const double Vanishing = 1e-290;

    private const int Nodes = 5;

    private readonly CompiledGrowth _formula;
    private readonly double _seam;

    // The continuation and its derivatives, in ρ/seam.
    private readonly Polynomial _rate;
    private readonly Polynomial _slope;
    private readonly Polynomial _curvature;

    private EdgeRepair(CompiledGrowth formula, double seam, Polynomial rate)
    {
        _formula = formula;
        _seam = seam;
        _rate = rate;
        _slope = rate.Differentiate();
        _curvature = _slope.Differentiate();
    }

    /// <summary>The same function, unless it needs the repair.</summary>
    /// <param name="growth">The function.</param>
    /// <param name="takesLimit">Whether a formula that has no value at ρ = 0 gets its limit there.</param>
    public static GrowthFunction Of(GrowthFunction growth, bool takesLimit = false)
    {
        CompiledGrowth formula = growth.Compiled;
        double scale = Enumerable.Range(0, 10).Max(i => Math.Abs(formula.Rate(i / 10.0)));
        bool isOpenAtZero = takesLimit && double.IsNaN(formula.Rate(0));
        if (
            formula is EdgeRepair or DelegateGrowth or DensityFloor
            || !(double.IsFinite(formula.Rate(0)) || isOpenAtZero)
        )
        {
            return growth;
        }

        EdgeRepair? repair =
            Noise(formula, Probe) > HarmlessNoise * scale ? ForNoise(formula, scale) : ForZero(formula, scale);
        return repair is null
            ? growth
            : new GrowthFunction(growth.Model, growth.Parameters, repair, growth.CompiledDispersal);
    }

    public override double Rate(double rho) => rho < _seam ? _rate.Evaluate(rho / _seam) : _formula.Rate(rho);

    public override double FirstDerivative(double rho) =>
        rho < _seam ? _slope.Evaluate(rho / _seam) / _seam : _formula.FirstDerivative(rho);

    public override double SecondDerivative(double rho) =>
        rho < _seam ? _curvature.Evaluate(rho / _seam) / _seam / _seam : _formula.SecondDerivative(rho);

    public override void MigrateAndGrow<TLanes, TPass>(in TPass stretch) =>
        new DelegateGrowth(Rate).MigrateAndGrow<TLanes, TPass>(stretch);

    /// <summary>
    /// Null if no polynomial follows the formula, as when it has other features at the densities that lack digits.
    /// </summary>
    private static EdgeRepair? ForNoise(CompiledGrowth formula, double scale)
    {
        double seam = Probe;
        while (2 * seam < HighestSeam && !(Noise(formula, seam) <= HarmlessNoise * scale))
        {
            seam *= 2;
        }

        // A lower seam is noisier, but a polynomial follows the formula better there.
        return Enumerable
            .Range(0, LowerSeams)
            .Select(halvings => Continuation(formula, Math.ScaleB(seam, -halvings), scale))
            .FirstOrDefault(repair => repair.FollowsFormula(scale));
    }

    /// <summary>The polynomial through the formula at the first multiples of a density.</summary>
    private static EdgeRepair Continuation(CompiledGrowth formula, double seam, double scale)
    {
        double[] nodes = Generate.LinearRange(1, Nodes);
        double[] rates = Array.ConvertAll(nodes, node => formula.Rate(node * seam));

        // A value at zero that is the limit is known to more digits than the continuation gives.
        Polynomial rate = Polynomial.Fit(nodes, rates, Nodes - 1);
        if (Math.Abs(rate.Evaluate(0) - formula.Rate(0)) < 1e-7 * scale)
        {
            rate = Polynomial.Fit([0, .. nodes], [formula.Rate(0), .. rates], Nodes);
            rate.Coefficients[0] = formula.Rate(0);
        }

        return new EdgeRepair(formula, seam, rate);
    }

    /// <summary>
    /// Whether it agrees with the formula below the seam, as far as the formula's noise lets that be seen.
    /// </summary>
    private bool FollowsFormula(double scale)
    {
        for (double rho = _seam / 2; rho > Probe / 2; rho /= 2)
        {
            if (!(Math.Abs(Rate(rho) - _formula.Rate(rho)) <= 10 * Noise(_formula, rho) + Accuracy * scale))
            {
                return false;
            }
        }

        return double.IsFinite(Rate(0));
    }

    private static EdgeRepair? ForZero(CompiledGrowth formula, double scale)
    {
        double limit = formula.Rate(Vanishing);
        bool hasSettled = Math.Abs(formula.Rate(Math.Sqrt(Vanishing)) - limit) <= HarmlessNoise * scale;
        bool differs = !(Math.Abs(limit - formula.Rate(0)) <= HarmlessNoise * scale);

        // A formula such as ρ·ln ρ tends to 0. What is left of it would pass for a growth rate, and a very long edge.
        limit = Math.Abs(limit) <= HarmlessNoise * scale ? 0 : limit;
        return hasSettled && differs ? new EdgeRepair(formula, Vanishing, new Polynomial(limit)) : null;
    }

    /// <summary>
    /// The size of fourth differences near a density, which a smooth function all but lacks. The few largest are passed
    /// over, since a jump or a kink makes those. The median would not do, since rounding errors often cancel exactly.
    /// </summary>
    private static double Noise(CompiledGrowth formula, double rho)
    {
        const int Trials = 24;
        const int PassedOver = 3;
        double FourthDifference(int trial)
        {
            double centre = rho * (1 + 0.0371 * trial);
            double At(int step) => formula.Rate(centre * (1 + 1.37e-4 * step));
            return Math.Abs(At(-2) - 4 * At(-1) + 6 * At(0) - 4 * At(1) + At(2));
        }

        return Enumerable.Range(0, Trials).Select(FourthDifference).OrderDescending().ElementAt(PassedOver);
    }
}
