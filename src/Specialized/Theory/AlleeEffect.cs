namespace Specialized;

/// <summary>How growth suffers at low density.</summary>
public enum AlleeEffect
{
    /// <summary>Growth is fastest at zero density.</summary>
    None,

    /// <summary>Growth is faster at some higher density, but r(0) ≥ 0.</summary>
    Weak,

    /// <summary>A sparse population declines: r(0) &lt; 0.</summary>
    Strong,
}
