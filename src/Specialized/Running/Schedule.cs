using Specialized.Estimation;
using Specialized.Sampling;
using Specialized.Simulation;

namespace Specialized.Running;

/// <summary>When a replicate is sampled.</summary>
/// <param name="Protocol">The protocol.</param>
/// <param name="Length">An ensemble's generations, or the stationary lag τ.</param>
internal sealed record Schedule(Protocol Protocol, long Length)
{
    private const int MostIntervals = 1000;

    /// <summary>The most generations that a replicate takes.</summary>
    public long Generations(FrontFacts facts) => Protocol == Protocol.Ensemble ? Length : BurnIn(facts) + Length + StationaryEstimator.Cycles * 4 * Length;

    /// <summary>The generations at which a replicate is sampled.</summary>
    public long[] Times(FrontFacts facts, StreamKey replicate) => Protocol == Protocol.Ensemble ? EnsembleTimes(facts) : StationaryTimes(facts, replicate);

    /// <summary>Whether the genotypes are dealt out anew after this sample.</summary>
    public bool RelabelsAfter(int sample) => Protocol == Protocol.Stationary && sample % StationaryEstimator.Lags.Length == 0;

    public IEstimator CreateEstimator(SweepPoint point, FrontFacts facts) =>
        Protocol == Protocol.Ensemble ? new EnsembleEstimator(point, facts, EnsembleTimes(facts)) : new StationaryEstimator(point, facts, Length);

    private long BurnIn(FrontFacts facts) => Math.Max(Length, (long)facts.SettlingTime);

    /// <summary>From 0 to the end, evenly but for less than one patch's passage, so as not to keep step with the lattice.</summary>
    private long[] EnsembleTimes(FrontFacts facts)
    {
        long intervals = Math.Min(MostIntervals, Length);
        double room = Math.Min(Length / intervals, 1 / facts.Velocity);
        long Early(int i) => i == intervals ? 0 : (long)(i * MathNet.Numerics.Constants.GoldenRatio % 1 * room);
        return [.. Enumerable.Range(0, (int)intervals + 1).Select(i => Length * i / intervals - Early(i))];
    }

    /// <summary>Each replicate starts its cycles at a time of its own, so that they meet the lattice in every phase.</summary>
    private long[] StationaryTimes(FrontFacts facts, StreamKey replicate)
    {
        long start = BurnIn(facts) + (long)(replicate.With("start").Value % (ulong)Length);
        return [start, .. from cycle in Enumerable.Range(0, StationaryEstimator.Cycles) from lag in StationaryEstimator.Lags select start + (4 * cycle + lag) * Length];
    }
}
