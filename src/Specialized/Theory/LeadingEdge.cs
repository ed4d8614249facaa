using Specialized.Models;

namespace Specialized.Theory;

/// <summary>How the growth rate approaches r(0), and what the decay rates k and q of the edge imply.</summary>
internal static class LeadingEdge
{
    /// <summary>k and 2q closer than this, relatively, count as equal. Solvers give them to about 1e-11.</summary>
    private const double Tie = 1e-9;

    /// <summary>
    /// The depth −ln ρ from which r stays within <paramref name="tolerance"/> of r(0), relative to its largest size.
    /// </summary>
    public static double LinearDepth(GrowthSurvey survey, double tolerance)
    {
        const int Deepest = 640;
        const int Shallowest = 16;
        int depth = Deepest;
        while (
            depth > Shallowest
            && Math.Abs(survey.Growth.Rate(survey.BulkDensity * Math.Exp(1 - depth)) - survey.Rates[0])
                <= tolerance * survey.RateScale
            && Math.Abs(survey.Stretch(survey.BulkDensity * Math.Exp(1 - depth)) - 1) <= tolerance
        )
        {
            depth--;
        }

        return depth < Deepest
            ? depth
            : throw new ConvergenceException(
                $"The growth rate of {survey.Growth} still changes at the lowest densities that can be computed, so "
                    + "the theory cannot follow the front's edge. `specialized run` needs no theory. "
                    + "If its formula subtracts nearly equal numbers there, write it without, for example "
                    + "with expm1 or log1p."
            );
    }

    /// <summary>
    /// The least power a with which r and d leave their values at zero, as ρ^a, or 1 if it is larger.
    /// </summary>
    public static double Power(GrowthFunction growth)
    {
        // Two densities at which only the leading power is left.
        const double Sparse = 1e-20;
        const double Sparser = 1e-30;
        static double Of(CompilerServices.CompiledGrowth? function)
        {
            // The slope goes as ρ^(a − 1). One that is zero gives NaN.
            double ratio = function?.FirstDerivative(Sparse) / function?.FirstDerivative(Sparser) ?? 1;
            double power = 1 + Math.Log(ratio) / Math.Log(Sparse / Sparser);
            return power < 1 ? power : 1;
        }

        return Math.Min(Of(growth.Compiled), Of(growth.CompiledDispersal));
    }

    public static AlleeEffect AlleeEffectOf(GrowthSurvey survey) =>
        survey.Rates[0] switch
        {
            < 0 => AlleeEffect.Strong,
            double edge when survey.MaxRate > edge * (1 + GrowthSurvey.SameRate) => AlleeEffect.Weak,
            _ => AlleeEffect.None,
        };

    /// <summary>k = 2q is the paper's critical speed 3v_F/2√2 (Eq. 7).</summary>
    public static WaveClass PushedClass(double k, double q) =>
        k - 2 * q >= -Tie * k ? WaveClass.FullyPushed : WaveClass.SemiPushed;

    /// <summary>α, in Λ ∝ N^α (the paper's Eq. 8 and SI X). In a fluctuating front Δv and D_f have it too.</summary>
    public static double Exponent(WaveClass waveClass, double k, double q, FrontRule front)
    {
        if (waveClass == WaveClass.FullyPushed)
        {
            return -1;
        }

        return front == FrontRule.Deterministic ? 2 * (q - k) / k : (q - k) / q;
    }

    /// <summary>Whether the integrals for D_f and Λ converge. At k = 2q they diverge logarithmically.</summary>
    public static bool HasFiniteRates(double k, double q) => k - 2 * q > Tie * k;
}
