using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.LifeCycles;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// Migration and growth of the totals, around a model's inlined r(ρ). It sets up each patch's draw Bin(N, p). It works
/// in increments: counts are exact whole numbers, so only the small change is ever rounded, and rounding cannot act as
/// growth or selection.
/// </summary>
internal unsafe struct GrowthPass<V, T, TCycle, TDispersal> : IGrowthPass<V>
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
    where TCycle : struct, IVectorLifeCycle
    where TDispersal : struct, IDispersal
{
    /// <summary>n, before migration.</summary>
    public T* Total;

    /// <summary>From <see cref="DispersalPass{V, T}"/>, if dispersal varies.</summary>
    public T* Surplus;

    /// <summary>Gets p = p₁ + p₂ of the paper's Eq. 11.</summary>
    public T* P;

    /// <summary>Gets 1 − p.</summary>
    public T* Q;

    /// <summary>Gets N·p − n: the expected count less the present one.</summary>
    public T* Change;

    public PassConstants<T>* Constants;

    // ñ − n, ñ and N − ñ of the patches that last migrated.
    private V _inflow;
    private V _mixed;
    private V _vacancies;

    public nint Length { readonly get; set; }

    /// <returns>ρ = ñ/N.</returns>
    [MethodImpl(Inline)]
    public V Migrate(nint patch)
    {
        V count = V.Load(Total, patch);
        V exchange = TCycle.ExchangeOfCounts(V.Load(Total, patch - 1), count, V.Load(Total, patch + 1));
        _inflow = V.Broadcast(&Constants->HalfFullMigration, 0) * exchange;
        if (TDispersal.Varies)
        {
            V surplus = TCycle.Exchange(V.Load(Surplus, patch - 1), V.Load(Surplus, patch), V.Load(Surplus, patch + 1));
            _inflow = V.Fma(V.Broadcast(&Constants->HalfMigration, 0), surplus, _inflow);
        }

        _mixed = count + _inflow;
        _vacancies = V.Broadcast(&Constants->Capacity, 0) - count - _inflow;
        return V.MinNative(_mixed * V.Broadcast(&Constants->PerPlace, 0), V.Create(1));
    }

    [MethodImpl(Inline)]
    public readonly void Grow(nint patch, V rate)
    {
        V nearFullRate = CubicConstants<T>.At(&Constants->NearFullRate, _vacancies);
        V gain = TCycle.Gain(
            _mixed,
            CubicConstants<T>.Choose(&Constants->NearFullRate, _vacancies, nearFullRate, rate)
        );
        V perPlace = V.Broadcast(&Constants->PerPlace, 0);
        V.Store(_inflow + gain, Change, patch);
        V.Store(TCycle.Occupancy(_mixed, gain, perPlace), P, patch);
        V.Store(TCycle.Vacancy(_vacancies, gain, perPlace), Q, patch);
    }
}
