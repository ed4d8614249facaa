using Specialized.Numerics.Sampling;
using Specialized.Protocols.Ensemble;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Protocols.Stationary;

namespace Specialized.Protocols;

/// <summary>When a replicate is sampled.</summary>
/// <param name="Protocol">The protocol.</param>
/// <param name="Length">
/// An ensemble's generations, the stationary lag τ, or a segment of the history that genealogies are traced through.
/// </param>
internal sealed record Schedule(Protocol Protocol, long Length)
{
    private const int MostIntervals = 1000;

    // The replicates that the wobble is fitted to: about 30,000 increments in either protocol.
    private const int WobbleEnsembleReplicates = 32;
    private const int WobbleStationaryReplicates = 512;

    /// <summary>The lineages of a genealogy, and otherwise 0.</summary>
    public int Sample { get; init; }

    /// <summary>The stationary lag τ behind a genealogy's waiting times, and otherwise 0.</summary>
    public long TracingLag { get; init; }

    /// <summary>How many samples a stationary cycle takes before τ.</summary>
    public int ShortLags { get; init; }

    /// <summary>Whether an ensemble records H of the front, beside that of the window.</summary>
    public bool RecordsFront { get; init; }

    /// <summary>τ. An ensemble has none.</summary>
    public long? Lag =>
        Protocol switch
        {
            Protocol.Ensemble => null,
            Protocol.Genealogy => TracingLag,
            _ => Length,
        };

    /// <summary>A genealogy's pilot lineage has τ to forget its start, and is then looked at every τ/4.</summary>
    public long PilotLength => TracingLag + Sample * PilotInterval;

    private long PilotInterval => Math.Max(TracingLag / 4, 1);

    private Cycle Cycle => new(Length, ShortLags);

    private long Wait => Lag ?? Length;

    public bool IsPilotSample(long time) => time > TracingLag && (time - TracingLag) % PilotInterval == 0;

    /// <summary>
    /// The most generations that a replicate takes. A genealogy has no limit, and typically replays half a segment.
    /// </summary>
    public long Generations(FrontFacts facts) =>
        Protocol switch
        {
            Protocol.Ensemble => Length,
            Protocol.Genealogy => 2 * (BurnIn(facts) + TracingLag + PilotLength) + 3 * Length / 2,
            _ => BurnIn(facts) + Length + Cycle.PerReplicate * Cycle.Length,
        };

    /// <summary>
    /// When a front has settled. Each starts at a time of its own, so that they meet the lattice in every phase.
    /// </summary>
    public long Start(FrontFacts facts, StreamKey front) =>
        BurnIn(facts) + (long)(front.With("start").Value % (ulong)Wait);

    /// <summary>The generations at which a replicate is sampled.</summary>
    public long[] Times(FrontFacts facts, StreamKey replicate) =>
        Protocol switch
        {
            Protocol.Ensemble => EnsembleTimes(facts),
            Protocol.Genealogy => [],
            _ => Cycle.Times(Start(facts, replicate)),
        };

    /// <summary>Whether the genotypes are dealt out anew after this sample.</summary>
    public bool RelabelsAfter(int sample) => Protocol == Protocol.Stationary && sample % Cycle.Samples == 0;

    public IEstimator CreateEstimator(SweepPoint point, FrontFacts facts)
    {
        bool isEnsemble = Protocol == Protocol.Ensemble;
        IEstimator Create() =>
            isEnsemble
                ? new EnsembleEstimator(point, facts, EnsembleTimes(facts))
                : new StationaryEstimator(point, facts, Cycle);

        // A deterministic front has no wandering that a wobble could pass for.
        if (point.Front == FrontRule.Deterministic)
        {
            return Create();
        }

        return isEnsemble
            ? new WobbleRemover(
                Create,
                samples => EnsembleEstimator.Increments(facts, samples),
                WobbleEnsembleReplicates
            )
            : new WobbleRemover(Create, Cycle.Increments, WobbleStationaryReplicates);
    }

    private long BurnIn(FrontFacts facts) => Math.Max(Wait, (long)facts.SettlingTime);

    /// <summary>
    /// From 0 to the end, evenly but for less than one patch's passage, so as not to keep step with the lattice.
    /// </summary>
    private long[] EnsembleTimes(FrontFacts facts)
    {
        long intervals = Math.Min(MostIntervals, Length);
        double room = Math.Min(Length / intervals, 1 / facts.Velocity);
        long Early(int i) => i == intervals ? 0 : (long)(i * MathNet.Numerics.Constants.GoldenRatio % 1 * room);
        return [.. Enumerable.Range(0, (int)intervals + 1).Select(i => Length * i / intervals - Early(i))];
    }
}
