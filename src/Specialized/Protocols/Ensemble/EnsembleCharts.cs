using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Ensemble;

/// <summary>An ensemble against time. Beside the report's charts, it has three for the paper's figures.</summary>
internal static class EnsembleCharts
{
    private const int ReplayedRuns = 10;

    private static readonly Axis Time = Axis.Linear("Time t (generations)", min: 0);
    private static readonly RateCharts AgainstTime = new(Time, CurveRole.Measured);

    public static IReadOnlyList<ChartKind> All { get; } =
    [
        RateCharts.TrajectoryChart(Time, LessMean),
        AgainstTime.VarianceChart(),
        AgainstTime.HeterozygosityChart(),
        new("advance", IsMeasured, Advance),
        new("run-positions", IsMeasured, RunPositions),
        new("run-frequencies", IsMeasured, RunFrequencies),
    ];

    private static bool IsMeasured(PointResult point) => point.Velocity is not null;

    private static IEnumerable<Datum> LessMean(long[] times, double[] positions, ChartSource source) =>
        positions.Select((x, i) => new Datum(times[i], x - RateCharts.Curves(source).MeanPosition[i]));

    private static Chart Advance(ChartSource source)
    {
        FitCurves curves = RateCharts.Curves(source);
        IEnumerable<Datum> data = curves.Times.Zip(curves.MeanPosition, (t, x) =>
            new Datum(t, x - curves.MeanPosition[0])
        );
        return new(
            Time,
            Axis.Linear("Mean distance covered (patches)"),
            [new(CurveRole.Measured, "", data) { Class = source.Result.Class }]
        );
    }

    private static Chart RunPositions(ChartSource source)
    {
        FrontPath[] runs = Replayed(source);
        return Runs(source, Axis.Linear("Position less the mean (patches)"), (run, i) =>
            run.Position[i] - runs.Average(other => other.Position[i])
        );
    }

    private static Chart RunFrequencies(ChartSource source) =>
        Runs(source, Axis.Linear("Frequency of one genotype", 0, 1), (run, i) => run.Frequency[i]);

    /// <summary>Every second sample is detail enough.</summary>
    private static Chart Runs(ChartSource source, Axis y, Func<FrontPath, int, double> value)
    {
        IEnumerable<Datum> Data(FrontPath run) =>
            run.Times.Select((t, i) => new Datum(t, value(run, i))).Where((_, i) => i % 2 == 0);
        return new(
            Time,
            y,
            [
                .. Replayed(source)
                    .Select(run => new Curve(CurveRole.Path, "", Data(run)) { Class = source.Result.Class }),
            ]
        );
    }

    private static FrontPath[] Replayed(ChartSource source) =>
        source.Shared(() =>
            Enumerable
                .Range(0, Math.Min(ReplayedRuns, source.Result.Replicates))
                .Select(replicate => FrontPath.Replay(source.Result.Plan, replicate, source.Cancellation))
                .OfType<FrontPath>()
                .ToArray()
        );
}
