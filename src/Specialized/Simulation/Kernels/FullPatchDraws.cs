using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// The first genotype's draws behind the stretch, where every patch is full and stays so: ñ = n′ = N. They take so
/// little to set up that the sampler does it as it goes, and overwrites the counts in place.
/// </summary>
[method: MethodImpl(Inline)]
internal unsafe struct FullPatchDraws<V, T, TCycle>(T* firsts, nint length, PassConstants<T>* constants)
    : IDrawRow<V, T>
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
    where TCycle : struct, IVectorLifeCycle
{
    /// <summary>The left neighbours of the next patches, from before the last of them was overwritten.</summary>
    private V _left = V.Load(firsts, -1);

    public readonly nint Length => length;

    public readonly T* Counts => firsts;

    [MethodImpl(Inline)]
    public void Read(nint index, out V trials, out V p, out V q, out V whole, out V remainder)
    {
        V first = V.Load(firsts, index);
        V exchange = TCycle.ExchangeOfCounts(_left, first, V.Load(firsts, index + 1));
        _left = V.Load(firsts, index + V.Count - 1);
        V inflow = V.Broadcast(&constants->HalfFullMigration, 0) * exchange;
        V perPlace = V.Broadcast(&constants->PerPlace, 0);
        trials = V.Broadcast(&constants->Capacity, 0);
        p = (first + inflow) * perPlace;
        q = (trials - first - inflow) * perPlace;
        whole = first;
        remainder = inflow;
    }
}
