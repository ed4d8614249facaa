namespace Specialized;

/// <summary>A parameter of a growth model.</summary>
public sealed class ModelParameter
{
    internal ModelParameter(string name, double? defaultValue)
    {
        Name = name;
        Default = defaultValue;
    }

    /// <summary>The name that the tagged method gives it.</summary>
    public string Name { get; }

    /// <summary>Its default, or null if a value must be given.</summary>
    public double? Default { get; }
}
