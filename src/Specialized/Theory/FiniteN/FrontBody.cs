using MathNet.Numerics;
using Specialized.Numerics.Solvers;

namespace Specialized.Theory.FiniteN;

/// <summary>
/// What a pushed front without noise adds to the leaps of its tip. The leaps' formulas treat all noise as if it arose
/// far ahead, and the terms b put that right for the front's body.
/// </summary>
internal sealed class FrontBody
{
    private readonly double _spacing;
    private readonly double _q;
    private readonly double[] _density;

    // u, with ∫ρu = 1, and w, with −∫wρ′ = 1.
    private readonly double[] _influence;
    private readonly double[] _adjoint;

    /// <exception cref="ConvergenceException">The adjoint mode was not found.</exception>
    public FrontBody(FrontEquations equations, GridFront plain)
    {
        EdgeRates edge = equations.Edge;
        _spacing = plain.Spacing;
        _q = edge.Q;
        _density = Array.ConvertAll(plain.LogDensity, Math.Exp);

        // Beyond the grid, ρu and ρw go on as a geometric series.
        double Integral(IEnumerable<double> terms)
        {
            double[] all = [.. terms];
            return _spacing * (all.Sum() + all[^1] / SpecialFunctions.Expm1((edge.K - edge.Q) * _spacing));
        }

        double[] ancestors = plain.Ancestors();
        double population = Integral(ancestors);
        _influence = [.. ancestors.Zip(_density, (share, rho) => share / (population * rho))];
        double[] growth = FrontStep.Evaluate(equations, ChanceKind.Influence, plain).Growth;
        AncestralGrowth = Integral(ancestors.Zip(growth, (share, rate) => share * rate)) / population;

        double[] decay = Decay(plain, edge);
        GridFront guess = AdjointGuess(plain, decay, edge);
        GridFront solved = new FrontSolver(equations).Solve(guess, ChanceKind.Adjoint, guess.LogSize, isClose: false);
        double[] effects = solved.Ancestors()[(solved.Middle - plain.Middle)..(solved.Middle + plain.Ahead + 1)];
        double shift = Integral(effects.Zip(decay, (effect, rate) => effect * rate));
        _adjoint = [.. effects.Zip(_density, (effect, rho) => effect / (shift * rho))];

        Defect = solved.Defect;
        Takeover = _influence[^1] / (edge.Q * _adjoint[^1]);
    }

    /// <summary>
    /// θ = u/qw at the tip: a leap that moves the front by ln(1 + x)/q leaves the others the share (1 + x)^−θ.
    /// </summary>
    public double Takeover { get; }

    /// <summary>
    /// The <see cref="GridFront.Defect"/> of w, which is steeper than u, and so shows a coarse grid sooner.
    /// </summary>
    public double Defect { get; }

    /// <summary>∫S·r.</summary>
    public double AncestralGrowth { get; }

    /// <summary>b_D = ½∫ρw·(γ_n·w − γ_n(0)·u/qθ).</summary>
    public double FrontDiffusion(Func<double, double> demographic, double capacity)
    {
        double ofLeaps = demographic(0) / (_q * Takeover);
        return Sum(capacity, i => _adjoint[i] * (demographic(_density[i]) * _adjoint[i] - ofLeaps * _influence[i]) / 2);
    }

    /// <summary>b_Λ = ∫ρu·(γ_f·u − γ_f(0)·qθ·w).</summary>
    public double DiversityLoss(Func<double, double> drift, double capacity)
    {
        double ofLeaps = drift(0) * _q * Takeover;
        return Sum(capacity, i => _influence[i] * (drift(_density[i]) * _influence[i] - ofLeaps * _adjoint[i]));
    }

    /// <summary>
    /// For constant dispersal w ∝ −u·ρ′/ρ. Far behind that has lost its digits, and is continued exponentially.
    /// </summary>
    private static GridFront AdjointGuess(GridFront plain, double[] decay, EdgeRates edge)
    {
        const double LeastDecay = 1e-4;
        int first = Math.Max(
            Array.FindLastIndex(decay, plain.Middle, rate => rate < LeastDecay * edge.K) + 1,
            plain.Middle / 4
        );
        double[] log =
        [
            .. plain
                .LogChance.Zip(decay, (chance, rate) => chance + Math.Log(Math.Max(rate / edge.K, LeastDecay)))
                .Skip(first),
        ];
        return plain with { LogChance = GridFront.Continued(log, first, 0, plain.SlopeNodes) };
    }

    /// <summary>−ρ′/ρ.</summary>
    private static double[] Decay(GridFront plain, EdgeRates edge)
    {
        const int Margin = GridRule.DerivativeReach;
        double[] padded = GridFront.Continued(
            plain.LogDensity,
            Margin,
            Margin,
            plain.SlopeNodes,
            -edge.K * plain.Spacing
        );
        GridRule slope = GridRule.FirstDerivative(plain.Spacing);
        return [.. Enumerable.Range(Margin, plain.Length).Select(i => -slope.At(padded, i))];
    }

    /// <summary>
    /// ∫ρ·term, faded out beyond the last individual. That matters only if r leaves r(0) as a low power of ρ, for which
    /// it would diverge.
    /// </summary>
    private double Sum(double capacity, Func<int, double> term) =>
        _spacing
        * Enumerable.Range(0, _density.Length).Sum(i => _density[i] * term(i) / (1 + 1 / (capacity * _density[i])));
}
