using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// Migration and growth of the totals, around a model's inlined rate. It works in increments: counts are exact whole
/// numbers, so only the small change is ever rounded, and rounding cannot act as growth or selection.
/// </summary>
internal unsafe struct GrowthPass<V, T, TDispersal> : IGrowthPass<V>
    where TDispersal : struct, IDispersal
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    public T* Total;

    /// <summary>From <see cref="DispersalPass{V, T}"/>, if dispersal varies.</summary>
    public T* Surplus;
    public T* P;
    public T* Q;

    /// <summary>Gets the expected count less the present one.</summary>
    public T* Change;

    /// <summary>A row made by <see cref="WriteConstants"/>.</summary>
    public T* Constants;

    private V _inflow;
    private V _count;
    private V _vacancies;

    public const int ConstantCount = 8;

    public nint Length { readonly get; set; }

    public static void WriteConstants(Span<T> row, Habitat habitat, NearFullRate nearFull)
    {
        double half = habitat.Point.Migration / 2;
        ReadOnlySpan<double> constants =
        [
            half * habitat.Point.Growth.Dispersal(1),
            habitat.Capacity,
            1 / habitat.Capacity,
            nearFull.Reach,
            nearFull.A,
            nearFull.B,
            nearFull.C,
            half,
        ];
        for (int i = 0; i < ConstantCount; i++)
        {
            row[i] = T.CreateTruncating(constants[i]);
        }
    }

    [MethodImpl(Inline)]
    public V Migrate(nint patch)
    {
        V here = V.Load(Total, patch);
        _inflow = V.Broadcast(Constants, 0) * (V.Load(Total, patch - 1) - here + (V.Load(Total, patch + 1) - here));
        if (TDispersal.Varies)
        {
            V surplus = V.Load(Surplus, patch);
            _inflow = V.Fma(
                V.Broadcast(Constants, 7),
                V.Load(Surplus, patch - 1) - surplus + (V.Load(Surplus, patch + 1) - surplus),
                _inflow
            );
        }

        _count = here + _inflow;
        _vacancies = V.Broadcast(Constants, 1) - here - _inflow;
        return V.MinNative(_count * V.Broadcast(Constants, 2), V.Create(1));
    }

    [MethodImpl(Inline)]
    public readonly void Grow(nint patch, V rate)
    {
        V nearFull =
            _vacancies
            * V.Fma(
                V.Fma(V.Broadcast(Constants, 6), _vacancies, V.Broadcast(Constants, 5)),
                _vacancies,
                V.Broadcast(Constants, 4)
            );
        rate = V.Select(V.LessOrEqual(_vacancies, V.Broadcast(Constants, 3)), nearFull, rate);
        V gain = _count * rate / (V.Create(1) - rate);
        V perPlace = V.Broadcast(Constants, 2);
        V.Store(_inflow + gain, Change, patch);
        V.Store((_count + gain) * perPlace, P, patch);
        V.Store((_vacancies - gain) * perPlace, Q, patch);
    }
}
