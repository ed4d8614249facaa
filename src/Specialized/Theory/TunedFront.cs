using Specialized.Numerics.Solvers;
using Specialized.Theory.FiniteN;

namespace Specialized;

/// <summary>
/// Hallatschek's tuned front: the steady shape of a front of finite size, whose tip is thinned just enough to keep it
/// from leaping. It has no cutoff, and its ancestors have a distribution in every class. At ζ = 0 it has half the bulk
/// density.
/// </summary>
public sealed class TunedFront
{
    private const int InterpolatedNodes = 6;

    private readonly GridFront _front;
    private readonly double _logSize;
    private readonly double _mergers;

    internal TunedFront(GridFront front, double bulkDensity)
    {
        _front = front;
        _logSize = front.LogSize;
        BulkDensity = bulkDensity;
        Positions = [.. Enumerable.Range(0, front.Length).Select(front.Zeta)];
        _mergers = front.Spacing * Positions.Sum(Merging);
        StepPosition = Positions[0] + front.Spacing * (Positions.Sum(Density) / bulkDensity - 0.5);
    }

    /// <summary>Its size M. A population of the carrying capacity N has about the shape of M = N.</summary>
    public double Size => Math.Exp(_logSize);

    /// <summary>Its speed. A noisy front's mean speed is an average over such fronts of several sizes.</summary>
    public double Velocity => _front.Velocity;

    /// <summary>Evenly spaced positions ζ that cover the front.</summary>
    public IReadOnlyList<double> Positions { get; }

    internal double BulkDensity { get; }

    /// <summary>The ζ at which a sharp step would hold the same population. A simulation calls it X.</summary>
    internal double StepPosition { get; }

    /// <summary>ρ(ζ).</summary>
    public double Density(double zeta) => Math.Min(Math.Exp(At(_front.LogDensity, zeta)), BulkDensity);

    /// <summary>S(ζ): where a distant ancestor lived.</summary>
    public double AncestorDistribution(double zeta) =>
        Math.Exp(At(_front.LogDensity, zeta) + At(_front.LogChance, zeta) + _logSize);

    /// <summary>C(ζ) ∝ S²/ρ: where two lineages meet.</summary>
    public double CoalescenceDistribution(double zeta) => Merging(zeta) / _mergers;

    private double Merging(double zeta) =>
        Math.Exp(At(_front.LogDensity, zeta) + 2 * (At(_front.LogChance, zeta) + _logSize));

    /// <summary>Near the grid's ends and beyond them, a logarithm goes on straight.</summary>
    private double At(double[] log, double zeta)
    {
        const int Margin = InterpolatedNodes / 2;
        double node = zeta / _front.Spacing + _front.Middle;
        double inside = Math.Clamp(node, Margin, log.Length - 1 - Margin);
        double slope = node < inside ? (log[Margin] - log[0]) / Margin : (log[^1] - log[^(1 + Margin)]) / Margin;
        return GridRule.Interpolation(inside, InterpolatedNodes).At(log, 0) + (node - inside) * slope;
    }
}
