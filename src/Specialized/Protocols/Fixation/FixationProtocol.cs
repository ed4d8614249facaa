using System.Runtime.InteropServices;
using Specialized.Models;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Protocols.Fixation;

/// <summary>
/// Lets a front settle, labels everyone by position, and runs until one label is left. How often each position wins is
/// the distribution of distant ancestors, S(ζ) (the paper's SI III).
/// </summary>
internal sealed class FixationProtocol : ProtocolDefinition
{
    /// <summary>
    /// A label is this many decay lengths 1/k wide, so the density falls by a factor of two or three across it.
    /// </summary>
    private const double LabelDecayLengths = 0.8;

    /// <summary>
    /// Replicates are labelled at different times within this many patches' passage, to meet the lattice in every
    /// phase.
    /// </summary>
    private const double StartPatches = 10;

    /// <summary>A sharp front still needs room to wander back.</summary>
    private const double FewestBehind = 24;

    /// <summary>In Kingman's coalescent a whole population has its common ancestor after two pair times.</summary>
    private const double PairTimes = 2;

    /// <summary>The first generations have many labels to draw, which costs about as much as this many more.</summary>
    private const double CrowdedGenerations = 1000;

    /// <summary>One such replicate takes a day or two.</summary>
    private const double LongestWait = 1e10;

    // A patch's draws, in about nanoseconds.
    private const double ExactPatchCost = 200;
    private const double VectorPatchCost = 20;

    /// <summary>Format 1 kept the winning labels in files of this many replicates.</summary>
    private const int BlockOfFormat1 = 10;

    public override Protocol Id => Protocol.Fixation;

    public override string Heading => "Fixation";

    public override string RoughNote =>
        "~ marks a rough guide: the theory's S(ζ) leaves out how much this front's shape fluctuates, or is only "
        + "a limit for large N.";

    public override string Advice => "It runs until one label is left. Give a number of replicates.";

    public override Type ScheduleType => typeof(FixationSchedule);

    public override ReplicateTable Table { get; } = new WinnerTable();

    public override IReadOnlyList<string> DistributionTables => [FixationFindings.Table];

    public override IReadOnlyList<ChartKind> Charts => FixationCharts.All;

    public override bool DrawsAtOnce => true;

    protected override IReadOnlyList<string> Options => ["kernel"];

    protected override IReadOnlyList<string> UnusedSettings => ["genotypes", "patches", "release"];

    /// <summary>Enough for errors of a tenth at the peak.</summary>
    protected override int DefaultReplicates => 400;

    public override SweepPoint Simulated(SweepPoint point) =>
        point.Patches is null
            ? point with
            {
                Genotypes = 2,
            }
            : throw Text.BadInput($"The fixation protocol chooses its own window, so it takes no number of patches.")
                .About("patches");

    /// <summary>The vector kernels of individuals have two genotypes, and a labelled front has dozens.</summary>
    public override string? KernelName(SweepPoint point, string? asked, List<string> warnings)
    {
        if (!point.IsIndividualBased)
        {
            return asked;
        }

        // This is no refusal, since a study's kernel may be meant for its other sweeps.
        if (asked is not null && Kernel.Named(asked) != Kernel.Exact)
        {
            warnings.Add($"In the individual-based life cycle, fixations run on the kernel exact, and not on {asked}.");
        }

        return Kernel.Exact.Name;
    }

    public override Schedule Plan(Site site)
    {
        site.Habitat.RequireMixing("no label takes over");
        FrontScales scales = site.Pace.Scales;
        double back = site.Point.IsIndividualBased
            ? site.Pace.Behind
            : scales.BackLength + WindowSize.AncestryRoom(site.Point, scales);
        double behind = Math.Max(back, FewestBehind);

        // Without a theory, the whole window's population is a safe guess at the effective one.
        double pairTime = 1 / site.ExpectedLoss() ?? behind * site.Point.Capacity;
        double wait = Text.Rounded(CrowdedGenerations + PairTimes * pairTime + behind / scales.Velocity, 2);
        if (!(wait <= LongestWait))
        {
            throw Text.BadInput(
                $"One fixation in {site.Point} would take {wait:0.0e+00} generations, and the limit is "
                    + $"{LongestWait:0e+00}. Use a smaller N. In a pushed wave the probabilities hardly depend on it."
            );
        }

        return new FixationSchedule(
            Settling: (long)Math.Ceiling(site.Pace.SettlingTime),
            StartSpread: (long)Math.Ceiling(StartPatches / scales.Velocity),
            LabelWidth: (int)Math.Max(Math.Round(LabelDecayLengths / scales.K), 1),
            LabelledBehind: (int)Math.Ceiling(behind),
            ExpectedWait: (long)wait
        );
    }

    public override long GenerationCost(Habitat habitat, Schedule schedule, Kernel kernel)
    {
        double patches = ((FixationSchedule)schedule).LabelledBehind + habitat.Scales.TipLength(habitat.Capacity);
        double patchCost = kernel == Kernel.Exact ? ExactPatchCost : VectorPatchCost;
        return (long)Text.Rounded(patchCost * patches * Math.Sqrt(habitat.Reach), 2);
    }

    public override IReplicate Start(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint) =>
        new LabelledReplicate(plan, index, stepper, checkpoint);

    public override long Advance(IReadOnlyList<IReplicate> batch, long generations) =>
        ((LabelledReplicate)batch.Single()).Advance(generations);

    public override IObservations Read(BinaryReader reader) => Winner.Read(reader);

    public override IEstimator CreateEstimator(PointPlan plan) => new FixationEstimator(plan);

    public override Findings Nothing(SweepPoint point, Expectation theory) => FixationFindings.None;

    public override Expectation Predict(PointPlan plan, Forecast forecast) => AncestorTheory.Predict(plan, forecast);

    /// <summary>
    /// In format 1, `reproduce` kept only the winning labels, in files named by the point and the model.
    /// </summary>
    public override IEnumerable<(int Index, ReplicateRecord Record)> Salvage(
        PointPlan plan,
        IReadOnlyList<string> modelHashes,
        Func<string, byte[]?> read
    )
    {
        for (int block = 0; block * BlockOfFormat1 < plan.Goal.Replicates; block++)
        {
            byte[]? bytes = modelHashes
                .Select(hash => read(Text.Invariant($"labels/{plan.Key.With(hash).Value:x16}-{block}")))
                .FirstOrDefault(found => found?.Length == BlockOfFormat1 * sizeof(int));
            foreach ((int i, int label) in MemoryMarshal.Cast<byte, int>(bytes).ToArray().Index())
            {
                var winner = new Winner(label, Wait: double.NaN, Velocity: double.NaN);
                yield return (block * BlockOfFormat1 + i, new(Fate.Running, 0, 0, Kernel.Exact.Name, 0, winner));
            }
        }
    }
}
