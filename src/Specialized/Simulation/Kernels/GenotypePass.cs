using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>
/// Migration of the genotypes. It sets up the first one's draw Bin(n′, ñ₁/ñ) within each patch's new total n′.
/// </summary>
internal static unsafe class GenotypePass<V, T, TCycle, TDispersal>
    where V : struct, ILanes<V>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
    where TCycle : struct, IVectorLifeCycle
    where TDispersal : struct, IDispersal
{
    /// <summary>Stands in for an empty patch's ñ, so that its shares are 0 and not 0/0.</summary>
    private const double Nobody = 1e-30;

    /// <param name="totals">n before migration, from the stretch's first patch on.</param>
    /// <param name="factors">If dispersal varies, their d.</param>
    /// <param name="row">Has n′ as its trials and n₁ as its counts, and gets the probabilities and the mean.</param>
    /// <param name="constants">The point's numbers.</param>
    [MethodImpl(Pass)]
    public static void PrepareDraws(T* totals, T* factors, in Draws<V, T> row, PassConstants<T>* constants)
    {
        // A copy, so that its pointers stay in registers.
        Draws<V, T> draws = row;
        T* firsts = draws.Counts;
        V halfMigration = V.Broadcast(&constants->HalfMigration, 0);
        for (nint x = 0; x < draws.Length; x += V.Count)
        {
            V total = V.Load(totals, x);
            V first = V.Load(firsts, x);
            V second = total - first;
            V leftTotal = V.Load(totals, x - 1);
            V rightTotal = V.Load(totals, x + 1);
            V leftFirst = V.Load(firsts, x - 1);
            V rightFirst = V.Load(firsts, x + 1);

            V firstInflow;
            V secondInflow;
            if (TDispersal.Varies)
            {
                V left = V.Load(factors, x - 1);
                V here = V.Load(factors, x);
                V right = V.Load(factors, x + 1);
                firstInflow = halfMigration * TCycle.Exchange(leftFirst, left, first, here, rightFirst, right);
                secondInflow =
                    halfMigration
                    * TCycle.Exchange(leftTotal - leftFirst, left, second, here, rightTotal - rightFirst, right);
            }
            else
            {
                V firstExchange = TCycle.ExchangeOfCounts(leftFirst, first, rightFirst);
                firstInflow = halfMigration * firstExchange;
                secondInflow = halfMigration * (TCycle.ExchangeOfCounts(leftTotal, total, rightTotal) - firstExchange);
            }

            // ñ₁/ñ and ñ₂/ñ.
            V mixedFirst = first + firstInflow;
            V mixedSecond = second + secondInflow;
            V perIndividual = V.Create(1) / V.MaxNative(mixedFirst + mixedSecond, V.Create(Nobody));
            V p = mixedFirst * perIndividual;
            V q = mixedSecond * perIndividual;
            V.Store(p, draws.P, x);
            V.Store(q, draws.Q, x);

            // The mean n′·p is counted from the rarer genotype, whose small change keeps its digits.
            V next = V.Load(draws.Trials, x);
            V gain = next - total - (firstInflow + secondInflow);
            V change = V.SelectLess(
                mixedSecond,
                mixedFirst,
                -V.Fma(q, gain, secondInflow),
                V.Fma(p, gain, firstInflow)
            );
            V.Store(V.SelectLess(mixedSecond, mixedFirst, next - second, first), draws.Whole, x);
            V.Store(change, draws.Remainder, x);
        }
    }
}
