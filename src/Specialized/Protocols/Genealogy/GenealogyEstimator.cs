using Specialized.Numerics.Fits;
using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Protocols.Genealogies;

/// <summary>Averages over genealogies. Within one, every pair and every triple of the sample counts.</summary>
internal sealed class GenealogyEstimator : IEstimator
{
    private const int KeptTrees = 1000;
    private const int Bins = 48;

    /// <summary>The histogram reaches this many decay lengths beyond where mergers are usual, on either side.</summary>
    private const double Reach = 8;

    // A row of sums has these, then the histogram, then the branch lengths.
    private const int PairTime = 0;
    private const int TripleTime = 1;
    private const int Position = 2;
    private const int Density = 3;
    private const int Histogram = 4;
    private const int Lengths = Histogram + Bins;

    private readonly PointPlan _plan;
    private readonly GenealogySchedule _schedule;
    private readonly double _firstEdge;
    private readonly double _binWidth;
    private readonly GroupedSums _sums;
    private readonly List<Genealogy> _trees = [];
    private double _pilotAdvance;

    public GenealogyEstimator(PointPlan plan)
    {
        _plan = plan;
        _schedule = (GenealogySchedule)plan.Schedule;
        _sums = new GroupedSums(Lengths + Sample - 1);

        // Ancestors thin out behind the front at the rate k + q, and the last individual is about ln N / k ahead.
        FrontFacts facts = plan.Facts;
        double behind = Reach / Math.Max(facts.K + Math.Min(facts.Q, 0), Reach / facts.Behind);
        double ahead = (Math.Log(plan.Point.Capacity) + Reach) / facts.K;
        _binWidth = Math.Ceiling(2 * (behind + ahead) / Bins) / 2;
        _firstEdge = -Math.Ceiling(behind / _binWidth) * _binWidth;
    }

    private int Sample => _schedule.Sample;

    public void Add(IObservations observed)
    {
        if (observed is not TracedTree { Tree: { } tree } traced)
        {
            throw new InvalidDataException("A genealogy that did not fail has no tree.");
        }

        _pilotAdvance += traced.PilotAdvance;
        if (_trees.Count < KeptTrees)
        {
            _trees.Add(tree);
        }

        AddSums(tree, _sums.NextReplicate());
    }

    public Findings Conclude(Expectation theory)
    {
        int replicates = _sums.Replicates;
        if (replicates == 0)
        {
            return GenealogyFindings.Of(null, _plan.Point, theory);
        }

        string[] doubts =
        [
            .. Doubts.OfFewReplicates(replicates, "One genealogy has no spread, so it gives no error bars."),
            .. Doubts.OfAdvance(
                _pilotAdvance / replicates,
                _plan.Facts.Velocity * _schedule.PilotLength,
                "genealogies"
            ),
        ];
        return GenealogyFindings.Of(Result(), _plan.Point, theory, _schedule.Lag ?? 0).Doubted(doubts);
    }

    private static double Pairs(double n) => n * (n - 1) / 2;

    private static double Triples(double n) => n * (n - 1) * (n - 2) / 6;

    /// <summary>
    /// The means, in the order of the sums, and then the fitted a. The sums end with the number of trees.
    /// </summary>
    private static double[] Means(double[] sums, BetaFit? fit)
    {
        double trees = sums[^1];
        double totalLength = sums[Lengths..^1].Sum();
        double[] spectrum = [.. sums[Lengths..^1].Select(length => length / totalLength)];
        return
        [
            sums[PairTime] / trees,
            sums[TripleTime] / sums[PairTime],
            .. sums[Position..Lengths].Select(sum => sum / trees),
            .. spectrum,
            fit?.Of(spectrum) ?? double.NaN,
        ];
    }

    /// <summary>
    /// The pairs that meet in a node are those below it, less those below one of its children. So are the triples.
    /// </summary>
    private void AddSums(Genealogy tree, Span<double> row)
    {
        int[] leaves = new int[tree.Nodes.Count];
        double[] pairsBelow = new double[leaves.Length];
        double[] triplesBelow = new double[leaves.Length];
        Array.Fill(leaves, 1, 0, Sample);
        foreach ((int i, GenealogyNode node) in tree.Nodes.Index())
        {
            double pairs = (Pairs(leaves[i]) - pairsBelow[i]) / Pairs(Sample);
            double triples = (Triples(leaves[i]) - triplesBelow[i]) / Triples(Sample);
            int bin = (int)Math.Clamp((node.Position - _firstEdge) / _binWidth, 0, Bins - 1);
            row[PairTime] += pairs * node.Time;
            row[TripleTime] += triples * node.Time;
            row[Position] += pairs * node.Position;
            row[Density] += pairs * node.Density;
            row[Histogram + bin] += pairs;
            if (node.Parent >= 0)
            {
                row[Lengths + leaves[i] - 1] += tree.BranchLength(i);
                leaves[node.Parent] += leaves[i];
                pairsBelow[node.Parent] += Pairs(leaves[i]);
                triplesBelow[node.Parent] += Triples(leaves[i]);
            }
        }
    }

    private GenealogyResult Result()
    {
        BetaFit? fit = Sample > 2 ? new BetaFit(Sample) : null;
        Estimate?[] means = _sums.Bootstrap(_plan.Key, sums => Means(sums, fit));
        Estimate Known(int index) =>
            means[index] ?? throw new InvalidOperationException("A mean over genealogies is not finite.");
        MergerBin Bin(int bin) =>
            new(_firstEdge + bin * _binWidth, _firstEdge + (bin + 1) * _binWidth, Known(Histogram + bin));
        return new GenealogyResult
        {
            Sample = Sample,
            PairTime = Known(PairTime),
            TripleToPairRatio = means[TripleTime],
            BetaAlpha = means[^1] is { } a ? a with { Value = Math.Clamp(a.Value, 0, 2) } : null,
            SiteFrequencySpectrum = [.. Enumerable.Range(Lengths, Sample - 1).Select(Known)],
            MergerPosition = Known(Position),
            MergerDensity = Known(Density),
            MergerHistogram = [.. Enumerable.Range(0, Bins).Select(Bin)],
            Trees = [.. _trees],
        };
    }
}
