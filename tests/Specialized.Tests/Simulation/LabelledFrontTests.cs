using MathNet.Numerics.Distributions;
using Specialized.Protocols.Fixation;

namespace Specialized.Tests.Simulation;

public class LabelledFrontTests
{
    private static readonly SweepPoint Pushed = new(BuiltInModels.Catalogue["cooperative"].With(("B", 10)), 300);

    /// <summary>
    /// A χ² test with a false alarm once in 1000, if the continuum's S is right. The same winners refuse an S that is
    /// two patches off.
    /// </summary>
    [Fact]
    public void Labels_fix_as_often_as_the_ancestor_distribution_says()
    {
        var profile = new FixationProfile(new FixationExperiment(Pushed, seed: 1));
        int[] winners =
        [
            .. Enumerable.Range(0, 250).Select(replicate => profile.Experiment.Run(replicate, default).Label),
        ];
        double Chance(int shift)
        {
            int[] common =
            [
                .. Enumerable.Range(-30, 60).Where(label => winners.Length * profile.Predicted(label + shift) >= 10),
            ];
            (double Seen, double Expected)[] cells =
            [
                .. common.Select(label =>
                    (
                        (double)winners.Count(winner => winner == label),
                        winners.Length * profile.Predicted(label + shift)
                    )
                ),
            ];
            cells =
            [
                .. cells,
                (winners.Length - cells.Sum(cell => cell.Seen), winners.Length - cells.Sum(cell => cell.Expected)),
            ];
            return 1
                - ChiSquared.CDF(
                    cells.Length - 1,
                    cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected)
                );
        }

        Assert.Equal(1, profile.Experiment.LabelWidth);
        Assert.InRange(Chance(0), 1e-3, 1);
        Assert.All([Chance(-2), Chance(2)], chance => Assert.InRange(chance, 0, 1e-3));
        Expect.Close(1, profile.Measured(winners).Sum(bin => bin.Density.Value), 1e-12);
    }

    [Fact]
    public void A_pulled_front_descends_from_its_leading_edge()
    {
        var profile = new FixationProfile(
            new FixationExperiment(new(BuiltInModels.Catalogue["logistic"].With(("r0", 0.05)), 10_000), seed: 1)
        );
        double[] densities =
        [
            .. Enumerable
                .Range(0, 15)
                .Select(replicate =>
                    profile.Wave.Density(profile.Start(profile.Experiment.Run(replicate, default).Label))
                )
                .Order(),
        ];
        Assert.InRange(densities[7], 1e-4, 0.2);
    }

    [Fact]
    public void Labels_share_out_the_whole_window_and_never_come_back()
    {
        List<Dictionary<int, double>> seen = [];
        (int label, long generations) = new FixationExperiment(Pushed, seed: 2).Run(0, default, (_, front) =>
            seen.Add(front.Shares())
        );

        Assert.Equal(generations + 1, seen.Count);
        Assert.InRange(seen[0].Count, 20, 60);
        Assert.Equal([label], seen[^1].Keys);
        Assert.All(seen, shares => Expect.Close(1, shares.Values.Sum(), 1e-12));
        Assert.All(seen.Zip(seen.Skip(1)), pair => Assert.Empty(pair.Second.Keys.Except(pair.First.Keys)));
    }

    [Fact]
    public void A_replicate_depends_on_its_seed_and_index_alone()
    {
        static (int, long) Run(ulong seed, int replicate) =>
            new FixationExperiment(Pushed, seed).Run(replicate, default);
        Assert.Equal(Run(1, 3), Run(1, 3));
        Assert.Distinct([Run(1, 3), Run(2, 3), Run(1, 4)]);
    }
}
