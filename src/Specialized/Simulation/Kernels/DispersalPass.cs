using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// Evaluates a model's inlined d(ρ) for a stretch of patches. Nobody moves yet. The movers n·d are split into n·d(1),
/// whose differences between neighbours are exact, and a surplus that vanishes in empty and in full patches, and so
/// keeps its digits in both.
/// </summary>
internal unsafe struct DispersalPass<V, T> : IGrowthPass<V>
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>n.</summary>
    public T* Total;

    /// <summary>Gets d.</summary>
    public T* Factor;

    /// <summary>Gets n·(d − d(1)).</summary>
    public T* Surplus;

    public PassConstants<T>* Constants;

    private V _count;

    public nint Length { readonly get; set; }

    // The generated loop is the same for r and for d, and calls its two halves by the names that they have for r.
    [MethodImpl(Inline)]
    V IGrowthPass<V>.Migrate(nint patch) => ReadDensity(patch);

    [MethodImpl(Inline)]
    readonly void IGrowthPass<V>.Grow(nint patch, V rate) => StoreFactor(patch, rate);

    [MethodImpl(Inline)]
    private V ReadDensity(nint patch)
    {
        _count = V.Load(Total, patch);
        return V.MinNative(_count * V.Broadcast(&Constants->PerPlace, 0), V.Create(1));
    }

    [MethodImpl(Inline)]
    private readonly void StoreFactor(nint patch, V factor)
    {
        V vacancies = V.Broadcast(&Constants->Capacity, 0) - _count;
        V fullFactor = V.Broadcast(&Constants->FullFactor, 0);
        CubicConstants<T>* cubic = &Constants->NearFullFactor;
        V nearFullExcess = CubicConstants<T>.At(cubic, vacancies);
        V excess = CubicConstants<T>.Choose(cubic, vacancies, nearFullExcess, factor - fullFactor);
        V.Store(CubicConstants<T>.Choose(cubic, vacancies, fullFactor + nearFullExcess, factor), Factor, patch);
        V.Store(_count * excess, Surplus, patch);
    }
}
