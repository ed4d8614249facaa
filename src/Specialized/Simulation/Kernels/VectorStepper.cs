using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using Specialized.CompilerServices;
using Specialized.LifeCycles;
using Specialized.Numerics.Lanes;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

/// <summary>A generation as short passes over flat rows, with a patch in each lane: noise, totals, genotypes.</summary>
/// <typeparam name="V">Lanes of <typeparamref name="T"/>.</typeparam>
/// <typeparam name="W">Lanes of 64 bits at the same width, for the random stream.</typeparam>
/// <typeparam name="T">The precision.</typeparam>
/// <typeparam name="TCycle">The life cycle.</typeparam>
/// <typeparam name="TDispersal">Whether dispersal depends on density.</typeparam>
internal sealed unsafe class VectorStepper<V, W, T, TCycle, TDispersal> : Stepper<T>
    where TCycle : struct, IVectorLifeCycle
    where TDispersal : struct, IDispersal
    where V : struct, ILanes<V>
    where W : struct, ILanes<W>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>Of <see cref="Draws{T}"/>, five rows serve each window in turn.</summary>
    private const int SharedRows = 5;

    /// <summary>
    /// Its units and its normals each have a row for the totals and one for the genotypes of every window.
    /// </summary>
    private const int NoiseRows = 2 * Batch;

    private readonly CompiledGrowth _growth;
    private readonly bool _fluctuating;
    private readonly AlignedBuffer<PassConstants<T>> _constants = new(1);
    private AlignedBuffer<T> _scratch;
    private BinomialSampler<V, T> _sampler;
    private Draws<T> _rows;

    // Where each window's noise goes on, in the rows of units and normals.
    private readonly nint[] _noise = new nint[Batch];

    // For each window of the batch, a padded row of d and one of the surplus of movers.
    private AlignedBuffer<T> _dispersal;

    public VectorStepper(WrightFisherHabitat habitat, NearFullCubic nearFull)
        : base(habitat)
    {
        _growth = habitat.Point.Growth.Compiled;
        _fluctuating = habitat.Point.Front == FrontRule.Fluctuating;
        _constants.Span[0] = new PassConstants<T>(habitat, nearFull);
        Allocate(habitat.Window.Patches);
    }

    [MethodImpl(Pass)]
    protected override void Step(ReadOnlySpan<Window<T>> windows)
    {
        foreach (Window<T> window in windows)
        {
            if (window.To > _rows.Length)
            {
                Allocate(window.Patches);
            }
        }

        MakeNoise(windows);
        for (int slot = 0; TDispersal.Varies && slot < windows.Length; slot++)
        {
            EvaluateDispersal(windows[slot], slot);
        }

        for (int slot = 0; slot < windows.Length; slot++)
        {
            StepTotals(windows[slot], slot);
        }

        _sampler.Finish();
        for (int slot = 0; slot < windows.Length; slot++)
        {
            if (windows[slot].IsPolymorphic)
            {
                StepGenotypes(windows[slot], slot);
            }
        }

        _sampler.Finish();
    }

    [MethodImpl(Inline)]
    private T* FactorRow(int slot) => DispersalRow(2 * slot);

    [MethodImpl(Inline)]
    private T* SurplusRow(int slot) => DispersalRow(2 * slot + 1);

    [MethodImpl(Inline)]
    private T* DispersalRow(int index) =>
        TDispersal.Varies ? _dispersal.Start + index * (_rows.Length + Window<T>.Block) + Window<T>.Block : null;

    [MethodImpl(Inline)]
    private void EvaluateDispersal(Window<T> window, int slot)
    {
        T* factor = FactorRow(slot);
        T* surplus = SurplusRow(slot);
        int from = window.From;
        int to = window.To;
        Habitat.Point.Growth.CompiledDispersal!.MigrateAndGrow<V, DispersalPass<V, T>>(
            new()
            {
                Total = window.Total + from,
                Factor = factor + from,
                Surplus = surplus + from,
                Constants = _constants.Start,
                Length = to - from,
            }
        );

        // The patch before the stretch equals its first, being full like it or its mirror image. The one after it is
        // empty.
        factor[from - 1] = factor[from];
        surplus[from - 1] = surplus[from];
        factor[to] = T.Zero;
        surplus[to] = T.Zero;
    }

    /// <summary>n′ ~ Bin(N, p), for the stretch of patches that are neither full nor empty.</summary>
    [MethodImpl(Inline)]
    private void StepTotals(Window<T> window, int slot)
    {
        Draws<T> draws = _rows;
        draws.Whole = window.Total + window.From;
        draws.Counts = window.NextTotal + window.From;
        draws.Length = window.To - window.From;
        _growth.MigrateAndGrow<V, GrowthPass<V, T, TCycle, TDispersal>>(
            new()
            {
                Total = draws.Whole,
                Surplus = SurplusRow(slot) + window.From,
                P = draws.P,
                Q = draws.Q,
                Change = draws.Remainder,
                Constants = _constants.Start,
                Length = draws.Length,
            }
        );
        if (_fluctuating)
        {
            Draw(ref draws, slot);
        }
        else
        {
            RoundDown(draws);
        }
    }

    /// <summary>n₁′ ~ Bin(n′, ñ₁/ñ), for every occupied patch.</summary>
    [MethodImpl(Inline)]
    private void StepGenotypes(Window<T> window, int slot)
    {
        Draws<T> draws = _rows;
        draws.Trials = window.NextTotal;
        draws.Counts = window.First;
        draws.Length = window.To;
        GenotypePass<V, T, TCycle, TDispersal>.PrepareDraws(window, draws, FactorRow(slot), _constants.Start);
        Draw(ref draws, slot);
    }

    /// <summary>
    /// Noise does not depend on the state, so the whole batch's goes through one long pass, which keeps the processor
    /// busier than many short ones.
    /// </summary>
    [MethodImpl(Inline)]
    private void MakeNoise(ReadOnlySpan<Window<T>> windows)
    {
        nint length = 0;
        for (int slot = 0; slot < windows.Length; slot++)
        {
            Window<T> window = windows[slot];
            nint draws = (_fluctuating ? window.To - window.From : 0) + (window.IsPolymorphic ? window.To : 0);
            window.Random.Fill<W>(_rows.Units + length, draws * sizeof(T) / RandomStream.BytesPerStep, V.IsSingle);
            _noise[slot] = length;
            length += draws;
        }

        Noise.NormalQuantiles<V>(_rows.Units, _rows.Normals, length);
    }

    [MethodImpl(Inline)]
    private void Draw(ref Draws<T> draws, int slot)
    {
        draws.Units += _noise[slot];
        draws.Normals += _noise[slot];
        _noise[slot] += draws.Length;
        _sampler.Begin(draws);
    }

    /// <summary>The floor rule: n′ = ⌊N·p⌋.</summary>
    [MethodImpl(Pass)]
    private static void RoundDown(in Draws<T> row)
    {
        Draws<T> draws = row;
        for (nint x = 0; x < draws.Length; x += V.Count)
        {
            V count = V.Load(draws.Whole, x) + V.Floor(V.Load(draws.Remainder, x));
            V.Store(V.MinNative(V.Load(draws.Trials, x), V.MaxNative(V.Create(0), count)), draws.Counts, x);
        }
    }

    [MemberNotNull(nameof(_scratch), nameof(_sampler), nameof(_dispersal))]
    private void Allocate(int patches)
    {
        int length = (patches / Window<T>.Block + 1) * Window<T>.Block;
        _scratch = new AlignedBuffer<T>((SharedRows + 2 * NoiseRows) * length);
        _dispersal = new AlignedBuffer<T>(TDispersal.Varies ? (2 * Batch + 1) * (length + Window<T>.Block) : 0);
        _sampler = new BinomialSampler<V, T>(Batch * length);

        // The totals' draws all have N trials. The genotypes' draws point elsewhere for theirs.
        _scratch.Span[..length].Fill(_constants.Start->Capacity);
        T* Row(int index) => _scratch.Start + index * length;
        _rows = new Draws<T>
        {
            Trials = Row(0),
            P = Row(1),
            Q = Row(2),
            Whole = Row(3),
            Remainder = Row(4),
            Units = Row(SharedRows),
            Normals = Row(SharedRows + NoiseRows),
            Length = length,
        };
    }
}
