using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>Migration of the first genotype: sets up its draw Bin(n′, ñ₁/ñ) within each patch's new total n′.</summary>
internal static unsafe class GenotypePass<V, T, TDispersal>
    where TDispersal : struct, IDispersal
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>
    /// If dispersal varies, <paramref name="factor"/> has d of every patch from the one before the stretch on.
    /// </summary>
    [MethodImpl(Pass)]
    public static void Migrate(
        Window<T> window,
        in Draws<T> row,
        T* factor,
        double migration,
        double fullMigration,
        double capacity
    )
    {
        Draws<T> draws = row;
        T* total = window.Total;
        T* first = window.First;
        V half = V.Create(fullMigration / 2);
        V full = V.Create(capacity);
        V perPlace = V.Create(1 / capacity);
        nint x = 0;
        for (nint end = window.From; x < end; x += V.Count)
        {
            V a = V.Load(first, x);
            V inflow = half * (V.Load(first, x - 1) - a + (V.Load(first, x + 1) - a));
            V.Store(a, draws.Whole, x);
            V.Store(inflow, draws.Remainder, x);
            V.Store((a + inflow) * perPlace, draws.P, x);
            V.Store((full - a - inflow) * perPlace, draws.Q, x);
        }

        half = V.Create(migration / 2);
        for (; x < draws.Length; x += V.Count)
        {
            V n = V.Load(total, x);
            V a = V.Load(first, x);
            V b = n - a;
            V next = V.Load(draws.Trials, x);
            V leftN = V.Load(total, x - 1);
            V rightN = V.Load(total, x + 1);
            V leftA = V.Load(first, x - 1);
            V rightA = V.Load(first, x + 1);
            V inflowA;
            V inflowB;
            if (TDispersal.Varies)
            {
                V left = V.Load(factor, x - 1);
                V right = V.Load(factor, x + 1);
                V leaving = V.Load(factor, x) * V.Create(-2);
                inflowA = half * V.Fma(a, leaving, V.Fma(leftA, left, rightA * right));
                inflowB = half * V.Fma(b, leaving, V.Fma(leftN - leftA, left, (rightN - rightA) * right));
            }
            else
            {
                V curvatureA = leftA - a + (rightA - a);
                inflowA = half * curvatureA;
                inflowB = half * (leftN - n + (rightN - n) - curvatureA);
            }

            V mixedA = a + inflowA;
            V mixedB = b + inflowB;
            V share = V.Create(1) / V.MaxNative(mixedA + mixedB, V.Create(1e-30));
            V p = mixedA * share;
            V q = mixedB * share;
            V.Store(p, draws.P, x);
            V.Store(q, draws.Q, x);

            // The mean is counted from the rarer genotype, whose small change keeps its digits.
            V gain = next - n - (inflowA + inflowB);
            V mirrored = V.Less(mixedB, mixedA);
            V.Store(V.Select(mirrored, next - b, a), draws.Whole, x);
            V.Store(V.Select(mirrored, -V.Fma(q, gain, inflowB), V.Fma(p, gain, inflowA)), draws.Remainder, x);
        }
    }
}
