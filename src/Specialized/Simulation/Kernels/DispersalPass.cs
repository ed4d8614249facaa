using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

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

/// <summary>
/// Evaluates a model's inlined d(ρ) for a stretch of patches. The emigrants n·d are split into n·d(1), whose
/// differences between neighbours are exact, and a surplus that vanishes in empty and in full patches, and so keeps its
/// digits in both.
/// </summary>
internal unsafe struct DispersalPass<V, T> : IGrowthPass<V>
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    public const int ConstantCount = 7;

    public T* Total;

    /// <summary>Gets d.</summary>
    public T* Factor;

    /// <summary>Gets n·(d − d(1)).</summary>
    public T* Surplus;

    /// <summary>A row made by <see cref="WriteConstants"/>.</summary>
    public T* Constants;

    private V _count;

    public nint Length { readonly get; set; }

    public static void WriteConstants(Span<T> row, Habitat habitat)
    {
        GrowthFunction model = habitat.Point.Growth;
        NearFullRate near = V.IsSingle
            ? NearFullRate.Fit(habitat.Capacity, rho => model.Dispersal(rho) - model.Dispersal(1))
            : default;
        ReadOnlySpan<double> constants =
        [
            model.Dispersal(1),
            habitat.Capacity,
            1 / habitat.Capacity,
            near.Reach,
            near.A,
            near.B,
            near.C,
        ];
        for (int i = 0; i < ConstantCount; i++)
        {
            row[i] = T.CreateTruncating(constants[i]);
        }
    }

    [MethodImpl(Inline)]
    public V Migrate(nint patch)
    {
        _count = V.Load(Total, patch);
        return V.MinNative(_count * V.Broadcast(Constants, 2), V.Create(1));
    }

    [MethodImpl(Inline)]
    public readonly void Grow(nint patch, V rate)
    {
        V vacancies = V.Broadcast(Constants, 1) - _count;
        V full = V.Broadcast(Constants, 0);
        V near = V.LessOrEqual(vacancies, V.Broadcast(Constants, 3));
        V cubic =
            vacancies
            * V.Fma(
                V.Fma(V.Broadcast(Constants, 6), vacancies, V.Broadcast(Constants, 5)),
                vacancies,
                V.Broadcast(Constants, 4)
            );
        V.Store(V.Select(near, full + cubic, rate), Factor, patch);
        V.Store(_count * V.Select(near, cubic, rate - full), Surplus, patch);
    }
}
