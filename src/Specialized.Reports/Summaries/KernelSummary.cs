using Specialized.Reports.Tables;
using Specialized.Settings;
using Specialized.Settings.Readings;
using Specialized.Simulation;
using Specialized.Simulation.Kernels;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Reports.Summaries;

/// <summary>The kernels, and their times on this machine.</summary>
internal static class KernelSummary
{
    public static Summary Of(Sweep sweep, Observer observer)
    {
        IReadOnlyList<(SweepPoint Point, Reading? Reading)> read = Points(sweep, observer);
        Habitat[] habitats = [.. read.Select(each => Habitat.Of(each.Point))];
        TextPage page = new TextPage()
            .Sentence($"Processor: {Provenance.Processor}")
            .Sentence(Text.Invariant($"Times are the median and the range of {KernelTimer.Rounds} rounds."));
        List<object> points = [];
        foreach (Habitat habitat in habitats)
        {
            Timings timings = Time(habitat, observer);
            points.Add(Json.Join(Json.Point(habitat.Point, "patches", "front", "genotypes", "release"), timings));

            string? objection = SinglePrecision.Objection(habitat);
            page = page.Verbatim("")
                .Sentence($"One generation of one replicate of {habitat.Point}, on one core:")
                .Table(
                    ["kernel", "ns", "range", ""],
                    timings.Kernels.Select(timing => Row(timing, timings.Chosen, objection))
                );
        }

        // The first point's keys also stand at the top, where a script that times one point looks for them.
        return new Summary(
            Json.Join(points[0], new Document(Provenance.Processor, KernelTimer.Rounds, points)),
            page.WithReadings(read)
        );
    }

    private static Timings Time(Habitat habitat, Observer observer)
    {
        bool singleServes = SinglePrecision.Objection(habitat) is null;
        bool IsAccurate(Kernel kernel) => singleServes || !kernel.IsSingle;

        Dictionary<Kernel, KernelTimes> measured = KernelTimer.Compare(
            [.. Kernel.All.Where(kernel => kernel.IsNative && IsAccurate(kernel))],
            habitat,
            observer.Start(Text.Invariant($"N={habitat.Point.Capacity}")),
            observer.Cancellation
        );
        Timing Of(Kernel kernel)
        {
            KernelTimes? times = measured.GetValueOrDefault(kernel);
            return new(kernel.Name, kernel.IsNative, IsAccurate(kernel), times?.Median, times?.Least, times?.Most);
        }

        return new(Kernel.Choose(habitat, null, []).Name, [.. Kernel.All.Select(Of)]);
    }

    private static string[] Row(Timing timing, string chosen, string? objection) =>
        [
            timing.Name,
            timing.NsPerGeneration is double time ? Text.Invariant($"{time:F0}") : NumberText.Missing,
            timing.NsPerGeneration is null ? "" : Text.Invariant($"{timing.NsLeast:F0} to {timing.NsMost:F0}"),
            timing switch
            {
                _ when timing.Name == chosen => "chosen",
                { Accurate: false } => objection ?? "",
                { Native: false } => "emulated on this processor",
                _ => "",
            },
        ];

    private static IReadOnlyList<(SweepPoint Point, Reading? Reading)> Points(Sweep given, Observer observer)
    {
        Sweep usual = new Sweep().With(PointSettings.Capacity, 1_000_000L);
        if (!given.NamesModel && given.Parameters.Count == 0)
        {
            usual = usual with { Model = "cooperative", Parameters = [("B", [10])] };
        }

        IReadOnlyList<(SweepPoint Point, Reading? Reading)> points = new SweepExpansion(observer.Warn).Read([
            given.Over(usual),
        ]);
        return points.DistinctBy(each => each.Point.Capacity).Count() == points.Count
            ? points
            : throw Text.BadInput(
                $"Kernels are timed on one point for each N, so give one value for each parameter and for the "
                    + $"migration rate."
            );
    }

    private sealed record Document(string Processor, int Rounds, IEnumerable<object> Points);

    private sealed record Timings(string Chosen, Timing[] Kernels);

    private sealed record Timing(
        string Name,
        bool Native,
        bool Accurate,
        double? NsPerGeneration,
        double? NsLeast,
        double? NsMost
    );
}
