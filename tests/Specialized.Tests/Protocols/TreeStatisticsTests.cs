using MathNet.Numerics;
using Specialized.Numerics.Sampling;
using Specialized.Protocols.Genealogies;
using Specialized.Protocols.Planning;

namespace Specialized.Tests.Protocols;

public class TreeStatisticsTests
{
    private const double PairTime = 1e9;
    private static readonly FrontFacts Facts = new(150, 0.1, 0.5, 0.1, 0.03, 100);

    // ((n0, n1, n2) at 2, n3) at 10
    private static readonly Genealogy Small = new([
        new(4, 0, 0, 1),
        new(4, 0, 0, 1),
        new(4, 0, 0, 1),
        new(5, 0, 0, 1),
        new(5, 2, 1, 0.5),
        new(-1, 10, 7, 0.1),
    ]);

    [Fact]
    public void A_tree_with_a_triple_merger_has_the_statistics_worked_out_by_hand()
    {
        GenealogyResult found = Conclude([Small]);
        Expect.Close((3 * 2 + 3 * 10) / 6.0, found.PairTime.Value, 1e-12);
        Expect.Close((2 + 3 * 10) / 4.0 / 6, found.TripleToPairRatio.Value, 1e-12);
        Assert.Equal([16 / 24.0, 0, 8 / 24.0], found.SiteFrequencySpectrum.Select(share => share.Value));
        Expect.Close(4, found.MergerPosition.Value, 1e-12);
        Expect.Close(0.3, found.MergerDensity.Value, 1e-12);
        Assert.Equal(
            [(0, 1.5, 0.5), (6, 7.5, 0.5)],
            found.MergerHistogram.Where(bin => bin.Share.Value > 0).Select(bin => (bin.From, bin.To, bin.Share.Value))
        );
        Assert.Equal("(n3:10,(n0:2,n1:2,n2:2):8);", Small.ToNewick());
    }

    [Fact]
    public void Kingmans_spectrum_falls_as_one_over_the_count()
    {
        double[] spectrum = BetaCoalescent.Spectrum(50, 2);
        Assert.All(spectrum.Index(), share =>
            Expect.Close(1 / ((share.Index + 1) * SpecialFunctions.Harmonic(49)), share.Item, 1e-12)
        );
    }

    [Theory]
    [InlineData(3)]
    [InlineData(20)]
    [InlineData(200)]
    public void The_fit_recovers_a_from_an_exact_spectrum(int sample)
    {
        var fit = new BetaFit(sample);
        Assert.All([0.33, 1, 1.27, 1.5, 1.98, 2], a =>
            Assert.Equal(a, fit.Of(BetaCoalescent.Spectrum(sample, a)), 0.002)
        );
    }

    /// <summary>Each case makes 14 comparisons at four errors: a false alarm once in 1100.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    [InlineData(2)]
    public void Trees_drawn_from_a_coalescent_give_back_its_numbers(double a)
    {
        var random = new RandomStream(StreamKey.FromSeed(1).With(a));
        GenealogyResult found = Conclude([.. Enumerable.Range(0, 6000).Select(_ => Draw(12, a, random))]);
        Expect.Agrees(PairTime, found.PairTime, resolves: 0.05);
        Expect.Agrees(BetaCoalescent.TripleToPairRatio(a), found.TripleToPairRatio, resolves: 0.006);
        Expect.Agrees(a, found.BetaAlpha, resolves: 0.05);
        Assert.InRange(found.BetaAlpha.Error.Value, 0.002, 0.02);
        Assert.All(BetaCoalescent.Spectrum(12, a).Zip(found.SiteFrequencySpectrum), pair =>
            Expect.Agrees(pair.First, pair.Second, resolves: 0.25)
        );
    }

    private static GenealogyResult Conclude(Genealogy[] trees)
    {
        PointPlan plan = new Planner(1).Plan(
            new(TestModels.Cooperative(10), 10_000),
            new() { Sample = trees[0].Sample }
        );
        var estimator = new GenealogyEstimator(plan with { Facts = Facts });
        Array.ForEach(trees, tree => estimator.Add(new TracedTree(tree, PilotAdvance: 0)));
        return ((GenealogyFindings)estimator.Conclude(new(null, null, null, null, null, []))).Result;
    }

    /// <summary>From the definition of the rates, and not from the recursion under test.</summary>
    private static Genealogy Draw(int sample, double a, RandomStream random)
    {
        List<GenealogyNode> nodes = [.. Enumerable.Repeat(new GenealogyNode(-1, 0, 0, 1), sample)];
        List<int> tops = [.. Enumerable.Range(0, sample)];
        for (long time = 0; tops.Count is > 1 and int n; )
        {
            double[] rates =
            [
                .. Enumerable
                    .Range(2, n - 1)
                    .Select(j =>
                        SpecialFunctions.Binomial(n, j)
                        * (
                            a < 2 ? SpecialFunctions.Beta(j - a, n - j + a) / SpecialFunctions.Beta(2 - a, a)
                            : j == 2 ? 1
                            : 0
                        )
                    ),
            ];
            time += 1 + (long)(-PairTime * Math.Log(random.NextUniform()) / rates.Sum());
            double pick = random.NextUniform() * rates.Sum();
            for (int merging = 2 + rates.TakeWhile(rate => (pick -= rate) > 0).Count(); merging > 0; merging--)
            {
                int chosen = (int)(random.NextUniform() * tops.Count);
                nodes[tops[chosen]] = nodes[tops[chosen]] with { Parent = nodes.Count };
                tops.RemoveAt(chosen);
            }

            tops.Add(nodes.Count);
            nodes.Add(new GenealogyNode(-1, time, 0, 1));
        }

        return new Genealogy([.. nodes]);
    }
}
