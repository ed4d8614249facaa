using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Simulation;

namespace Specialized.Protocols.Ensemble;

/// <summary>Every replicate starts from a step, and is sampled at the same times.</summary>
/// <param name="Length">The generations.</param>
internal sealed record EnsembleSchedule(long Length) : SampleSchedule
{
    private const int MostIntervals = 1000;

    /// <summary>Whether H of the front is recorded, beside that of the window.</summary>
    public bool RecordsFront { get; init; }

    public override long? FixedGenerations => Length;

    public override SecondSeries Second => RecordsFront ? SecondSeries.FrontHeterozygosity : SecondSeries.None;

    public override int WobbleReplicates => 32;

    public override long Generations(FrontFacts facts) => Length;

    public override StreamKey Streams(StreamKey point) => point;

    public override double[] Layout() => [Length, 0, 0, RecordsFront ? 1 : 0];

    public override bool IsSound() => Length > 0;

    public override bool HasUsualLength(Habitat habitat) => Length == EnsembleLength.Usual(habitat);

    public override bool HadUsualLength(long capacity, FrontFacts facts) =>
        EnsembleLength.IsUsual(Length, capacity, facts);

    /// <summary>
    /// From 0 to the end, evenly but for less than one patch's passage, so as not to keep step with the lattice.
    /// </summary>
    public override long[] Times(PointPlan plan, int replicate)
    {
        int intervals = (int)Math.Min(MostIntervals, Length);
        double room = Math.Min(Length / intervals, 1 / plan.Facts.Velocity);
        long[] times = new long[intervals + 1];
        for (int i = 0; i < intervals; i++)
        {
            long early = (long)(i * MathNet.Numerics.Constants.GoldenRatio % 1 * room);
            times[i] = Length * i / intervals - early;
        }

        times[intervals] = Length;
        return times;
    }

    public override double Heterozygosity(Front front) => front.Heterozygosity();

    public override double SecondSample(Front front, double previous) => front.EdgeHeterozygosity();

    public override double[] FrontHeterozygosity(SampledSeries series) => series.Second;

    public override IRateFit CreateFit(PointPlan plan) => new EnsembleFit(plan.Point, plan.Facts, Times(plan, 0));

    public override IEnumerable<Increment> Increments(FrontFacts facts, Samples samples) =>
        EnsembleFit.Increments(facts, samples);
}
