using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Genealogies;

/// <summary>
/// A pilot lineage first shows where ancestors live. The sample is then traced through segments of history.
/// </summary>
/// <param name="Length">The generations of a segment.</param>
/// <param name="Sample">The lineages.</param>
/// <param name="TracingLag">The lag τ behind its waiting times.</param>
internal sealed record GenealogySchedule(long Length, int Sample, long TracingLag) : Schedule
{
    public override long? Lag => TracingLag;

    /// <summary>The pilot lineage has τ to forget its start, and is then looked at every τ/4.</summary>
    public long PilotLength => TracingLag + Sample * PilotInterval;

    private long PilotInterval => Math.Max(TracingLag / 4, 1);

    public bool IsPilotSample(long time) => time > TracingLag && (time - TracingLag) % PilotInterval == 0;

    public override IEnumerable<Cell> Keys() => [new("sample", Sample)];

    public override IEnumerable<Cell> Details() => [new("segment", Length)];

    /// <summary>Two fronts settle, the pilot is stepped twice, and typically half a segment is replayed.</summary>
    public override long Generations(FrontFacts facts) =>
        2 * (facts.BurnIn(TracingLag) + TracingLag + PilotLength) + 3 * Length / 2;

    public override StreamKey Streams(StreamKey point) => point.With("genealogy");

    public override double[] Layout() => [Length, TracingLag, 0, 0];

    public override bool IsSound() =>
        Length > 0 && TracingLag > 0 && Sample is >= 2 and <= GenealogyProtocol.LargestSample;
}
