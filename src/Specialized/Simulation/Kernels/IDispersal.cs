namespace Specialized.Simulation.Kernels;

/// <summary>
/// Whether dispersal depends on density. As a type argument it is settled when a pass is compiled, and costs nothing.
/// </summary>
internal interface IDispersal
{
    static abstract bool Varies { get; }
}

internal readonly struct ConstantDispersal : IDispersal
{
    public static bool Varies => false;
}

internal readonly struct VaryingDispersal : IDispersal
{
    public static bool Varies => true;
}
