using Specialized.Numerics.Sampling;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;

namespace Specialized.Benchmarks;

/// <summary>A batch of settled, polymorphic fronts on one kernel.</summary>
internal sealed class Workload
{
    private readonly Stepper _stepper;
    private readonly Front[] _fronts;

    public Workload(SweepPoint point, Kernel kernel, int settling = 2000)
    {
        _stepper = kernel.Prepare(Habitat.Of(point))();
        _fronts =
        [
            .. Enumerable
                .Range(0, Stepper.Batch)
                .Select(replicate => _stepper.Start(StreamKey.FromSeed((ulong)replicate))),
        ];
        Advance(settling);
    }

    /// <summary>The mean number of occupied patches.</summary>
    public unsafe double Occupied =>
        _fronts.Average(front =>
            front is Window<float> single
                ? WindowSums.Occupied(single.Total, single.To)
                : WindowSums.Occupied(((Window<double>)front).Total, ((Window<double>)front).To)
        );

    /// <summary>The mean number of lanes drawn in a generation of a float32 kernel: totals, then genotypes.</summary>
    public double Draws => _fronts.OfType<Window<float>>().Average(window => 2 * window.To - window.From);

    public static SweepPoint Cooperative(long capacity, double b) =>
        new(BuiltInModels.Catalogue["cooperative"].With(("B", b)), capacity);

    public void Advance(long generations) => _stepper.Advance(_fronts, generations);

    /// <summary>A front that has fixed is cheaper, so timings keep both genotypes in it.</summary>
    public void Relabel() => Array.ForEach(_fronts, front => front.Relabel());
}
