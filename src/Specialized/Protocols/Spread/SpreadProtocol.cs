using Specialized.Protocols.Planning;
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
        );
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

    /// <summary>About the most patches that a replicate covers, on average over its generations.</summary>
    private static double MeanWidth(Habitat habitat, int generations, bool bothWays) =>
        Text.Rounded((bothWays ? 2 : 1) * (habitat.LifeCycle.FastestSpeed * generations / 2 + 1), 2);

    private static void RequireRoom(SweepPoint point, double patches, int replicates)
    {
        if (patches > MostCensusedByOne)
        {
            throw Text.BadInput(
                    $"The censuses of one replicate of {point} would have about {patches:G2} rows, and the "
                        + $"limit is {MostCensusedByOne:G1}. Use fewer generations."
                )
                .About("censuses");
        }

        if (patches * replicates > MostCensused)
        {
            throw Text.BadInput(
                    $"The censuses of {point} would have about {patches * replicates:G2} rows, and the limit is "
                        + $"{MostCensused:G1}. Store those of at most {Math.Floor(MostCensused / patches)} replicates."
                )
                .About("censuses");
        }
    }
}
