using Specialized.Models;

namespace Specialized.Theory.FiniteN;

/// <summary>What the second field of a <see cref="GridFront"/> stands for.</summary>
internal enum ChanceKind
{
    /// <summary>z of a tuned front, which removes the individuals that would take it over.</summary>
    Tuned,

    /// <summary>u = S/ρ of the front without noise: an individual's share of the future population.</summary>
    Influence,

    /// <summary>The adjoint mode w of that front: how far an added individual moves it.</summary>
    Adjoint,
}

/// <summary>
/// The two equations of a steady front: a forward one for the density, and a backward one for an individual's chance.
/// Each is written as the rate at which its logarithm would change in the moving frame.
/// </summary>
/// <param name="survey">The model.</param>
/// <param name="edge">The front without noise.</param>
internal abstract class FrontEquations(GrowthSurvey survey, EdgeRates edge)
{
    private readonly double _recovery = survey.BulkRecovery;

    public GrowthSurvey Survey { get; } = survey;

    public EdgeRates Edge { get; } = edge;

    /// <summary>
    /// The largest rate at which the front's shape changes along ζ, roughly. The grid has to resolve it.
    /// </summary>
    public abstract double Steepness { get; }

    /// <summary>
    /// Whether the front nearly takes a patch in every generation, so that nobody can leap far ahead of it.
    /// </summary>
    public virtual bool IsNearlyLocked => false;

    /// <summary>The spacing that it can use, up to this one.</summary>
    public virtual double Spacing(double widest) => widest;

    /// <inheritdoc cref="GridFront.SlopeNodes"/>
    public virtual int SlopeNodes(double spacing) => 1;

    /// <summary>How many nodes an equation reads on either side.</summary>
    public abstract int Reach(double spacing);

    /// <summary>The rates at every node. Those within <see cref="Reach"/> of an end mean nothing.</summary>
    public abstract FrontRates Evaluate(GridFront front, ChanceKind kind);

    /// <summary>An interpolated density may pass 1 by a rounding error, where a model need not be defined.</summary>
    protected double Rate(double rho) =>
        rho <= 1 ? Survey.Growth.Rate(rho) : Survey.Growth.Rate(1) - _recovery * (rho - 1);

    /// <summary>
    /// The factor with which the second field moves: d for an individual, and φ′ for a change in density.
    /// </summary>
    protected double Mobility(double rho, ChanceKind kind) =>
        kind == ChanceKind.Adjoint
            ? Survey.Growth.EmigrantSlope(Math.Min(rho, 1))
            : Survey.Growth.Dispersal(Math.Min(rho, 1));
}

/// <summary>
/// The speed of a front without noise, and the two decay rates of its edge. They are equal if it is pulled.
/// </summary>
/// <param name="Velocity">v_d.</param>
/// <param name="K">k.</param>
/// <param name="Q">q.</param>
/// <param name="Growth">The logarithm of the factor by which a sparse population grows in a generation.</param>
internal sealed record EdgeRates(double Velocity, double K, double Q, double Growth)
{
    public bool IsPulled => K == Q;
}

/// <summary>Rates per generation, at each node.</summary>
/// <param name="Forward">Of ln ρ. It is zero in a steady front.</param>
/// <param name="Backward">Of ln z, backward in time. So is this.</param>
/// <param name="Growth">The growth of an individual, less what the tuning removes.</param>
internal readonly record struct FrontRates(double[] Forward, double[] Backward, double[] Growth);
