using Specialized.Sampling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Benchmarks;

/// <summary>A batch of settled, polymorphic fronts on one kernel.</summary>
internal sealed class Workload
{
    private readonly Stepper _stepper;
    private readonly Front[] _fronts;

    public Workload(SweepPoint point, Kernel kernel)
    {
        _stepper = kernel.Prepare(new Habitat(point))();
        _fronts = [.. Enumerable.Range(0, Stepper.Batch).Select(replicate => _stepper.Start(StreamKey.FromSeed((ulong)replicate)))];
        Advance(2000);
    }

    public static SweepPoint Cooperative(long capacity, double b) => new(BuiltInModels.Catalogue["cooperative"].With(("B", b)), capacity);

    public void Advance(long generations) => _stepper.Advance(_fronts, generations);
}
