using Specialized.Protocols.Planning;
using Specialized.Simulation;

namespace Specialized.Protocols.Rates;

/// <summary>When and how a <see cref="RateProtocol"/> samples its fronts.</summary>
internal abstract record SampleSchedule : Schedule
{
    /// <summary>What is recorded of the genotypes beside <see cref="Heterozygosity"/>.</summary>
    public virtual SecondSeries Second => SecondSeries.None;

    /// <summary>Whether it takes the <see cref="ExpectedAdvance"/> at any sample.</summary>
    public virtual bool HasAdvances => false;

    /// <summary>
    /// The replicates that the wobble is fitted to: a power of two that gives about 30,000 increments.
    /// </summary>
    public abstract int WobbleReplicates { get; }

    public static SampleSchedule Of(PointPlan plan) => (SampleSchedule)plan.Schedule;

    /// <summary>The generations at which a replicate is sampled.</summary>
    public abstract long[] Times(PointPlan plan, int replicate);

    /// <summary>The H that it samples.</summary>
    public abstract double Heterozygosity(Front front);

    /// <summary>A sample of the <see cref="Second"/> series, if there is one.</summary>
    public abstract double SecondSample(Front front, double previous);

    /// <summary>How far the front is expected to get in its next generation, or NaN if that is not taken.</summary>
    public virtual double ExpectedAdvance(PointPlan plan, Front front, int replicate, int sample) => double.NaN;

    /// <summary>H of the front, from whichever series holds it. Empty if neither does.</summary>
    public abstract double[] FrontHeterozygosity(SampledSeries series);

    /// <summary>Whether the genotypes are dealt out anew after this sample.</summary>
    public virtual bool RelabelsAfter(int sample) => false;

    public abstract IRateFit CreateFit(PointPlan plan);

    /// <summary>The increments of a replicate that show the settled front.</summary>
    public abstract IEnumerable<Increment> Increments(FrontFacts facts, Samples samples);

    /// <summary>
    /// The fit, given positions without their wobble. A deterministic front has no wandering that one could pass for.
    /// </summary>
    public IRateFit CreateEvenFit(PointPlan plan) =>
        plan.Point.Front == FrontRule.Deterministic
            ? CreateFit(plan)
            : new Locking(
                new WobbleRemover(() => CreateFit(plan), samples => Increments(plan.Facts, samples), WobbleReplicates),
                samples => Increments(plan.Facts, samples)
            );
}

/// <summary>What a replicate may record of the pool at its front.</summary>
internal enum SecondSeries
{
    None,
    FrontHeterozygosity,

    /// <summary>The first genotype's share f.</summary>
    FrontFrequency,
}
