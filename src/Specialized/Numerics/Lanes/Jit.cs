using System.Runtime.CompilerServices;

namespace Specialized.Numerics.Lanes;

internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A hot loop: compiled once, at full speed, and on its own, so that it has the whole inlining budget.
    /// </summary>
    public const MethodImplOptions Pass = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
