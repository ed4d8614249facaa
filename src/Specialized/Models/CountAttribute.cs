namespace Specialized;

/// <summary>Makes a parameter of a tagged method the number of individuals in the patch, n = ρ·N.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class CountAttribute : Attribute;
