namespace Specialized;

/// <summary>
/// Tags a static method as a growth model. Its first parameter is the density ρ = n/N, the others are the model's
/// parameters, and it returns the per-capita growth rate.
/// </summary>
/// <param name="name">The model's name in the catalogue and on the command line.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class GrowthModelAttribute(string name) : Attribute
{
    /// <summary>The model's name in the catalogue and on the command line.</summary>
    public string Name { get; } = name;
}
