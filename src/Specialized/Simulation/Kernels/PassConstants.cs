using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// A point's numbers in the kernel's precision. The passes read them from memory at each use, which leaves the vector
/// registers to the model's own formula.
/// </summary>
internal struct PassConstants<T>(WrightFisherHabitat habitat, NearFullCubic rate)
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>N.</summary>
    public T Capacity = T.CreateTruncating(habitat.Capacity);

    /// <summary>1/N.</summary>
    public T PerPlace = T.CreateTruncating(1 / habitat.Capacity);

    /// <summary>m/2.</summary>
    public T HalfMigration = T.CreateTruncating(habitat.Point.Migration / 2);

    /// <summary>d(1), the dispersal factor of a full patch.</summary>
    public T FullFactor = T.CreateTruncating(habitat.Point.Growth.Dispersal(1));

    /// <summary>m·d(1)/2.</summary>
    public T HalfFullMigration = T.CreateTruncating(habitat.Point.Migration / 2 * habitat.Point.Growth.Dispersal(1));

    /// <summary>r in a nearly full patch.</summary>
    public CubicConstants<T> NearFullRate = new(rate);

    /// <summary>d − d(1) in a nearly full patch. float64 needs it only where the patch is full.</summary>
    public CubicConstants<T> NearFullFactor = new(
        typeof(T) == typeof(float) ? NearFullCubic.OfDispersal(habitat) : default
    );
}

/// <summary>A <see cref="NearFullCubic"/> in the kernel's precision.</summary>
internal unsafe struct CubicConstants<T>(NearFullCubic cubic)
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private T _reach = T.CreateTruncating(cubic.Reach);
    private T _linear = T.CreateTruncating(cubic.Linear);
    private T _quadratic = T.CreateTruncating(cubic.Quadratic);
    private T _cubic = T.CreateTruncating(cubic.Cubic);

    /// <summary>The first value in the patches that are full enough for it, and the second elsewhere.</summary>
    [MethodImpl(Inline)]
    public static V Choose<V>(CubicConstants<T>* constants, V vacancies, V nearFull, V elsewhere)
        where V : struct, ILanes<V> => V.SelectLess(V.Broadcast(&constants->_reach, 0), vacancies, elsewhere, nearFull);

    [MethodImpl(Inline)]
    public static V At<V>(CubicConstants<T>* constants, V vacancies)
        where V : struct, ILanes<V>
    {
        V upper = V.Fma(V.Broadcast(&constants->_cubic, 0), vacancies, V.Broadcast(&constants->_quadratic, 0));
        return vacancies * V.Fma(upper, vacancies, V.Broadcast(&constants->_linear, 0));
    }
}
