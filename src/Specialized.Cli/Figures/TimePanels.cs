using Specialized.Cli.Output;
using Specialized.Protocols;
using Specialized.Protocols.Rates;

namespace Specialized.Cli.Figures;

/// <summary>One point's fronts and averages against time, or against the lag in the stationary protocol.</summary>
internal static class TimePanels
{
    public const int MostTrajectories = 12;

    private const int MostSamples = 250;

    /// <summary>
    /// Stationary replicates are sampled at times of their own, so each is taken from its first sample, less the mean
    /// advance.
    /// </summary>
    public static Panel Trajectories(
        string title,
        PointResult point,
        FitCurves curves,
        IEnumerable<(long[] Times, ReplicateSeries Series)> replicates
    )
    {
        bool ensemble = point.Protocol == Protocol.Ensemble;
        double velocity = point.Velocity?.Value ?? double.NaN;
        IEnumerable<Datum> Path(long[] times, double[] position) =>
            position.Select(
                (x, i) =>
                    ensemble
                        ? new Datum(times[i], x - curves.MeanPosition[i])
                        : new Datum(times[i] - times[0], x - position[0] - velocity * (times[i] - times[0]))
            );
        return new(
            title,
            Axis.Linear(ensemble ? "Time t (generations)" : "Time since settling (generations)", min: 0),
            Axis.Linear("X − ⟨X⟩ (patches)"),
            [
                .. replicates
                    .Take(MostTrajectories)
                    .Select(each =>
                        Series.Line(
                            "one replicate",
                            Palette.Of(point.Class),
                            Thinned([.. Path(each.Times, curves.Wobble.Even(each.Series.Position))])
                        ) with
                        {
                            Width = 0.8,
                        }
                    ),
            ]
        );
    }

    public static Panel Variance(string title, PointResult point, FitCurves curves) =>
        new(
            title,
            Time(point),
            Axis.Linear("Var X (patches^{2})", min: 0),
            [
                Measured(point, curves.Times, curves.Variance),
                .. Fit("D_{f}", point.FrontDiffusion, curves.Wandering, value => value),
            ]
        );

    public static Panel Heterozygosity(string title, PointResult point, FitCurves curves) =>
        new(
            title,
            Time(point),
            Axis.Log("Heterozygosity H"),
            [
                Measured(point, curves.Times, curves.Heterozygosity),
                .. Fit("Λ", point.DiversityLoss, curves.Decay, Math.Exp),
            ]
        );

    private static Axis Time(PointResult point) =>
        Axis.Linear(point.Protocol == Protocol.Ensemble ? "Time t (generations)" : "Lag (generations)", min: 0);

    private static Series Measured(PointResult point, double[] times, double[] values)
    {
        Datum[] data = [.. times.Zip(values, (time, value) => new Datum(time, value))];
        return point.Protocol == Protocol.Ensemble
            ? Series.Line("measured", Palette.Of(point.Class), data)
            : Series.Points("measured", Palette.Of(point.Class), data);
    }

    /// <summary>
    /// Nothing if the estimate was withheld. The line is drawn in pieces, so that an axis that cuts one end keeps the
    /// rest.
    /// </summary>
    private static Series[] Fit(string name, Estimate? estimate, FittedLine? line, Func<double, double> shown) =>
        estimate is null || line is null
            ? []
            :
            [
                Series.Band("fitted window", Palette.Grey, line.From, line.To),
                Series.Dashed(
                    $"fit: {name} = {Tables.Cell(estimate)}",
                    Palette.Black,
                    Enumerable
                        .Range(0, 21)
                        .Select(i => line.From + (line.To - line.From) * i / 20)
                        .Select(time => new Datum(time, shown(line.At(time))))
                ) with
                {
                    Width = 1.4,
                },
            ];

    private static IEnumerable<Datum> Thinned(Datum[] data) =>
        data.Where((_, i) => i % Math.Max(data.Length / MostSamples, 1) == 0 || i == data.Length - 1);
}
