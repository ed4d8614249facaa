using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Numerics.Sampling;

/// <summary>A row of binomial draws, as parallel buffers.</summary>
internal unsafe struct Draws<V, T> : IDrawRow<V, T>
    where V : struct, ILanes<V>
    where T : unmanaged
{
    public T* Trials;
    public T* P;
    public T* Q;
    public T* Whole;
    public T* Remainder;

    /// <summary>May be <see cref="Whole"/>.</summary>
    public T* Counts { readonly get; set; }

    public nint Length { readonly get; set; }

    [MethodImpl(Inline)]
    public readonly void Read(nint index, out V trials, out V p, out V q, out V whole, out V remainder)
    {
        trials = V.Load(Trials, index);
        p = V.Load(P, index);
        q = V.Load(Q, index);
        whole = V.Load(Whole, index);
        remainder = V.Load(Remainder, index);
    }
}
