using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Individuals;

/// <summary>Replaces each count of a row by a model's inlined function of its density.</summary>
internal unsafe struct ModelPass<V, T> : IGrowthPass<V>
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    public T* Row;

    /// <summary>N.</summary>
    public V Capacity;

    public nint Length { readonly get; set; }

    /// <summary>
    /// A true quotient, so that a threshold in ρ falls between the right counts. An empty patch is taken for one
    /// individual: its value is never used, and a formula such as a/n has none.
    /// </summary>
    [MethodImpl(Inline)]
    readonly V IGrowthPass<V>.Migrate(nint patch) => V.MaxNative(V.Load(Row, patch), V.Create(1)) / Capacity;

    [MethodImpl(Inline)]
    readonly void IGrowthPass<V>.Grow(nint patch, V rate) => V.Store(rate, Row, patch);

    public static void Run(CompiledGrowth function, T* row, nint length, double capacity) =>
        function.MigrateAndGrow<V, ModelPass<V, T>>(
            new()
            {
                Row = row,
                Capacity = V.Create(capacity),
                Length = length,
            }
        );

    /// <summary>Replaces each count by w, which is e^r if the model is a growth rate.</summary>
    [MethodImpl(Pass)]
    public static void Fecundities(GrowthFunction growth, T* row, nint length, double capacity)
    {
        Run(growth.Compiled, row, length, capacity);
        if (!growth.Model.IsFecundity)
        {
            for (nint x = 0; x < length; x += V.Count)
            {
                V.Store(LaneMath.Exp(V.Load(row, x)), row, x);
            }
        }
    }
}
