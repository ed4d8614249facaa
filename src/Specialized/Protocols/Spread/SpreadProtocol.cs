using Specialized.Protocols.Planning;
using Specialized.Settings.Readings;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Protocols.Spread;

/// <summary>
/// A release experiment: a few adults are put into patch 0 of an empty line, and every generation is watched for how
/// far they have come, whether they are still there, and what diversity they have.
/// </summary>
internal sealed class SpreadProtocol : ProtocolDefinition
{
    public const int MostGenerations = 100_000;

    private const int DefaultGenerations = 100;

    // The patches that one replicate's censuses may hold, which stay in memory, and those of a point.
    private const double MostCensusedByOne = 2e6;
    private const double MostCensused = 1e9;

    /// <summary>A picture has no more rows than this.</summary>
    private const int PictureRows = 100;

    /// <summary>What starting, watching and counting a replicate adds to a generation, in about nanoseconds.</summary>
    private const int WatchingCost = 40;

    /// <summary>Stragglers matter if one in each generation gets further than this many patches.</summary>
    private const int StragglersLead = 2;

    /// <summary>A front keeps at least this share of its rough speed.</summary>
    private const double LeastSpeedShare = 0.8;

    private static readonly CensusTable Censuses = new();

    public override Protocol Id => Protocol.Spread;

    public override string Heading => "Spread";

    public override string RoughNote => "";

    public override string Advice => "It watches a release. Give a number of generations and a number of replicates.";

    public override Type ScheduleType => typeof(SpreadSchedule);

    public override int BatchSize => Stepper.Batch;

    public override ReplicateTable Table { get; } = new ExtentTable(Censuses);

    public override IReadOnlyList<ReplicateTable> MoreTables => [Censuses];

    public override IReadOnlyList<string> DistributionTables => [SpreadFindings.Table];

    public override IReadOnlyList<ChartKind> Charts => SpreadCharts.All;

    public override bool DrawsAtOnce => true;

    protected override IReadOnlyList<string> Options =>
        ["generations", "kernel", "detection_limit", "both_ways", "censuses"];

    protected override IReadOnlyList<string> BorrowedOptions => ["generations"];

    protected override IReadOnlyList<string> UnusedSettings => ["patches"];

    public override void Validate(RunOptions options)
    {
        if (options.Generations > MostGenerations)
        {
            throw Text.BadInput(
                    $"A release is watched for at most {MostGenerations} generations, not "
                        + $"{options.Generations}. `specialized run` measures a settled front."
                )
                .About("generations");
        }
    }

    public override SweepPoint Simulated(SweepPoint point) =>
        point.Patches is null
            ? point with
            {
                Release = point.Release ?? point.Capacity,
            }
            : throw Text.BadInput($"A release keeps all its patches, so it takes no number of them.").About("patches");

    public override Schedule Plan(Site site)
    {
        int generations = (int)(site.Options.Generations ?? DefaultGenerations);
        bool bothWays = site.Options.BothWays ?? false;
        RequireLine(site, generations, bothWays);
        double patches = (generations + 1) * MeanWidth(site.Habitat, generations, bothWays);
        if (site.Options.Censuses is int censused)
        {
            RequireRoom(site.Point, patches, Math.Min(censused, site.Options.Replicates ?? DefaultReplicates));
        }

        double stride = Math.Max((double)generations / PictureRows, Text.Rounded(patches / MostCensusedByOne, 2));
        return new SpreadSchedule(
            generations,
            site.Options.DetectionLimit ?? 1,
            bothWays,
            site.Options.Censuses ?? 0,
            (int)Math.Ceiling(stride)
        )
        {
            TellsUndetected = site.Options.DetectionLimit > 1,
        };
    }

    public override long GenerationCost(Habitat habitat, Schedule schedule, Kernel kernel)
    {
        var watch = (SpreadSchedule)schedule;
        return WatchingCost + StepCost.Of(habitat, kernel, MeanWidth(habitat, watch.Length, watch.BothWays), tip: 0);
    }

    public override IReplicate Start(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint) =>
        new WatchedRelease(plan, index, stepper, checkpoint);

    public override long Advance(IReadOnlyList<IReplicate> batch, long generations) =>
        WatchedRelease.AdvanceTogether([.. batch.Cast<WatchedRelease>()], generations);

