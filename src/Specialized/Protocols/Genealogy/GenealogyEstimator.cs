using Specialized.Numerics.Fits;
using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Genealogies;

/// <summary>Averages over genealogies. Within one, every pair and every triple of the sample counts.</summary>
internal sealed class GenealogyEstimator
{
    private const int KeptTrees = 1000;
    private const int Bins = 48;

    // A row of sums has these, then the histogram, then the branch lengths.
    private const int PairTime = 0;
    private const int TripleTime = 1;
    private const int Position = 2;
    private const int Density = 3;
    private const int Histogram = 4;
    private const int Lengths = Histogram + Bins;

    private readonly int _sample;
    private readonly double _firstEdge;
    private readonly double _binWidth;
    private readonly GroupedSums _sums;
    private readonly List<Genealogy> _trees = [];

    public GenealogyEstimator(int sample, long capacity, FrontFacts facts)
    {
        // Ancestors thin out behind the front at the rate k + q, and the last individual is about ln N / k ahead.
        double behind = 8 / Math.Max(facts.K + Math.Min(facts.Q, 0), 8.0 / facts.Behind);
        double ahead = (Math.Log(capacity) + 8) / facts.K;
        _binWidth = Math.Ceiling(2 * (behind + ahead) / Bins) / 2;
        _firstEdge = -Math.Ceiling(behind / _binWidth) * _binWidth;
        _sample = sample;
        _sums = new GroupedSums(Lengths + sample - 1);
    }

    public void Add(Genealogy tree)
    {
        if (_trees.Count < KeptTrees)
        {
            _trees.Add(tree);
        }

        // The pairs that meet in a node are those below it, less those below one of its children. So are the triples.
        Span<double> row = _sums.NextReplicate();
        int count = tree.Nodes.Count;
        int[] leaves = new int[count];
        double[] pairsBelow = new double[count];
        double[] triplesBelow = new double[count];
        Array.Fill(leaves, 1, 0, _sample);
        foreach ((int i, GenealogyNode node) in tree.Nodes.Index())
        {
            double pairs = (Pairs(leaves[i]) - pairsBelow[i]) / Pairs(_sample);
            row[PairTime] += pairs * node.Time;
            row[TripleTime] += (Triples(leaves[i]) - triplesBelow[i]) / Triples(_sample) * node.Time;
            row[Position] += pairs * node.Position;
            row[Density] += pairs * node.Density;
            row[Histogram + (int)Math.Clamp((node.Position - _firstEdge) / _binWidth, 0, Bins - 1)] += pairs;
            if (node.Parent >= 0)
            {
                row[Lengths + leaves[i] - 1] += tree.BranchLength(i);
                leaves[node.Parent] += leaves[i];
                pairsBelow[node.Parent] += Pairs(leaves[i]);
                triplesBelow[node.Parent] += Triples(leaves[i]);
            }
        }
    }

    /// <summary>Needs at least one genealogy. <paramref name="key"/> seeds the resampling.</summary>
    public GenealogyResult Conclude(StreamKey key)
    {
        BetaFit? fit = _sample > 2 ? new BetaFit(_sample) : null;
        Estimate?[] all = _sums.Bootstrap(key, sums =>
        {
            double length = sums[Lengths..^1].Sum();
            double[] spectrum = [.. sums[Lengths..^1].Select(part => part / length)];
            return
            [
                sums[PairTime] / sums[^1],
                sums[TripleTime] / sums[PairTime],
                .. sums[Position..Lengths].Select(sum => sum / sums[^1]),
                .. spectrum,
                fit?.Of(spectrum) ?? double.NaN,
            ];
        });

        Estimate Known(int index) =>
            all[index] ?? throw new InvalidOperationException("A mean over genealogies is not finite.");
        return new GenealogyResult
        {
            Sample = _sample,
            PairTime = Known(PairTime),
            TripleToPairRatio = all[TripleTime],
            BetaAlpha = all[^1] is { } a ? a with { Value = Math.Clamp(a.Value, 0, 2) } : null,
            SiteFrequencySpectrum = [.. Enumerable.Range(Lengths, _sample - 1).Select(Known)],
            MergerPosition = Known(Position),
            MergerDensity = Known(Density),
            MergerHistogram =
            [
                .. Enumerable
                    .Range(0, Bins)
                    .Select(bin => new MergerBin(
                        _firstEdge + bin * _binWidth,
                        _firstEdge + (bin + 1) * _binWidth,
                        Known(Histogram + bin)
                    )),
            ],
            Trees = [.. _trees],
        };
    }

    private static double Pairs(double n) => n * (n - 1) / 2;

    private static double Triples(double n) => n * (n - 1) * (n - 2) / 6;
}
