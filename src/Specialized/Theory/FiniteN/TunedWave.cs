using Specialized.Models;

namespace Specialized.Theory.FiniteN;

/// <summary>
/// A wave's tuned fronts, and the rates that they give at any N. The rates need r(0) > 0, since without it there are no
/// leaps.
/// </summary>
internal sealed class TunedWave
{
    private readonly EdgeRates _edge;
    private readonly FrontBody? _body;

    /// <exception cref="ConvergenceException">Its first fronts were not found.</exception>
    public TunedWave(FrontEquations equations)
    {
        _edge = equations.Edge;
        Survey = equations.Survey;
        IsNearlyLocked = equations.IsNearlyLocked;
        FrontGrid grid = FrontGrid.Of(equations);
        Curve = new SlowingCurve(equations, grid);
        _body = grid.Body;
    }

    public SlowingCurve Curve { get; }

    public GrowthSurvey Survey { get; }

    /// <inheritdoc cref="FrontEquations.IsNearlyLocked"/>
    public bool IsNearlyLocked { get; }

    public double BulkDensity => Survey.BulkDensity;

    /// <summary>
    /// θ of the tuned front of a size. For constant dispersal in the continuum it is D·∫Sσ²/r(0), with σ = −ρ′/ρ.
    /// </summary>
    public double Takeover(double logSize)
    {
        double growth = Curve.AncestralGrowth(logSize);
        return _body is null ? growth / _edge.Growth : _body.Takeover * growth / _body.AncestralGrowth;
    }

    /// <summary>The rates at one N, but for the term b of Δv. The noise must be demographic at the tip.</summary>
    /// <exception cref="ConvergenceException">A tuned front was not found.</exception>
    public TunedRates At(double capacity, NoiseStrengths noise)
    {
        // Stronger noise acts as a smaller population.
        double strength = noise.Demographic(0);
        double logSize = Math.Log(capacity / strength);
        double takeover = Takeover(logSize);
        Leaps leaps = Leaps.Of(Curve.Slowing, logSize, takeover, _edge.Q);
        var rates = new RateValues(
            leaps.VelocityShift,
            leaps.FrontDiffusion + (_body?.FrontDiffusion(noise.Demographic, capacity) ?? 0) / capacity,
            leaps.DiversityLoss * noise.Drift(0) / strength
                + (_body?.DiversityLoss(noise.Drift, capacity) ?? 0) / capacity
        );

        double logScale = logSize + Math.Log(takeover);
        double reached = HasLimit ? Curve.Slowing(logScale) * Math.Exp(logScale) / Curve.LimitTimesSize() : 0;
        return new(rates, Curve.Slowing(logSize) / _edge.Velocity, reached);
    }

    public bool HasLeaps => _edge.Q > 0;

    public bool HasLimit => LeadingEdge.HasFiniteRates(_edge.K, _edge.Q);

    /// <summary>N times those rates as N grows, in a wave that <see cref="HasLimit"/>. There G = g/M.</summary>
    public RateValues Limit(NoiseStrengths noise)
    {
        FrontBody body = _body ?? throw new InvalidOperationException("A pulled wave has no limit.");
        double g = Curve.LimitTimesSize();
        double shift = noise.Demographic(0) * g / body.Takeover;
        return new(
            -shift,
            shift / _edge.Q + body.FrontDiffusion(noise.Demographic, double.PositiveInfinity),
            2 * body.Takeover * _edge.Q * g * noise.Drift(0) + body.DiversityLoss(noise.Drift, double.PositiveInfinity)
        );
    }
}

/// <summary>Δv, D_f and Λ.</summary>
internal readonly record struct RateValues(double VelocityShift, double FrontDiffusion, double DiversityLoss);

/// <param name="Rates">What the tuned fronts give.</param>
/// <param name="Slowing">The share of its speed that the tuned front of size N has lost.</param>
/// <param name="Reached">
/// How near the leaps are to their 1/N limit, from 0 to 1. It is 0 unless the wave is fully pushed.
/// </param>
internal sealed record TunedRates(RateValues Rates, double Slowing, double Reached);