    public override IObservations Read(BinaryReader reader) => ReleaseHistory.Read(reader);

    public override IEstimator CreateEstimator(PointPlan plan) => new SpreadEstimator(plan);

    public override Findings Nothing(SweepPoint point, Expectation theory) =>
        SpreadFindings.Of(null, 0, hasLimit: false);

    /// <summary>
    /// Only the class of the front that it would grow into, which it need not have, and whether that can show.
    /// </summary>
    public override Expectation Predict(PointPlan plan, Forecast forecast) =>
        forecast.WaveOf(plan.Point) with
        {
            Failures = forecast.Individuals is { Edge.Class: not WaveClass.Pulled } wave
                ? wave.Smallness(plan.Point.Capacity)
                : [],
        };

    protected override string Walls(SweepPoint point, RunOptions options) =>
        $"The release is of {PlainWords.Number(point.Release ?? point.Capacity)} adults, "
        + (
            options.BothWays == true
                ? "into an open line."
                : "next to a wall that turns everyone back, so it is like one of twice as many on an open line. "
                    + "--both-ways removes the wall."
        );

    /// <summary>
    /// The furthest patch may hold stragglers, who have come far ahead of the front and will die there.
    /// </summary>
    protected override IEnumerable<Misreading> Misreadings(SweepPoint point, RunOptions options, Balance balance)
    {
        if (
            options.DetectionLimit is null
            && balance is { Threshold: double threshold, Levels: [double bulk, ..] }
            && point.DispersalKernel.Reach(1 / (bulk * point.Migration)) > StragglersLead
        )
        {
            yield return new(
                $"{point.Growth.Model.Name} stragglers",
                Text.Invariant(
                    $"{point}: Distrust the extent as the place of the established front. A lone adult cannot replace "
                        + $"itself, so the furthest patch may hold only doomed stragglers. A patch grows from "
                        + $"{Math.Floor(threshold) + 1} adults on: give --detection-limit "
                        + $"1,{Math.Floor(threshold) + 1} "
                        + $"to see both."
                )
            );
        }
    }

    /// <summary>
    /// A release that is sure to pass the limit on patches would give nothing, after a long time. The most that it can
    /// spread is quickly known, and its front's own speed is asked only if that is too much.
    /// </summary>
    private static void RequireLine(Site site, int generations, bool bothWays)
    {
        double MostGenerationsAt(double speed) => Math.Floor(SweepPoint.MostPatches / ((bothWays ? 2 : 1) * speed));
        if (generations <= MostGenerationsAt(site.Habitat.LifeCycle.FastestSpeed))
        {
            return;
        }

        double velocity;
        try
        {
            velocity = Habitat.Of(site.Point with { Release = null }).Scales.Velocity;
        }
        catch (BadInputException)
        {
            // It has no single front, so only running it tells.
            return;
        }

        if (generations > MostGenerationsAt(LeastSpeedShare * velocity))
        {
            throw Text.BadInput(
                    $"A release of {site.Point} advances about {Text.Rounded(velocity, 2)} patches in a generation, so "
                        + $"in {generations} it would pass the limit of {SweepPoint.MostPatches} patches. Use at most "
                        + $"about {Text.Rounded(MostGenerationsAt(velocity), 2)} generations, or larger patches."
                )
                .About("generations");
        }
    }

    /// <summary>About the most patches that a replicate covers, on average over its generations.</summary>
    private static double MeanWidth(Habitat habitat, int generations, bool bothWays) =>
        Text.Rounded((bothWays ? 2 : 1) * (habitat.LifeCycle.FastestSpeed * generations / 2 + 1), 2);

    private static void RequireRoom(SweepPoint point, double patches, int replicates)
    {
        if (patches > MostCensusedByOne)
        {
            throw Text.BadInput(
                    $"The censuses of one replicate of {point} would have about {patches:F0} rows, and the "
                        + $"limit is {MostCensusedByOne:F0}. Use fewer generations."
                )
                .About("censuses");
        }

        if (patches * replicates > MostCensused)
        {
            throw Text.BadInput(
                    $"The censuses of {point} would have about {patches * replicates:F0} rows, and the limit is "
                        + $"{MostCensused:F0}. Store those of at most {Math.Floor(MostCensused / patches)} replicates."
                )
                .About("censuses");
        }
    }
}
