using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using static Specialized.Tests.TestModels;

namespace Specialized.Tests.Protocols;

public class CheckpointTests
{
    [Theory]
    [InlineData("float32-512", "float32-128", 10_000, Protocol.Ensemble)]
    [InlineData("float64-scalar", "float64-256", 1_000_000_000, Protocol.Ensemble)]
    [InlineData("exact", "exact", 100, Protocol.Ensemble)]
    [InlineData("float32-256", "float32-256", 1000, Protocol.Stationary)]
    [InlineData("float32-256", "float32-128", 1_000_000, Protocol.Stationary)]
    [InlineData("float32-256", "float32-256", 2, Protocol.Stationary)]
    public void A_replicate_continues_from_its_checkpoint_bit_for_bit_at_any_width(
        string first,
        string second,
        long capacity,
        Protocol protocol
    )
    {
        PointPlan plan = new Planner(1).Plan(
            new(Cooperative(7), capacity),
            protocol == Protocol.Ensemble ? new() { Generations = 1000 } : new()
        );
        IReplicate Run(string kernel, byte[]? checkpoint, long generations)
        {
            Stepper stepper = Kernel.Named(kernel).Prepare(Habitat.Of(plan.Point))();
            IReplicate replicate = plan.Protocol.Start(plan, 3, stepper, checkpoint);
            plan.Protocol.Advance([replicate], generations);
            return replicate;
        }

        long pause = plan.Schedule.Generations(plan.Facts) * 371 / 1000;
        Assert.Equal(
            Run(first, null, long.MaxValue).Checkpoint(),
            Run(second, Run(first, null, pause).Checkpoint(), long.MaxValue).Checkpoint()
        );
    }
}
