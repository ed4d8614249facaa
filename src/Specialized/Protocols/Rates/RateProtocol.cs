using Specialized.Protocols.Planning;
using Specialized.Simulation.Kernels;
using Specialized.Theory;

namespace Specialized.Protocols.Rates;

/// <summary>
/// A protocol that samples a front's position and heterozygosity at planned times, and fits the rates v, D_f and Λ to
/// them. Its points make series in N, which have scaling exponents.
/// </summary>
internal abstract class RateProtocol : ProtocolDefinition
{
    public override string Heading => "Estimates";

    public override int BatchSize => Stepper.Batch;

    public override ReplicateTable Table { get; } = new SampleTable();

    public override IReplicate Start(PointPlan plan, int index, Stepper stepper, byte[]? checkpoint) =>
        new SampledReplicate(plan, index, stepper, checkpoint);

    public override long Advance(IReadOnlyList<IReplicate> batch, long generations) =>
        SampledReplicate.AdvanceTogether([.. batch.Cast<SampledReplicate>()], generations);

    public override IObservations Read(BinaryReader reader) => SampledSeries.Read(reader);

    public override IEstimator CreateEstimator(PointPlan plan) => new RateEstimator(plan);

    public override Findings Nothing(SweepPoint point, Expectation theory) =>
        new(RateEstimator.Measurements(RateEstimates.None, theory));
}
