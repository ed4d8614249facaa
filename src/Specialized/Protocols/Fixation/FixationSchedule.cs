using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Fixation;

/// <summary>When and how a front is labelled.</summary>
/// <param name="Settling">The generations after which the first front is.</param>
/// <param name="StartSpread">Each replicate waits up to this many more.</param>
/// <param name="LabelWidth">In patches. Label j starts from j to j + 1 widths ahead of the front's position X.</param>
/// <param name="LabelledBehind">
/// The window's length behind the front. Fewer than a thousandth of the ancestors live further back.
/// </param>
/// <param name="ExpectedWait">About how many generations pass until one label is left.</param>
internal sealed record FixationSchedule(
    long Settling,
    long StartSpread,
    int LabelWidth,
    int LabelledBehind,
    long ExpectedWait
) : Schedule
{
    public static FixationSchedule Of(PointPlan plan) => (FixationSchedule)plan.Schedule;

    public long LabellingTime(StreamKey replicate) =>
        Settling + (long)(replicate.With("start").Value % (ulong)StartSpread);

    /// <summary>ζ at the middle of a label's starting stretch.</summary>
    public double Middle(int label) => (label + 0.5) * LabelWidth;

    public override IEnumerable<Cell> Details() => [new("label_width", LabelWidth)];

    public override long Generations(FrontFacts facts) => Settling + StartSpread + ExpectedWait;

    public override StreamKey Streams(StreamKey point) => point.With("labelled").With((ulong)LabelWidth);

    public override double[] Layout() => [Settling, StartSpread, LabelWidth, LabelledBehind];

    public override bool IsSound() =>
        Settling >= 0
        && StartSpread > 0
        && LabelWidth > 0
        && ExpectedWait > 0
        && LabelledBehind is > 0 and <= SweepPoint.MostPatches;
}
