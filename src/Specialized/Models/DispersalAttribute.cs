namespace Specialized;

/// <summary>
/// Tags a static method as the dispersal factor d(ρ) of the growth model of the same name: a patch sends the fraction
/// m·d(ρ) of its individuals away. It is written like a growth model, and its parameters join that model's.
/// </summary>
/// <param name="name">The name in the model's <see cref="GrowthModelAttribute"/>.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class DispersalAttribute(string name) : Attribute
{
    /// <summary>The name of the model that it belongs to.</summary>
    public string Name { get; } = name;
}
