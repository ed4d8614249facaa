using System.Reflection;
using System.Runtime.InteropServices;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Storage;

/// <summary>A program version, processor and kernel that did some of a folder's work.</summary>
internal sealed record Provenance(string ProgramVersion, string Runtime, string Cpu, string Kernel)
{
    /// <summary>This machine's processor, with its architecture.</summary>
    public static string Processor => $"{ProcessorName()} ({RuntimeInformation.ProcessArchitecture})";

    public static IEnumerable<Provenance> Here(IEnumerable<PointPlan> plans)
    {
        string version = typeof(Simulator)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion
            ?? "unknown";
        string cpu = Processor;
        return plans
            .Select(plan => plan.Kernel.Name)
            .Distinct()
            .Select(kernel => new Provenance(
                version,
                $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.OSDescription}",
                cpu,
                kernel
            ));
    }

    private static string ProcessorName()
    {
        const string Description = "/proc/cpuinfo";
        string? line = File.Exists(Description)
            ? File.ReadLines(Description)
                .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        return line?.Split(':', 2)[^1].Trim()
            ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
            ?? "unknown";
    }
}
