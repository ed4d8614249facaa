namespace Specialized.Verification;

/// <summary>The groups of checks.</summary>
internal enum CheckGroup
{
    Sampler,
    Kernels,
    Theory,
    Errors,
    Domain,
}

/// <summary>A deviation, and the most that it may be. One that could not be measured is NaN, and fails.</summary>
internal sealed record Check(CheckGroup Group, string Name, double Deviation, double Threshold)
{
    public bool Passes => Deviation <= Threshold;
}
