using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.LifeCycles.Individuals;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Individuals;

/// <summary>
/// An individual-based generation as passes over the long rows of a batch, with a patch in each lane. Poisson arrivals
/// take one convolution of the means and one draw. Otherwise births are drawn, and then scattered.
/// </summary>
/// <typeparam name="V">Lanes of <typeparamref name="T"/>.</typeparam>
/// <typeparam name="W">Lanes of 64 bits at the same width, for the random stream.</typeparam>
/// <typeparam name="T">The precision.</typeparam>
/// <typeparam name="TLaw">The law of births.</typeparam>
internal sealed unsafe class VectorColonyStepper<V, W, T, TLaw> : ColonyStepper<T>
    where V : struct, ILanes<V>
    where W : struct, ILanes<W>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
    where TLaw : struct, IBirthLaw
{
    /// <summary>The scan may have passed between the counts of the largest fecundity.</summary>
    private const double FecundityMargin = 1.5;

    private readonly IndividualBased _cycle;
    private readonly BatchRows<V, W, T> _rows;
    private readonly T[] _arrivals;
    private BirthSampler<V, T, TLaw> _sampler;
    private Scatter<V, W, T>? _scatter;

    // n·w and then the draws, c = w/k, and one segment's means between their mirror image and zeros.
    private T* _means;
    private T* _excesses;
    private T* _mirrored;

    public VectorColonyStepper(IndividualHabitat habitat, NoiseFormat format)
        : base(habitat)
    {
        _cycle = habitat.LifeCycle;
        _rows = new BatchRows<V, W, T>(habitat.Reach, format);
        _arrivals = Array.ConvertAll(habitat.Arrivals, T.CreateTruncating);
        TakeRows();
    }

    [MethodImpl(Pass)]
    protected override void Step(ReadOnlySpan<Colony<T>> colonies)
    {
        if (_rows.Lay(colonies))
        {
            TakeRows();
        }

        bool isTraced = false;
        foreach (Colony<T> colony in colonies)
        {
            colony.Parentage?.Begin(colony.Stepped, isExpected: _scatter is null);
            isTraced |= colony.Parentage is not null;
        }

        _rows.SumAdults(colonies);
        ModelPass<V, T>.Fecundities(_cycle.Growth, _rows.Patches, _rows.PatchLength, Habitat.Capacity);
        ExpectBirths(colonies);
        if (_scatter is null)
        {
            if (isTraced)
            {
                _rows.Record(colonies, _means, displacement: 0);
            }

            Convolve();
        }

        _rows.MakeNoise(colonies);
        _sampler.Draw(_means, _excesses, _rows.Words, _rows.Normals, _means, _rows.Length);
        _scatter?.Disperse(colonies, _means, isTraced);
        _rows.WriteBack(_means);
    }

    /// <summary>μ = n·w and c = w/k, for each genotype.</summary>
    [MethodImpl(Pass)]
    private void ExpectBirths(ReadOnlySpan<Colony<T>> colonies)
    {
        V zero = V.Create(0);
        V most = V.Create(V.IsSingle ? IndividualPrecision.MostMean : BirthSurvey.MostCount);
        V perShape = V.Create(1 / _cycle.Shape);
        foreach (ref readonly Segment<T> segment in _rows.Segments)
        {
            T* adults = segment.Counts;
            T* fecundities = _rows.Patches + segment.PatchStart;
            T* means = _means + segment.Start;
            T* excesses = _excesses + segment.Start;
            V faults = zero;
            for (nint x = 0, length = segment.Length; x < length; x += V.Count)
            {
                V fecundity = V.Load(fecundities, x);
                V mean = V.Load(adults, x) * fecundity;
                V isSound = V.LessOrEqual(zero, mean) & V.LessOrEqual(mean, most);
                faults |= ~isSound;
                V.Store(isSound & mean, means, x);
                if (TLaw.HasExcess)
                {
                    V.Store(isSound & (fecundity * perShape), excesses, x);
                }
            }

            if (V.Signs(faults) != 0)
            {
                colonies[segment.Slot].Fail();
            }
        }
    }

    /// <summary>Replaces the expected births by the expected arrivals.</summary>
    [MethodImpl(Pass)]
    private void Convolve()
    {
        nint reach = _arrivals.Length - 1;
        T* mirrored = _mirrored;
        fixed (T* weights = _arrivals)
        {
            foreach (ref readonly Segment<T> segment in _rows.Segments)
            {
                T* means = _means + segment.Start;
                nint length = segment.Length;
                for (nint x = 0; x < length; x += V.Count)
                {
                    V.Store(V.Load(means, x), mirrored, x);
                }

                for (nint j = 0; j < reach; j++)
                {
                    mirrored[-1 - j] = means[j];
                    mirrored[length + j] = T.Zero;
                }

                for (nint x = 0; x < length; x += V.Count)
                {
                    // The far terms are the small ones, and come first.
                    V sum = V.Create(0);
                    for (nint j = reach; j > 0; j--)
                    {
                        sum = V.Fma(V.Broadcast(weights, j), V.Load(mirrored, x - j) + V.Load(mirrored, x + j), sum);
                    }

                    V.Store(V.Fma(V.Broadcast(weights, 0), V.Load(mirrored, x), sum), means, x);
                }
            }
        }
    }

    [MemberNotNull(nameof(_sampler))]
    private void TakeRows()
    {
        _means = _rows.NewRow();
        _excesses = _rows.NewRow();
        _mirrored = _rows.NewRow();
        _sampler = new(_rows.Room, _cycle.Excess(FecundityMargin * _cycle.Survey.MostFecundity), _rows.Format);
        _scatter = _cycle.HasPoissonArrivals ? null : new(Habitat, _rows);
    }
}
