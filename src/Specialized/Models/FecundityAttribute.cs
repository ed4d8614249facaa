namespace Specialized;

/// <summary>
/// Tags a static method as a model of the individual-based life cycle. It returns the mean number of an adult's
/// offspring. It is written like a growth model, and a parameter named n that has no default is the patch's count.
/// </summary>
/// <param name="name">The model's name in the catalogue and on the command line.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class FecundityAttribute(string name) : Attribute
{
    /// <summary>The model's name in the catalogue and on the command line.</summary>
    public string Name { get; } = name;
}
