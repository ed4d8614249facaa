using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.LifeCycles.Individuals;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Individuals;

/// <summary>
/// Random dispersal of offspring that have been drawn. The multinomial over displacements is one binomial after
/// another.
/// </summary>
internal sealed unsafe class Scatter<V, W, T>(IndividualHabitat habitat, BatchRows<V, W, T> rows)
    where V : struct, ILanes<V>
    where W : struct, ILanes<W>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private const uint EverySlot = uint.MaxValue;

    private readonly BinomialSampler<V, T> _sampler = new(rows.Room, rows.Format);

    private readonly Draws<V, T> _draws = new()
    {
        P = rows.NewRow(),
        Q = rows.NewRow(),
        Whole = rows.NewRow(),
        Remainder = rows.NewRow(),
    };

    private readonly T* _underWay = rows.NewRow();
    private readonly T* _stopping = rows.NewRow();
    private readonly T* _forward = rows.NewRow();
    private readonly T* _backward = rows.NewRow();

    /// <param name="colonies">The batch.</param>
    /// <param name="counts">The offspring by their birthplace. It gets them by their new one.</param>
    /// <param name="isTraced">Whether a colony wants to know the moves.</param>
    public void Disperse(ReadOnlySpan<Colony<T>> colonies, T* counts, bool isTraced)
    {
        if (habitat.Reach == 1)
        {
            ToNeighbours(colonies, counts, isTraced);
        }
        else
        {
            ByDistance(colonies, counts, isTraced);
        }
    }

    /// <summary>The mean n·p goes in as a whole number and a remainder, which keeps its digits.</summary>
    [MethodImpl(Inline)]
    private static void Describe(in Draws<V, T> draws, nint place, V trials, V p, V q)
    {
        V whole = V.Round(trials * p);
        V.Store(p, draws.P, place);
        V.Store(q, draws.Q, place);
        V.Store(whole, draws.Whole, place);
        V.Store(V.Fma(trials, p, -whole), draws.Remainder, place);
    }

    /// <summary>
    /// Who goes forward, and who of the rest goes back. Both draws have larger variances than a halving of the leavers,
    /// so fewer need their probabilities summed.
    /// </summary>
    [MethodImpl(Pass)]
    private void ToNeighbours(ReadOnlySpan<Colony<T>> colonies, T* counts, bool isTraced)
    {
        PrepareLeaving(colonies, counts, habitat.Moving / 2);
        Draw(colonies, EverySlot, counts, _forward);
        PrepareOtherSide(counts);
        Draw(colonies, EverySlot, counts, _backward);
        Subtract(counts, _backward, counts);
        if (isTraced)
        {
            rows.Record(colonies, counts, displacement: 0);
        }

        Land(colonies, counts, distance: 1, isTraced);
    }

    /// <summary>
    /// Who moves, who of those stops at each distance, and who of those goes forward, until nobody is left.
    /// </summary>
    [MethodImpl(Pass)]
    private void ByDistance(ReadOnlySpan<Colony<T>> colonies, T* counts, bool isTraced)
    {
        PrepareLeaving(colonies, counts, habitat.Moving);
        Draw(colonies, EverySlot, counts, _underWay);
        Subtract(counts, _underWay, counts);
        if (isTraced)
        {
            rows.Record(colonies, counts, displacement: 0);
        }

        uint slots = EverySlot;
        for (int distance = 1; slots != 0; distance++)
        {
            if (habitat.Stopping[distance] > 0)
            {
                T* stopping = Stop(colonies, slots, distance);
                Prepare(stopping, 0.5);
                Draw(colonies, slots, stopping, _forward);
                Subtract(stopping, _forward, _backward);
                Land(colonies, counts, distance, isTraced);
                slots = distance < habitat.Reach ? StillUnderWay(colonies.Length) : 0;
            }
        }
    }

    /// <returns>The row of those who go just this far.</returns>
    private T* Stop(ReadOnlySpan<Colony<T>> colonies, uint slots, int distance)
    {
        if (distance == habitat.Reach)
        {
            return _underWay;
        }

        Prepare(_underWay, habitat.Stopping[distance]);
        Draw(colonies, slots, _underWay, _stopping);
        Subtract(_underWay, _stopping, _underWay);
        return _stopping;
    }

    [MethodImpl(Pass)]
    private void Prepare(T* trials, double probability)
    {
        Draws<V, T> draws = _draws;
        V p = V.Create(probability);
        V q = V.Create(1 - probability);
        for (nint i = 0, length = rows.Length; i < length; i += V.Count)
        {
            Describe(draws, i, V.Load(trials, i), p, q);
        }
    }

    /// <summary>Takes away those who went forward with the probability p. The rest go back with p/(1 − p).</summary>
    [MethodImpl(Pass)]
    private void PrepareOtherSide(T* offspring)
    {
        Draws<V, T> draws = _draws;
        T* forward = _forward;
        for (nint i = 0, length = rows.Length; i < length; i += V.Count)
        {
            V rest = V.Load(offspring, i) - V.Load(forward, i);
            V p = V.Load(draws.P, i) / V.Load(draws.Q, i);
            V.Store(rest, offspring, i);
            Describe(draws, i, rest, p, V.Create(1) - p);
        }
    }

    /// <summary>A draw with a share of the probability of leaving, m·d(ρ′).</summary>
    [MethodImpl(Pass)]
    private void PrepareLeaving(ReadOnlySpan<Colony<T>> colonies, T* offspring, double share)
    {
        if (habitat.Point.Growth.CompiledDispersal is not { } factor)
        {
            Prepare(offspring, habitat.Point.Migration * share);
            return;
        }

        rows.SumGenotypes(offspring);
        ModelPass<V, T>.Run(factor, rows.Patches, rows.PatchLength, habitat.Capacity);
        Draws<V, T> draws = _draws;
        V one = V.Create(1);
        V migration = V.Create(habitat.Point.Migration);
        V part = V.Create(share);
        foreach (ref readonly Segment<T> segment in rows.Segments)
        {
            T* factors = rows.Patches + segment.PatchStart;
            nint start = segment.Start;
            V faults = V.Create(0);
            for (nint x = 0, length = segment.Length; x < length; x += V.Count)
            {
                V leaving = migration * V.Load(factors, x);
                V isSound =
                    V.LessOrEqual(V.Create(0), leaving) & V.LessOrEqual(leaving, V.Create(1 + BirthSurvey.Slack));
                V p = part * V.MinNative(isSound & leaving, one);
                faults |= ~isSound;
                Describe(draws, start + x, V.Load(offspring, start + x), p, one - p);
            }

            if (V.Signs(faults) != 0)
            {
                colonies[segment.Slot].Fail();
            }
        }
    }

    private void Draw(ReadOnlySpan<Colony<T>> colonies, uint slots, T* trials, T* successes)
    {
        rows.MakeNoise(colonies, slots);
        _sampler.Begin(
            _draws with
            {
                Trials = trials,
                Counts = successes,
                Length = rows.Length,
            },
            rows.Words,
            rows.Normals
        );
        _sampler.Finish();
    }

    [MethodImpl(Pass)]
    private void Subtract(T* whole, T* part, T* rest)
    {
        for (nint i = 0, length = rows.Length; i < length; i += V.Count)
        {
            V.Store(V.Load(whole, i) - V.Load(part, i), rest, i);
        }
    }

    /// <summary>
    /// Adds those who go forward and back to the patches that they reach. Each segment ends with empty patches, so only
    /// those who pass its wall could reach another.
    /// </summary>
    [MethodImpl(Pass)]
    private void Land(ReadOnlySpan<Colony<T>> colonies, T* counts, int distance, bool isTraced)
    {
        T* forward = _forward;
        T* backward = _backward;
        nint length = rows.Length;
        if (isTraced)
        {
            rows.Record(colonies, forward, distance);
            rows.Record(colonies, backward, -distance);
        }

        foreach (ref readonly Segment<T> segment in rows.Segments)
        {
            // Whoever would land at −1 − x lands at x.
            for (nint source = 0; source < distance; source++)
            {
                counts[segment.Start + distance - 1 - source] += backward[segment.Start + source];
                backward[segment.Start + source] = T.Zero;
            }
        }

        new Span<T>(backward + length, distance).Clear();
        for (nint i = 0; i < length; i += V.Count)
        {
            V.Store(V.Load(counts, i) + V.Load(forward, i - distance) + V.Load(backward, i + distance), counts, i);
        }
    }

    /// <returns>A bit for each colony in which anyone goes further.</returns>
    private uint StillUnderWay(int colonies)
    {
        uint slots = 0;
        for (int slot = 0; slot < colonies; slot++)
        {
            slots |= rows.HasAny(_underWay, slot) ? 1u << slot : 0;
        }

        return slots;
    }
}
