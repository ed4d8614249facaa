using Specialized.CompilerServices;

namespace Specialized;

/// <summary>A growth model with a value for every parameter: the function r(ρ).</summary>
public sealed class GrowthFunction
{
    internal GrowthFunction(
        GrowthModel model,
        IReadOnlyDictionary<string, double> parameters,
        CompiledGrowth compiled,
        CompiledGrowth? dispersal
    )
    {
        Model = model;
        Parameters = parameters;
        Compiled = compiled;
        CompiledDispersal = dispersal;
    }

    /// <summary>The model that this function comes from.</summary>
    public GrowthModel Model { get; }

    /// <summary>Every parameter's value, defaults included, in the model's order.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The function as it was written: r, or w.</summary>
    internal CompiledGrowth Compiled { get; }

    /// <summary>Null if dispersal does not depend on density.</summary>
    internal CompiledGrowth? CompiledDispersal { get; }

    /// <summary>The per-capita growth rate r at the density ρ = n/N. For a fecundity w it is ln w.</summary>
    public double Rate(double rho) => Model.IsFecundity ? Math.Log(Compiled.Rate(rho)) : Compiled.Rate(rho);

    /// <summary>The analytic derivative r′(ρ).</summary>
    public double FirstDerivative(double rho) =>
        Model.IsFecundity ? Compiled.FirstDerivative(rho) / Compiled.Rate(rho) : Compiled.FirstDerivative(rho);

    /// <summary>The analytic derivative r″(ρ).</summary>
    public double SecondDerivative(double rho) =>
        Model.IsFecundity
            ? Compiled.SecondDerivative(rho) / Compiled.Rate(rho) - Math.Pow(FirstDerivative(rho), 2)
            : Compiled.SecondDerivative(rho);

    /// <summary>
    /// The dispersal factor d: a patch sends away the fraction m·d(ρ). It is 1 unless the model says otherwise.
    /// </summary>
    public double Dispersal(double rho) => CompiledDispersal?.Rate(rho) ?? 1;

    /// <summary>φ′, where φ = ρ·d(ρ) is the density of those who would leave at m = 1.</summary>
    internal double EmigrantSlope(double rho) =>
        CompiledDispersal is { } d ? d.Rate(rho) + TimesDensity(rho, d.FirstDerivative(rho)) : 1;

    /// <summary>φ″.</summary>
    internal double EmigrantCurvature(double rho) =>
        CompiledDispersal is { } d ? 2 * d.FirstDerivative(rho) + TimesDensity(rho, d.SecondDerivative(rho)) : 0;

    /// <summary>Zero in an empty patch, where a derivative such as that of √ρ is infinite.</summary>
    private static double TimesDensity(double rho, double derivative) => rho == 0 ? 0 : rho * derivative;

    /// <summary>The model's name or its formula as it was typed, and its parameters' values.</summary>
    public override string ToString() => Model.Titled(Parameters);
}
