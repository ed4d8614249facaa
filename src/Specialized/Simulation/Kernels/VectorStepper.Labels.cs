using System.Runtime.CompilerServices;
using Specialized.Numerics.Sampling;
using static Specialized.Numerics.Lanes.Jit;

namespace Specialized.Simulation.Kernels;

// The same passes for any number of labels. A multinomial draw is one binomial after another, so each label in turn is
// the first genotype, all later ones together are the second, and the trials are the individuals that are left.
internal sealed unsafe partial class VectorStepper<V, W, T, TCycle, TDispersal, TSampler> : ILabelStepper
{
    /// <summary>A labelled front is stepped alone.</summary>
    private const int OnlySlot = 0;

    private LabelRows<T>? _labelRows;

    public override ILabelStepper CreateLabelStepper() => this;

    [MethodImpl(Pass)]
    public Fate Step(RandomStream random, IReadOnlyList<double[]> labels, double[] total, int end)
    {
        int length = Window<T>.WholeBlocks(end);
        if (length > _mostPatches)
        {
            Allocate(2 * length);
        }

        LabelRows<T> rows = _labelRows?.Patches == _mostPatches ? _labelRows : _labelRows = new(_mostPatches);
        LabelRows<T>.Read(total, rows.Parents, 0, length);
        if (TDispersal.Varies)
        {
            EvaluateDispersal(rows.Parents, 0, length, OnlySlot);
        }

        MakeNoise(random, _fluctuating ? length : 0);
        StepTotals(rows.Parents, rows.Offspring, 0, length, OnlySlot);
        _sampler.Finish();
        LabelRows<T>.Write(rows.Offspring, total, 0, end);
        if (double.IsNaN(WindowSums.Total(rows.Offspring, length)))
        {
            return Fate.RateNotFinite;
        }

        for (int label = 0; label < labels.Count - 1; label++)
        {
            StepLabel(random, rows, labels[label], end);
        }

        // The last label takes whoever is left.
        LabelRows<T>.Write(rows.Offspring, labels[^1], 0, end);
        GC.KeepAlive(rows);
        return Fate.Running;
    }

    /// <summary>Draws a label's offspring, in the blocks that it can reach, and takes it out of the rows.</summary>
    [MethodImpl(Inline)]
    private void StepLabel(RandomStream random, LabelRows<T> rows, double[] counts, int end)
    {
        ReadOnlySpan<double> patches = counts.AsSpan(1, end);
        int from = Math.Max(patches.IndexOfAnyExcept(0.0) - 1, 0) & -Window<T>.Block;
        int reached = Math.Min(patches.LastIndexOfAnyExcept(0.0) + 2, end);
        int to = Window<T>.WholeBlocks(reached);
        LabelRows<T>.Read(counts, rows.Label, from, to);

        _genotypes.Trials = rows.Offspring + from;
        _genotypes.Counts = rows.Label + from;
        _genotypes.Length = to - from;
        GenotypePass<V, T, TCycle, TDispersal>.PrepareDraws(
            rows.Parents + from,
            FactorRow(OnlySlot) + from,
            _genotypes,
            _constants.Start
        );
        Subtract(rows.Parents, rows.Label, from, to);
        rows.Parents[-1] = rows.Parents[0];

        MakeNoise(random, to - from);
        Draw(ref _genotypes, OnlySlot);
        _sampler.Finish();
        Subtract(rows.Offspring, rows.Label, from, to);
        LabelRows<T>.Write(rows.Label, counts, from, reached);
    }

    [MethodImpl(Inline)]
    private static void Subtract(T* whole, T* part, int from, int to)
    {
        for (nint x = from; x < to; x += V.Count)
        {
            V.Store(V.Load(whole, x) - V.Load(part, x), whole, x);
        }
    }

    [MethodImpl(Inline)]
    private void MakeNoise(RandomStream random, nint draws)
    {
        random.Fill<W>(_words, draws * TSampler.WordBytes / RandomStream.BytesPerStep, _format);
        TSampler.NormalQuantiles(_format, _words, _normals, draws);
        _noise[OnlySlot] = 0;
    }
}
