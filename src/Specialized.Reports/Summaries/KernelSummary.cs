using Specialized.Reports.Tables;
using Specialized.Settings;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Studies.Definition;

namespace Specialized.Reports.Summaries;

/// <summary>The kernels, and their times on this machine.</summary>
internal static class KernelSummary
{
    public static Summary Of(Sweep sweep, Observer observer)
    {
        var habitat = Habitat.Of(OnePoint(sweep, observer));
        string chosen = Kernel.Choose(habitat, null, []).Name;
        string? objection = SinglePrecision.Objection(habitat);
        Timing Time(Kernel kernel)
        {
            bool isAccurate = !kernel.IsSingle || objection is null;
            double? nanoseconds =
                kernel.IsNative && isAccurate
                    ? KernelTimer.NanosecondsPerGeneration(
                        kernel,
                        habitat,
                        observer.Cancellation,
                        observer.Start(kernel.Name).Report
                    )
                    : null;
            return new(kernel.Name, kernel.IsNative, isAccurate, nanoseconds);
        }

        string Remark(Timing timing) =>
            timing switch
            {
                _ when timing.Name == chosen => "chosen",
                { Accurate: false } => objection ?? "",
                { Native: false } => "emulated on this processor",
                _ => "",
            };

        Timing[] timings = [.. Kernel.All.Select(Time)];
        string[] Row(Timing timing) =>
            [
                timing.Name,
                timing.NsPerGeneration is double time ? Text.Invariant($"{time:F0}") : NumberText.Missing,
                Remark(timing),
            ];
        return new Summary(
            Json.Join(
                Json.Point(habitat.Point, "patches", "front", "genotypes", "release"),
                new Document(chosen, timings)
            ),
            new TextPage()
                .Sentence($"One generation of one replicate of {habitat.Point}, on one core:")
                .Table(["kernel", "ns", ""], timings.Select(Row))
        );
    }

    private static SweepPoint OnePoint(Sweep given, Observer observer)
    {
        Sweep usual = new Sweep().With(PointSettings.Capacity, 1_000_000L);
        if (!given.NamesModel && given.Parameters.Count == 0)
        {
            usual = usual with { Model = "cooperative", Parameters = [("B", [10])] };
        }

        return new SweepExpansion(observer.Warn).Points([given.Over(usual)]) is [SweepPoint point]
            ? point
            : throw Text.BadInput(
                $"Kernels are timed on one point, so give one value for each parameter, for N and for the "
                    + $"migration rate."
            );
    }

    private sealed record Document(string Chosen, Timing[] Kernels);

    private sealed record Timing(string Name, bool Native, bool Accurate, double? NsPerGeneration);
}
