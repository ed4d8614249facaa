using Specialized.CompilerServices;

namespace Specialized;

/// <summary>A growth model with a value for every parameter: the function r(ρ).</summary>
public sealed class GrowthFunction
{
    internal GrowthFunction(GrowthModel model, IReadOnlyDictionary<string, double> parameters, CompiledGrowth compiled)
    {
        (Model, Parameters, Compiled) = (model, parameters, compiled);
    }

    /// <summary>The model that this function comes from.</summary>
    public GrowthModel Model { get; }

    /// <summary>Every parameter's value, defaults included, in the model's order.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    internal CompiledGrowth Compiled { get; }

    /// <summary>The per-capita growth rate r at the density ρ = n/N.</summary>
    public double Rate(double rho) => Compiled.Rate(rho);

    /// <summary>The analytic derivative r′(ρ).</summary>
    public double FirstDerivative(double rho) => Compiled.FirstDerivative(rho);

    /// <summary>The analytic derivative r″(ρ).</summary>
    public double SecondDerivative(double rho) => Compiled.SecondDerivative(rho);

    /// <summary>The model's name and its parameters' values.</summary>
    public override string ToString() => Parameters.Count == 0
        ? Model.Name
        : $"{Model.Name} ({string.Join(", ", Parameters.Select(pair => Text.Invariant($"{pair.Key}={pair.Value}")))})";
}
