using Specialized.Numerics.Sampling;
using Specialized.Protocols.Genealogies;
using Specialized.Protocols.Planning;
using Specialized.Scheduling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class TracingTests
{
    private static readonly StreamKey Key = StreamKey.FromSeed(1);

    [Theory]
    [InlineData(1)]
    [InlineData(1 << 16)]
    public void A_history_is_handed_out_backward_just_as_it_happened_through_any_levels_of_checkpoints(int patchesKept)
    {
        Stepper stepper = Kernel.Fastest("float32").Prepare(Habitat.Of(new(Cooperative(3), 1000) { Genotypes = 1 }))();
        static string Describe(Census census) =>
            $"{census.Shift} {string.Join(' ', census.Counts.Take(census.Patches))}";
        Front front = stepper.Start(Key);
        var census = new Census();
        var forward = new Stack<string>();
        for (stepper.Advance([front], 77); front.Generation <= 9000; stepper.Advance([front], 1))
        {
            census.Take(front);
            forward.Push(Describe(census));
        }

        List<string> backward = [];
        long stepped = 0;
        for (var history = new History(stepper, Key, 77, 9000, patchesKept); !history.IsExhausted; )
        {
            backward.AddRange(
                history.Continue(ref stepped).ToArray().Select(Describe).Reverse().Skip(backward.Count == 0 ? 0 : 1)
            );
        }

        Assert.Equal(forward, backward);
        Assert.InRange(stepped, 9000, 4 * 9000);
    }

    /// <summary>Each case makes six comparisons at four errors: a false alarm once in 2600.</summary>
    [Theory]
    [InlineData(0, new[] { 7 / 8.0, 2 / 8.0, 0 })]
    [InlineData(1, new[] { 1 / 8.0, 12 / 8.0, 3 / 8.0 })]
    [InlineData(2, new[] { 0, 2 / 8.0, 18 / 8.0 })]
    public unsafe void A_lineage_picks_each_parent_in_proportion_to_what_it_sent(int patch, double[] sent)
    {
        const int Draws = 20_000;
        var window = new Window<double>(
            new WrightFisherHabitat(new(Cooperative(3), 3) { Patches = 6, Genotypes = 1 }),
            Key
        );
        window.Total[0] = 1;
        window.Total[1] = 2;
        window.Total[2] = 3;
        var census = new Census();
        census.Take(window);
        var lineages = new Lineages(window.Habitat, Key, 1);
        int[] picks = new int[6];
        for (int draw = 0; draw < Draws; draw++)
        {
            lineages.Sample(census, [census.Ahead(patch)]);
            lineages.StepBack(census);
            picks[(int)lineages.Ranks(census).Single()]++;
        }

        foreach ((int rank, int source) in new[] { 2, 2, 2, 1, 1, 0 }.Index())
        {
            double chance = sent[source] / sent.Sum() / (source + 1);
            Expect.Agrees(
                chance,
                new Estimate((double)picks[rank] / Draws, Math.Sqrt(chance * (1 - chance) / Draws)),
                resolves: 0.13
            );
        }
    }

    [Fact]
    public void Lineages_of_one_rank_are_put_on_distinct_individuals_within_the_population()
    {
        var window = new Window<double>(
            new WrightFisherHabitat(new(Cooperative(3), 3) { Patches = 6, Genotypes = 1 }),
            Key
        );
        var census = new Census();
        census.Take(window);
        var lineages = new Lineages(window.Habitat, Key, 5);
        lineages.Sample(census, [50, 2, 2, 0, 50]);
        Assert.Equal([7, 2, 3, 0, 8], lineages.Ranks(census));
    }

    [Fact]
    public void A_tiny_population_has_mergers_of_three_and_every_parent_is_older_than_its_children()
    {
        IReadOnlyList<Genealogy> trees = Run(
            new(Cooperative(10, r0: 0.05), 10),
            new() { Sample = 40, Replicates = 30 }
        ).Genealogies.Trees;
        Assert.Contains(trees, tree => tree.Children().Any(children => children.Count() > 2));
        Assert.All(trees, tree =>
        {
            Assert.Equal((40, -1), (tree.Sample, tree.Nodes[^1].Parent));
            Assert.All(Enumerable.Range(0, tree.Nodes.Count - 1), node => Assert.True(tree.BranchLength(node) > 0));
            Assert.All(Enumerable.Range(40, tree.Nodes.Count - 40), node =>
                Assert.True(tree.Children()[node].Count() >= 2)
            );
        });
    }

    [Theory]
    [InlineData("float32-512", "float32-scalar")]
    [InlineData("float64-128", "float64-256")]
    [InlineData("exact", "exact")]
    public void A_genealogy_continues_from_every_checkpoint_bit_for_bit_at_any_width(string first, string second)
    {
        PointPlan plan = new Planner(1).Plan(new(Cooperative(10, r0: 0.03), 300), new() { Sample = 8 });
        plan = WithSegments(plan, _ => 300);
        Stepper Create(string kernel) => Kernel.Named(kernel).Prepare(plan.Protocol.HabitatOf(plan.Point))();
        TracedReplicate whole = new(plan, 3, Create(first), null);
        TracedReplicate pieced = new(plan, 3, Create(second), null);
        whole.Advance(long.MaxValue);
        for (pieced.Advance(1); !pieced.IsFinished; pieced.Advance(1))
        {
            pieced = new(plan, 3, Create(second), pieced.Checkpoint());
        }

        var expected = (TracedTree)whole.Record("").Observed;
        var found = (TracedTree)pieced.Record("").Observed;
        Assert.Equal(expected.Tree.Nodes, found.Tree.Nodes);
        Assert.Equal(
            (whole.Record("").Generations, expected.PilotAdvance),
            (pieced.Record("").Generations, found.PilotAdvance)
        );
    }

    /// <summary>
    /// Λ comes from genotypes stepped forward, which shares no code with tracing. Each case has a false alarm once in
    /// 8000.
    /// </summary>
    [Theory]
    [InlineData(FrontRule.Fluctuating)]
    [InlineData(FrontRule.Deterministic)]
    public void A_fully_pushed_wave_has_Kingmans_trees_and_loses_diversity_at_their_pair_rate(FrontRule front)
    {
        var point = new SweepPoint(Cooperative(20, r0: 0.02), 1000) { Front = front };
        Estimate loss = Run(point, new() { TargetError = 0.02 }).DiversityLoss;
        GenealogyResult found = Run(point, new() { Sample = 6, Replicates = 800 }).Genealogies;
        Expect.Agrees(1 / loss.Value, found.PairTime, resolves: 0.14, loss.Error.Value / (loss.Value * loss.Value));
        Expect.Agrees(4 / 3.0, found.TripleToPairRatio, resolves: 0.02);
    }

    /// <summary>
    /// Leaps of the tip merge many lineages at once. At any real N the trees then lie between those of their limit,
    /// with a = 1 or a = k/q = 1.5, and Kingman's. The gap to Kingman's has to be four errors wide, so those would pass
    /// once in 30,000.
    /// </summary>
    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 1.5)]
    public void Waves_that_their_tip_drives_have_multiple_mergers_and_lose_diversity_at_their_pair_rate(
        double b,
        double limit
    )
    {
        var point = new SweepPoint(Cooperative(b, r0: 0.05), 10_000);
        Estimate loss = Run(point, new() { TargetError = 0.03 }).DiversityLoss;
        GenealogyResult found = Run(point, new() { Sample = 20, Replicates = 700 }).Genealogies;
        Expect.Agrees(1 / loss.Value, found.PairTime, resolves: 0.15, loss.Error.Value / (loss.Value * loss.Value));
        Assert.InRange(found.BetaAlpha.Value, limit, 2 - 4 * found.BetaAlpha.Error.Value);
        Assert.InRange(
            found.TripleToPairRatio.Value,
            BetaCoalescent.TripleToPairRatio(limit),
            4 / 3.0 - 4 * found.TripleToPairRatio.Error.Value
        );

        // Multiple mergers lengthen the external branches.
        Estimate singletons = found.SiteFrequencySpectrum[0];
        Assert.InRange(
            singletons.Value,
            BetaCoalescent.Spectrum(20, 2)[0] + 4 * singletons.Error.Value,
            BetaCoalescent.Spectrum(20, limit)[0]
        );
    }

    /// <summary>A false alarm once in 16,000.</summary>
    [Fact]
    public void Joining_segments_far_more_often_than_planned_leaves_the_pair_time_alone()
    {
        PointPlan plan = new Planner(1).Plan(
            new(Cooperative(10, r0: 0.03), 500),
            new() { Sample = 4, Replicates = 800 }
        );
        Estimate PairTime(PointPlan planned) =>
            Scheduler.Run([Share.Whole(planned)], new RunSettings(2), default)[0].Genealogies.PairTime;
        Expect.Agrees(
            PairTime(plan),
            PairTime(WithSegments(plan with { Seed = 2 }, length => length / 10)),
            resolves: 0.17
        );
    }

    [Fact]
    public void Lineages_that_do_not_meet_void_the_point()
    {
        PointPlan plan = new Planner(1).Plan(new(Cooperative(10), 100_000), new() { Replicates = 1, Sample = 20 });
        PointResult result = Scheduler.Run([Share.Whole(WithSegments(plan, _ => 1))], new RunSettings(1), default)[0];
        Assert.Null(result.Genealogies);
        Assert.Contains(result.Warnings, warning => warning.Contains("had not met", StringComparison.Ordinal));
    }

    [Fact]
    public void A_pinned_front_is_named_as_such()
    {
        var point = new SweepPoint(Model("allee", ("g0", 0.5), ("threshold", 0.3)), 200)
        {
            Migration = 0.01,
            Patches = 8,
            Front = FrontRule.Deterministic,
        };
        Assert.Contains(Run(point, new() { Sample = 2, Replicates = 2 }).Warnings, warning =>
            warning.Contains("pinned", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_genealogy_that_would_take_hours_stops_when_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource(300);
        Assert.Throws<OperationCanceledException>(() =>
            Simulator.Run([new(Cooperative(10), 1_000_000_000)], new() { Sample = 2, Seed = 1 }, null, stop.Token)
        );
    }

    private static PointPlan WithSegments(PointPlan plan, Func<long, long> length)
    {
        var schedule = (GenealogySchedule)plan.Schedule;
        return plan with { Schedule = schedule with { Length = length(schedule.Length) } };
    }

    private static PointResult Run(SweepPoint point, RunOptions options) =>
        Simulator.Run([point], options with { Seed = 1 }).Points[0];
}
