namespace Specialized.Theory;

/// <summary>
/// What theory says of one point, as plain data. It is the lattice's theory, or the continuum's where that has none.
/// </summary>
/// <param name="Class">The wave's class.</param>
/// <param name="Exponent">α, for this point's front rule.</param>
/// <param name="VelocityRatio">v/v_F.</param>
/// <param name="LatticeVelocity">The simulated model's speed at infinite N.</param>
/// <param name="Predicted">Δv, D_f and Λ.</param>
/// <param name="Failures">Why a theory is left out.</param>
internal sealed record Expectation(
    WaveClass? Class,
    double? Exponent,
    double? VelocityRatio,
    double? LatticeVelocity,
    Prediction? Predicted,
    IReadOnlyList<string> Failures
)
{
    /// <summary>Names this build of the theory. Any change to the engine's code changes it.</summary>
    public static string CurrentEdition { get; } = typeof(Expectation).Module.ModuleVersionId.ToString("N");

    /// <summary>The build that worked it out. Null for a folder of format 1, whose class is the continuum's.</summary>
    public string? Edition { get; init; } = CurrentEdition;

    /// <summary>What the point's protocol has worked out beyond the rates, under names of its own.</summary>
    public IReadOnlyDictionary<string, double[]> Curves { get; init; } = new Dictionary<string, double[]>();

    /// <summary>Only on its way to or from a store. Results drop it, since a sweep holds up to 100,000 of them.
    /// </summary>
    public ProfileSketch? Profile { get; init; }
}
