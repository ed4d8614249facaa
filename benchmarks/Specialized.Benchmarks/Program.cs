using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Specialized.Benchmarks;

if (args is ["baseline", string executable])
{
    BaselineComparison.Run(executable);
    return;
}

if (args is ["spread", string program])
{
    SpreadComparison.Run(program);
    return;
}

if (args is ["kernels", string other])
{
    KernelComparison.Run(other);
    return;
}

if (args is ["variants" or "threads"])
{
    (args[0] == "variants" ? VariantComparison.Run : (Action)VariantComparison.UnequalSweep)();
    return;
}

// In process, so that the environment's DOTNET_ switches apply and nothing is rebuilt.
BenchmarkSwitcher
    .FromAssembly(typeof(Workload).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault()));
