using Specialized.Cli.Figures;
using Specialized.Protocols.Ensemble;
using Specialized.Protocols.Rates;

namespace Specialized.Cli.Reproduce;

/// <summary>A pulled and a pushed ensemble against time.</summary>
internal static class EnsemblePanels
{
    private const int Runs = 10;

    private static readonly Axis Time = Axis.Linear("Time t (generations)");

    /// <summary>Figure 3. Both fronts share their axes' ranges, so that they can be compared.</summary>
    public static Panel[] SingleRuns(PaperData data)
    {
        (PointResult? pulled, PointResult? pushed) = data.Ensembles(PaperStudies.Ensemble);
        (string Title, string Colour, Datum[][] Offsets, Datum[][] Frequencies)[] fronts =
        [
            Paths("Pulled", pulled, data),
            Paths("Pushed", pushed, data),
        ];
        double reach =
            1.05
            * fronts
                .SelectMany(front => front.Offsets)
                .SelectMany(run => run)
                .Select(datum => Math.Abs(datum.Y))
                .Append(0.1)
                .Max();
        static Series[] Lines(string colour, Datum[][] runs) =>
            [.. runs.Select(run => Series.Line("", colour, run) with { Width = 0.9 })];
        return
        [
            .. fronts.Select(front => new Panel(
                front.Title,
                Time,
                Axis.Linear("Position less the mean (patches)", -reach, reach),
                Lines(front.Colour, front.Offsets)
            )),
            .. fronts.Select(front => new Panel(
                front.Title,
                Time,
                Axis.Linear("Frequency of one genotype", 0, 1),
                Lines(front.Colour, front.Frequencies)
            )),
        ];
    }

    public static Panel Variance(PaperData data, string study) =>
        Overlay(data, study, "Spread of positions", "Var X", TimePanels.Variance) with
        {
            // The two variances are decades apart.
            X = Axis.Log(Time.Title, min: 100),
            Y = Axis.Log("Var X (patches^{2})"),
        };

    public static Panel Heterozygosity(PaperData data, string study) =>
        Overlay(data, study, "Decay of diversity", "Heterozygosity H", TimePanels.Heterozygosity);

    public static Panel Position(PaperData data, string study) =>
        Overlay(data, study, "Advance of the front", "Distance", (title, point, curves) =>
            new(
                title,
                Time,
                Axis.Linear("Mean distance covered (patches)"),
                [
                    Series.Line(
                        "",
                        Palette.Of(point.Class),
                        curves.Times.Zip(curves.MeanPosition, (time, x) => new Datum(time, x - curves.MeanPosition[0]))
                    ),
                ]
            )
        );

    /// <summary>
    /// Both ensembles' panels in one. The fitted lines show their own windows, so the bands are left out.
    /// </summary>
    private static Panel Overlay(
        PaperData data,
        string study,
        string title,
        string axis,
        Func<string, PointResult, FitCurves, Panel> single
    )
    {
        (PointResult? pulled, PointResult? pushed) = data.Ensembles(study);
        (string Name, Panel Panel)[] panels =
        [
            .. from point in new[] { pulled, pushed }.OfType<PointResult>()
            let curves = data.Reader(study).Curves(point)
            where curves is not null
            select (Names.WaveAt(point.Point, point.Class), single(title, point, curves)),
        ];
        return panels.Length == 0
            ? new(title, Time, Axis.Linear(axis), [])
            : panels[0].Panel with
            {
                Series =
                [
                    .. panels.SelectMany(each =>
                        each.Panel.Series.Where(series => series.Kind != SeriesKind.Band)
                            .Select((series, i) => i == 0 ? series with { Label = each.Name, Width = 2.6 } : series)
                    ),
                ],
            };
    }

    private static (string, string, Datum[][], Datum[][]) Paths(string missing, PointResult? point, PaperData data)
    {
        if (point is null)
        {
            return (missing, Palette.Grey, [], []);
        }

        FrontPath[] paths =
        [
            .. Enumerable
                .Range(0, Math.Min(Runs, point.Replicates))
                .Select(replicate => FrontPath.Replay(point.Plan, replicate, data.Cancellation))
                .OfType<FrontPath>(),
        ];
        Datum[][] Each(Func<FrontPath, int, double> value) =>
            [
                .. paths.Select(path =>
                    path.Times.Select((time, i) => new Datum(time, value(path, i)))
                        .Where((_, i) => i % 2 == 0)
                        .ToArray()
                ),
            ];
        return (
            Names.Capital(Names.WaveAt(point.Point, point.Class)),
            Palette.Of(point.Class),
            Each((path, i) => path.Position[i] - paths.Average(other => other.Position[i])),
            Each((path, i) => path.Frequency[i])
        );
    }
}
