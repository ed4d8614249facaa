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
/// <typeparam name="TSampler">What makes the draws.</typeparam>
internal sealed unsafe partial class VectorStepper<V, W, T, TCycle, TDispersal, TSampler> : Stepper<T>
    where TSampler : struct, IBinomialSampler<TSampler, V, T>
    where TCycle : struct, IVectorLifeCycle
    where TDispersal : struct, IDispersal
    where V : struct, ILanes<V>
    where W : struct, ILanes<W>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    /// <summary>Of <see cref="Draws{V, T}"/>, five rows serve each window in turn.</summary>
    private const int SharedRows = 5;

    /// <summary>
    /// The random words and their normals each have a row for the totals and one for the genotypes of every window.
    /// </summary>
    private const int NoiseRows = 2 * Batch;

    // Binding the model's loop once saves looking it up for each window.
    private readonly GrowthLoop _grow;
    private readonly bool _fluctuating;
    private readonly NoiseFormat _format;
    private readonly AlignedBuffer<PassConstants<T>> _constants = new(1);
    private AlignedBuffer<T> _scratch;
    private TSampler _sampler;
    private int _mostPatches;

    // These are set up once. Each window only points them at its own counts.
    private GrowthPass<V, T, TCycle, TDispersal> _growth;
    private Draws<V, T> _totals;
    private Draws<V, T> _genotypes;

    private byte* _words;
    private byte* _normals;

    // Where each window's noise goes on, in bytes from the start of the words and of the normals.
    private readonly nint[] _noise = new nint[Batch];

    // For each window of the batch, a padded row of d and one of the surplus of movers.
    private AlignedBuffer<T> _dispersal;

    public VectorStepper(WrightFisherHabitat habitat, NearFullCubic nearFull, NoiseFormat format)
        : base(habitat)
    {
        _format = format;
        _grow = habitat.Point.Growth.Compiled.MigrateAndGrow<V, GrowthPass<V, T, TCycle, TDispersal>>;
        _fluctuating = habitat.Point.Front == FrontRule.Fluctuating;
        _constants.Span[0] = new PassConstants<T>(habitat, nearFull);
        Allocate(habitat.Window.Patches);
    }

    private delegate void GrowthLoop(in GrowthPass<V, T, TCycle, TDispersal> pass);

    [MethodImpl(Pass)]
    [SkipLocalsInit]
    protected override void Step(ReadOnlySpan<Window<T>> windows)
    {
        foreach (Window<T> window in windows)
        {
            if (window.To > _mostPatches)
            {
                Allocate(window.Patches);
            }
        }

        MakeNoise(windows);
        for (int slot = 0; TDispersal.Varies && slot < windows.Length; slot++)
        {
            Window<T> window = windows[slot];
            EvaluateDispersal(window.Total, window.From, window.To, slot);
        }

        for (int slot = 0; slot < windows.Length; slot++)
        {
            Window<T> window = windows[slot];
            StepTotals(window.Total, window.NextTotal, window.From, window.To, slot);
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
        TDispersal.Varies ? _dispersal.Start + index * (_mostPatches + Window<T>.Block) + Window<T>.Block : null;

    [MethodImpl(Inline)]
    private void EvaluateDispersal(T* total, int from, int to, int slot)
    {
        T* factor = FactorRow(slot);
        T* surplus = SurplusRow(slot);
        Habitat.Point.Growth.CompiledDispersal!.MigrateAndGrow<V, DispersalPass<V, T>>(
            new()
            {
                Total = total + from,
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
    private void StepTotals(T* total, T* next, int from, int to, int slot)
    {
        _growth.Total = _totals.Whole = total + from;
        _growth.Length = _totals.Length = to - from;
        _growth.Surplus = SurplusRow(slot) + from;
        _totals.Counts = next + from;
        _grow(_growth);
        if (_fluctuating)
        {
            Draw(ref _totals, slot);
        }
        else
        {
            RoundDown(_totals);
        }
    }

    /// <summary>n₁′ ~ Bin(n′, ñ₁/ñ), for every occupied patch.</summary>
    [MethodImpl(Inline)]
    private void StepGenotypes(Window<T> window, int slot)
    {
        int from = window.From;
        _genotypes.Trials = window.NextTotal + from;
        _genotypes.Counts = window.First + from;
        _genotypes.Length = window.To - from;

        // The stretch is set up first, since it reads a count that the full patches' draws overwrite.
        GenotypePass<V, T, TCycle, TDispersal>.PrepareDraws(
            window.Total + from,
            FactorRow(slot) + from,
            _genotypes,
            _constants.Start
        );
        if (from > 0)
        {
            var full = new FullPatchDraws<V, T, TCycle>(window.First, from, _constants.Start);
            Draw(ref full, slot);
        }

        Draw(ref _genotypes, slot);
    }

    /// <summary>
    /// Noise does not depend on the state, so the whole batch's goes through one long pass, which keeps the processor
    /// busier than many short ones.
    /// </summary>
    [MethodImpl(Inline)]
    private void MakeNoise(ReadOnlySpan<Window<T>> windows)
    {
        nint filled = 0;
        for (int slot = 0; slot < windows.Length; slot++)
        {
            Window<T> window = windows[slot];
            nint draws = (_fluctuating ? window.To - window.From : 0) + (window.IsPolymorphic ? window.To : 0);
            nuint bytes = (nuint)(draws * TSampler.WordBytes);
            window.Random.Fill<W>(_words + filled, (nint)(bytes / RandomStream.BytesPerStep), _format);
            _noise[slot] = filled;
            filled += (nint)bytes;
        }

        TSampler.NormalQuantiles(_format, _words, _normals, filled / TSampler.WordBytes);
    }

    [MethodImpl(Inline)]
    private void Draw<TRow>(ref TRow row, int slot)
        where TRow : struct, IDrawRow<V, T>
    {
        nint start = _noise[slot];
        _noise[slot] = start + row.Length * TSampler.WordBytes;
        _sampler.Begin(row, _words + start, _normals + start);
    }

    /// <summary>The floor rule: n′ = ⌊N·p⌋.</summary>
    [MethodImpl(Pass)]
    private static void RoundDown(in Draws<V, T> row)
    {
        Draws<V, T> draws = row;
        for (nint x = 0; x < draws.Length; x += V.Count)
        {
            V count = V.Load(draws.Whole, x) + V.Floor(V.Load(draws.Remainder, x));
            V.Store(V.MinNative(V.Load(draws.Trials, x), V.MaxNative(V.Create(0), count)), draws.Counts, x);
        }
    }

    [MemberNotNull(nameof(_scratch), nameof(_dispersal))]
    private void Allocate(int patches)
    {
        int length = (patches / Window<T>.Block + 1) * Window<T>.Block;
        _scratch = new AlignedBuffer<T>((SharedRows + 2 * NoiseRows) * length + 2 * Noise.Overrun);
        _dispersal = new AlignedBuffer<T>(TDispersal.Varies ? (2 * Batch + 1) * (length + Window<T>.Block) : 0);
        _sampler = TSampler.Create(Batch * length, _format);

        // The totals' draws all have N trials. The genotypes' draws point elsewhere for theirs.
        _scratch.Span[..length].Fill(_constants.Start->Capacity);
        T* Row(int index) => _scratch.Start + index * length;
        _totals = new Draws<V, T>
        {
            Trials = Row(0),
            P = Row(1),
            Q = Row(2),
            Remainder = Row(3),
        };
        _genotypes = _totals with { Whole = Row(4) };
        _growth = new()
        {
            P = _totals.P,
            Q = _totals.Q,
            Change = _totals.Remainder,
            Constants = _constants.Start,
        };
        _mostPatches = length;
        _words = (byte*)Row(SharedRows);
        _normals = (byte*)(Row(SharedRows + NoiseRows) + Noise.Overrun);
    }
}
