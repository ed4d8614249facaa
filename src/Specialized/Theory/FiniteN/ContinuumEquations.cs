using System.Runtime.CompilerServices;
using Specialized.Numerics.Solvers;
using Specialized.Theory.Continuum;

namespace Specialized.Theory.FiniteN;

/// <summary>
/// Hallatschek's tuned front (2011; the paper's SI IX), with Y = z/2 and D = m·d(ρ)/2: (Dρ)″ + vρ′ + (r − Y)·ρ = 0 and
/// D·z″ − v·z′ + (r − Y)·z = 0. For constant D the second gives z ∝ ρ·e^{vζ/D}.
/// </summary>
internal sealed class ContinuumEquations(FrontProfile profile)
    : FrontEquations(profile.Survey, new(profile.Velocity, profile.K, profile.Q, profile.Survey.Rates[0]))
{
    private readonly double _halfMigration = profile.Diffusion / profile.Survey.Growth.Dispersal(0);

    public override double Steepness { get; } =
        Math.Max(profile.K + profile.Q, profile.Logits.Max(logit => profile.AtLogit(logit).Steepness));

    public override int Reach(double spacing) => GridRule.DerivativeReach;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FrontRates Evaluate(GridFront front, ChanceKind kind)
    {
        int length = front.Length;
        GridRule slope = GridRule.FirstDerivative(front.Spacing);
        GridRule curvature = GridRule.SecondDerivative(front.Spacing);
        double[] density = new double[length];
        double[] factor = new double[length];
        double[] logMovers = new double[length];
        for (int i = 0; i < length; i++)
        {
            density[i] = Math.Exp(front.LogDensity[i]);
            factor[i] = Mobility(density[i], ChanceKind.Influence);
            logMovers[i] = front.LogDensity[i] + Math.Log(factor[i]);
        }

        var rates = new FrontRates(new double[length], new double[length], new double[length]);
        for (int i = 0; i < length; i++)
        {
            double rho = density[i];
            double tuning = kind == ChanceKind.Tuned ? Math.Exp(front.LogChance[i]) / 2 : 0;
            double growth = Rate(rho) - tuning;
            rates.Growth[i] = growth;

            // f″/f = (ln f)″ + (ln f)′².
            double moverSlope = slope.At(logMovers, i);
            double spreading = _halfMigration * factor[i] * (curvature.At(logMovers, i) + moverSlope * moverSlope);
            rates.Forward[i] = spreading + front.Velocity * slope.At(front.LogDensity, i) + growth;

            // An added individual also changes the others' growth, so the adjoint mode has (ρr)′ in place of r.
            double crowding = kind == ChanceKind.Adjoint ? rho * Survey.Growth.FirstDerivative(Math.Min(rho, 1)) : 0;
            double chanceSlope = slope.At(front.LogChance, i);
            double wandering =
                _halfMigration * Mobility(rho, kind) * (curvature.At(front.LogChance, i) + chanceSlope * chanceSlope);
            rates.Backward[i] = wandering - front.Velocity * chanceSlope + growth + crowding + front.Defect;
        }

        return rates;
    }
}
