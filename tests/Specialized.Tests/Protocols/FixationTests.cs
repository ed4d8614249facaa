using MathNet.Numerics.Distributions;
using Specialized.Protocols;
using Specialized.Protocols.Fixation;
using Specialized.Protocols.Planning;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class FixationTests
{
    private static readonly SweepPoint Pushed = new(Cooperative(10), 300);

    /// <summary>
    /// A χ² test with a false alarm once in 1000, if the theory's S is right. The same winners refuse an S that is
    /// two patches off.
    /// </summary>
    [Fact]
    public void Labels_fix_as_often_as_the_ancestor_distribution_says()
    {
        const int Replicates = 250;
        IReadOnlyList<FixationBin> bins = Run(Pushed, Replicates).Fixations.Probabilities;
        double Chance(int shift)
        {
            (double Seen, double Expected)[] cells =
            [
                .. from bin in bins
                let expected = Replicates * bins.SingleOrDefault(other => other.From == bin.From + shift)?.Predicted
                    ?? 0
                where expected >= 10
                select (Replicates * bin.Probability.Value, expected),
            ];
            cells =
            [
                .. cells,
                (Replicates - cells.Sum(cell => cell.Seen), Replicates - cells.Sum(cell => cell.Expected)),
            ];
            return 1
                - ChiSquared.CDF(
                    cells.Length - 1,
                    cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected)
                );
        }

        Assert.All(bins, bin => Assert.Equal(1, bin.To - bin.From));
        Assert.InRange(Chance(0), 1e-3, 1);
        Assert.All([Chance(-2), Chance(2)], chance => Assert.InRange(chance, 0, 1e-3));
        Expect.Close(1, bins.Sum(bin => bin.Probability.Value), 1e-12);
    }

    /// <summary>A false alarm once in 16,000. The paper's cutoff puts the mean half as far again ahead.</summary>
    [Fact]
    public void A_pulled_front_descends_from_where_its_tuned_front_says()
    {
        PointResult result = Run(new(Model("logistic", ("r0", 0.1)), 3000), 200);
        Expect.Agrees(
            result.Findings.Of(FixationFindings.WinnerPosition).Predicted.Value,
            result.Fixations.WinnerPosition,
            resolves: 0.15
        );
    }

    [Fact]
    public void Labels_share_out_the_whole_window_and_never_come_back()
    {
        LabelledReplicate run = Start(Plan(Pushed, seed: 2), 0);
        run.Advance(-run.Wait);
        List<Dictionary<int, double>> seen = [run.Front.Shares()];
        while (run.Advance(1) > 0)
        {
            seen.Add(run.Front.Shares());
        }

        Assert.Equal(run.Wait + 1, seen.Count);
        Assert.InRange(seen[0].Count, 20, 60);
        Assert.Equal([run.Front.Fixed.Value], seen[^1].Keys);
        Assert.All(seen, shares => Expect.Close(1, shares.Values.Sum(), 1e-12));
        Assert.All(seen.Zip(seen.Skip(1)), pair => Assert.Empty(pair.Second.Keys.Except(pair.First.Keys)));
    }

    [Fact]
    public void A_replicate_depends_on_its_seed_and_index_alone()
    {
        static ReplicateRecord Whole(ulong seed, int index)
        {
            LabelledReplicate run = Start(Plan(Pushed, seed), index);
            run.Advance(long.MaxValue);
            return run.Record("");
        }

        Assert.Equal(Whole(1, 3), Whole(1, 3));
        Assert.Distinct([Whole(1, 3), Whole(2, 3), Whole(1, 4)]);
    }

    [Theory]
    [InlineData(FrontRule.Fluctuating)]
    [InlineData(FrontRule.Deterministic)]
    public void A_replicate_continues_from_every_checkpoint_bit_for_bit(FrontRule front)
    {
        PointPlan plan = Plan(new(Model("cooperative-dispersal", ("A", 1)), 500) { Front = front }, seed: 1);
        LabelledReplicate whole = Start(plan, 3);
        LabelledReplicate pieced = Start(plan, 3);
        whole.Advance(long.MaxValue);
        for (pieced.Advance(37); !pieced.IsFinished; pieced.Advance(37))
        {
            pieced = Start(plan, 3, pieced.Checkpoint());
        }

        Assert.Equal(whole.Record(""), pieced.Record(""));
    }

    [Fact]
    public void A_fixation_that_would_take_days_is_refused() =>
        Assert.Contains(
            "smaller N",
            Assert.Throws<BadInputException>(() => Plan(Pushed with { Capacity = 1_000_000_000_000 }, seed: 1)).Message
        );

    private static PointPlan Plan(SweepPoint point, ulong seed) =>
        new Planner(seed).Plan(point, new() { Protocol = Protocol.Fixation });

    private static LabelledReplicate Start(PointPlan plan, int index, byte[]? checkpoint = null) =>
        new(plan, index, plan.PrepareStepper()(), checkpoint);

    private static PointResult Run(SweepPoint point, int replicates) =>
        Simulator
            .Run(
                [point],
                new()
                {
                    Protocol = Protocol.Fixation,
                    Replicates = replicates,
                    Seed = 1,
                }
            )
            .Points[0];
}
