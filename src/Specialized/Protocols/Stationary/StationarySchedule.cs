using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Simulation;

namespace Specialized.Protocols.Stationary;

/// <summary>A front settles, and then goes through a number of <see cref="Cycle"/>s.</summary>
/// <param name="Length">The lag τ.</param>
internal sealed record StationarySchedule(long Length) : SampleSchedule
{
    /// <summary>A lag that proves too short is doubled this many times.</summary>
    private const int Doublings = 2;

    /// <summary>How many samples a cycle takes before τ.</summary>
    public int ShortLags { get; init; }

    /// <inheritdoc cref="Cycle.Overlaps"/>
    public bool Overlaps { get; init; }

    /// <inheritdoc cref="Cycle.KeepsLabels"/>
    public bool KeepsLabels { get; init; }

    /// <summary>Whether each cycle ends with the front's expected advance, which gives v a far smaller error.</summary>
    public bool ProjectsNoise { get; init; }

    /// <summary>The D_f that theory predicts at this N, for the stopping rule. It is 0 if there is none.</summary>
    public double ExpectedDiffusion { get; init; }

    public override long? Lag => Length;

    public override int WobbleReplicates => 512;

    public override SecondSeries Second => KeepsLabels ? SecondSeries.FrontFrequency : SecondSeries.None;

    public override bool HasAdvances => ProjectsNoise;

    internal Cycle Cycle => new(Length, ShortLags) { Overlaps = Overlaps, KeepsLabels = KeepsLabels };

    /// <summary>It is never stored: a manifest holds the first stage, and the replicates tell the rest.</summary>
    private int Stage { get; init; }

    public override long Generations(FrontFacts facts) =>
        facts.BurnIn(Length) + Length + Cycle.PerReplicate * Cycle.Length;

    /// <summary>The first sample stays as early as it was, since diversity may not last for the longer lag.</summary>
    public override Schedule Lengthened() =>
        this with
        {
            Length = Length << Doublings,
            ShortLags = ShortLags + Doublings,
            Overlaps = false,
            KeepsLabels = false,
            Stage = Stage + 1,
        };

    public override StreamKey Streams(StreamKey point) =>
        Stage == 0 ? point.With("stationary") : point.With("stationary").With("stage").With((ulong)Stage);

    public override double[] Layout() =>
        [Length, (Overlaps ? 1 : 0) + (ProjectsNoise ? 2 : 0), ShortLags, KeepsLabels ? 1 : 0];

    public override bool IsSound() =>
        ShortLags is >= 0 and < 32 && Length >> ShortLags > 0 && (Overlaps ? ShortLags == 0 : !KeepsLabels);

    public override long[] Times(PointPlan plan, int replicate) =>
        Cycle.Times(plan.Facts.Start(Length, plan.KeyOf(replicate)));

    public override double Heterozygosity(Front front) => front.EdgeHeterozygosity();

    /// <summary>
    /// A kernel forgets which genotype has fixed. Frequencies are recorded only where they move by a few percent
    /// between samples, so it is the one that was ahead.
    /// </summary>
    public override double SecondSample(Front front, double previous) =>
        front.EdgePool() is { Total: > 0 } pool ? pool.First / pool.Total : Math.Round(previous);

    public override double ExpectedAdvance(PointPlan plan, Front front, int replicate, int sample) =>
        sample > 0 && sample % Cycle.Samples == 0
            ? Stationary.ExpectedAdvance.Of(
                front,
                plan.Facts,
                plan.KeyOf(replicate).With("advance").With((ulong)sample)
            )
            : double.NaN;

    public override double[] FrontHeterozygosity(SampledSeries series) => series.Heterozygosity;

    public override bool RelabelsAfter(int sample) => !KeepsLabels && sample % Cycle.Samples == 0;

    public override IRateFit CreateFit(PointPlan plan) => new StationaryFit(plan.Point, plan.Facts, Cycle);

    public override IEnumerable<Increment> Increments(FrontFacts facts, Samples samples) => Cycle.Increments(samples);
}
