using BenchmarkDotNet.Attributes;
using Specialized.Models;
using Specialized.Simulation.Kernels;

namespace Specialized.Benchmarks;

/// <summary>One generation of one replicate, at N = 1e6 and B = 10, on every kernel that this processor has.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class KernelBenchmarks
{
    private const int Generations = 64;
    private Workload _generated = null!;
    private Workload _delegating = null!;
    private Workload _oneGenotype = null!;
    private Workload _deterministic = null!;
    private Workload _dispersing = null!;

    public static IEnumerable<string> Names =>
        Kernel.All.Where(kernel => kernel.IsNative).Select(kernel => kernel.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        SweepPoint point = Workload.Cooperative(1_000_000, 10);
        Kernel kernel = Kernel.Named(Name);
        _generated = new Workload(point, kernel);
        _delegating = new Workload(
            point with
            {
                Growth = DelegateGrowth.Of("delegate", rho => 0.01 * (1 - rho) * (1 + 10 * rho)),
            },
            kernel
        );

        // At A = 0 this is the same front, on the kernel for dispersal that depends on density.
        _dispersing = new Workload(
            point with
            {
                Growth = BuiltInModels.Catalogue["cooperative-dispersal"].With(("B", 10)),
            },
            kernel
        );
        _oneGenotype = new Workload(point with { Genotypes = 1 }, kernel);
        _deterministic = new Workload(point with { Front = FrontRule.Deterministic }, kernel);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Generations * Stepper.Batch)]
    public void Generated() => _generated.Advance(Generations);

    [Benchmark(OperationsPerInvoke = Generations * Stepper.Batch)]
    public void ThroughDelegate() => _delegating.Advance(Generations);

    [Benchmark(OperationsPerInvoke = Generations * Stepper.Batch)]
    public void OneGenotype() => _oneGenotype.Advance(Generations);

    [Benchmark(OperationsPerInvoke = Generations * Stepper.Batch)]
    public void Deterministic() => _deterministic.Advance(Generations);

    [Benchmark(OperationsPerInvoke = Generations * Stepper.Batch)]
    public void Dispersal() => _dispersing.Advance(Generations);
}
