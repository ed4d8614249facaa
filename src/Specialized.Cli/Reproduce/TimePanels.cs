using Specialized.Cli.Figures;
using Specialized.Estimation;
using Specialized.Running;

namespace Specialized.Cli.Reproduce;

/// <summary>A pulled and a pushed ensemble against time.</summary>
internal static class TimePanels
{
    private const int Runs = 10;

    private static readonly Axis Time = Axis.Linear("Time (generations)");

    /// <summary>Figure 3. Both fronts share their axes' ranges, so that they can be compared.</summary>
    public static Panel[] SingleRuns(PaperData data)
    {
        (PointResult? pulled, PointResult? pushed) = data.Ensembles(PaperStudies.Ensemble);
        (string Title, string Colour, Datum[][] Offsets, Datum[][] Frequencies)[] fronts = [Paths("Pulled", pulled, data), Paths("Pushed", pushed, data)];
        double reach = 1.05 * fronts.SelectMany(front => front.Offsets).SelectMany(run => run).Select(datum => Math.Abs(datum.Y)).Append(0.1).Max();
        static Series[] Lines(string colour, Datum[][] runs) => [.. runs.Select(run => Series.Line("", colour, run) with { Width = 0.9 })];
        return
        [
            .. fronts.Select(front => new Panel(front.Title, Time, Axis.Linear("Position less the mean (patches)", -reach, reach), Lines(front.Colour, front.Offsets))),
            .. fronts.Select(front => new Panel(front.Title, Time, Axis.Linear("Frequency of one genotype", 0, 1), Lines(front.Colour, front.Frequencies))),
        ];
    }

    public static Panel Variance(PaperData data, string study) =>
        Averages(data, study, "Spread of positions", Axis.Log("Time (generations)", min: 100), Axis.Log("Var X (patches^{2})"), curves => (curves.Variance, curves.Wandering), value => value);

    public static Panel Heterozygosity(PaperData data, string study) =>
        Averages(data, study, "Decay of diversity", Time, Axis.Log("Mean heterozygosity H"), curves => (curves.Heterozygosity, curves.Decay), Math.Exp);

    public static Panel Position(PaperData data, string study) =>
        Averages(data, study, "Advance of the front", Time, Axis.Linear("Mean distance covered (patches)"), curves => ([.. curves.MeanPosition.Select(x => x - curves.MeanPosition[0])], null), value => value);

    private static Panel Averages(PaperData data, string study, string title, Axis x, Axis y, Func<FitCurves, (double[] Values, FittedLine? Fit)> pick, Func<double, double> fromLine)
    {
        (PointResult? pulled, PointResult? pushed) = data.Ensembles(study);
        List<Series> measured = [], fits = [];
        foreach (PointResult point in new[] { pulled, pushed }.OfType<PointResult>())
        {
            if (data.Reader(study).Curves(point) is { } curves)
            {
                (double[] values, FittedLine? fit) = pick(curves);
                measured.Add(Series.Line(Names.WaveAt(point.Point, point.Class), Palette.Of(point.Class), curves.Times.Zip(values, (time, value) => new Datum(time, value))) with { Width = 2.4 });
                fits.AddRange(fit is null ? [] : [Series.Dashed("fit", Palette.Black, Scan.Grid(fit.From, fit.To, 50).Select(time => new Datum(time, fromLine(fit.At(time))))) with { Width = 1.2 }]);
            }
        }

        return new(title, x, y, [.. measured, .. fits]);
    }

    private static (string, string, Datum[][], Datum[][]) Paths(string missing, PointResult? point, PaperData data)
    {
        if (point is null)
        {
            return (missing, Palette.Grey, [], []);
        }

        FrontPath[] paths = [.. Enumerable.Range(0, Math.Min(Runs, point.Replicates)).Select(replicate => FrontPath.Replay(point.Plan, replicate, data.Cancellation)).OfType<FrontPath>()];
        Datum[][] Each(Func<FrontPath, int, double> value) => [.. paths.Select(path => path.Times.Select((time, i) => new Datum(time, value(path, i))).Where((_, i) => i % 2 == 0).ToArray())];
        return (Names.Capital(Names.WaveAt(point.Point, point.Class)), Palette.Of(point.Class), Each((path, i) => path.Position[i] - paths.Average(other => other.Position[i])), Each((path, i) => path.Frequency[i]));
    }
}
