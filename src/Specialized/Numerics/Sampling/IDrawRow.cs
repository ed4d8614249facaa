using Specialized.CompilerServices;

namespace Specialized.Numerics.Sampling;

/// <summary>
/// A row of binomial draws, which a sampler reads in order. It gives q = 1 − p, and the mean np as a whole
/// number plus a small remainder, because it knows them to more digits than a subtraction or a product would keep.
/// </summary>
internal unsafe interface IDrawRow<V, T>
    where V : struct, ILanes<V>
    where T : unmanaged
{
    nint Length { get; }

    /// <summary>Where the counts go. A vector of them is stored only after it has been read.</summary>
    T* Counts { get; }

    void Read(nint index, out V trials, out V p, out V q, out V whole, out V remainder);
}
