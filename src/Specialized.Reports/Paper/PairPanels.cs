using Specialized.Protocols;
using Specialized.Protocols.Rates;
using Specialized.Reports.Figures;

namespace Specialized.Reports.Paper;

/// <summary>The charts of a pulled and a pushed point of one study, side by side or in one panel.</summary>
internal static class PairPanels
{
    private const double MeasuredWidth = 2.6;

    /// <summary>Only points that have this chart are averaged against time itself, and not against a lag.</summary>
    private const string Advance = "advance";

    private static readonly Axis Time = Axis.Linear("Time t (generations)");

    /// <summary>Figure 2: one run's labels, and where the winners of many runs had started.</summary>
    public static Panel[] Winners(PaperData data, string study)
    {
        (PointResult? pulled, PointResult? pushed) = data.Pair(study, "labels");
        PointResult? shown = pushed ?? pulled;
        Panel labels = data.Panel(study, shown, "labels") ?? Empty("");
        return
        [
            labels with
            {
                Title = $"The labels of one {Names.Class(shown?.Class)} run",
            },
            .. SideBySide(data, study, "fixation"),
        ];
    }

    /// <summary>Figure 3. Both fronts share their axes' ranges, so that they can be compared.</summary>
    public static Panel[] SingleRuns(PaperData data, string study)
    {
        const double Margin = 1.05;
        const double LeastReach = 0.1;
        Panel[] positions = SideBySide(data, study, "run-positions");
        IEnumerable<Datum> all = positions.SelectMany(panel => panel.Series).SelectMany(series => series.Data);
        double reach = Margin * all.Select(datum => Math.Abs(datum.Y)).Append(LeastReach).Max();
        return
        [
            .. positions.Select(panel => panel with { Y = panel.Y with { Min = -reach, Max = reach } }),
            .. SideBySide(data, study, "run-frequencies"),
        ];
    }

    /// <summary>The two variances are decades apart.</summary>
    public static Panel Variance(PaperData data, string study) =>
        Overlay(data, study, RateCharts.Variance, "Spread of positions") with
        {
            X = Axis.Log(Time.Title, min: 100),
            Y = Axis.Log("Var X (patches^{2})"),
        };

    public static Panel Heterozygosity(PaperData data, string study) =>
        Overlay(data, study, RateCharts.Heterozygosity, "Decay of diversity");

    public static Panel Position(PaperData data, string study) => Overlay(data, study, Advance, "Advance of the front");

    private static Panel Empty(string title) => new(title, Axis.Linear(""), Axis.Linear(""), []);

    private static Panel[] SideBySide(PaperData data, string study, string chart)
    {
        (PointResult? pulled, PointResult? pushed) = data.Pair(study, chart);
        Panel[] panels =
        [
            data.Panel(study, pulled, chart) ?? Empty("pulled"),
            data.Panel(study, pushed, chart) ?? Empty("pushed"),
        ];
        return [.. panels.Select(panel => panel with { Title = Names.Capital(panel.Title) })];
    }

    /// <summary>
    /// The fitted lines show their own windows, so the bands are left out. Each measured line is named by its wave.
    /// </summary>
    private static Panel Overlay(PaperData data, string study, string chart, string title)
    {
        static IEnumerable<Series> Named(Panel panel) =>
            [
                panel.Series[0] with
                {
                    Label = panel.Title,
                    Width = MeasuredWidth,
                },
                .. panel.Series.Skip(1).Where(series => series.Kind != SeriesKind.Band),
            ];

        (PointResult? pulled, PointResult? pushed) = data.Pair(study, Advance);
        Panel[] panels = [.. new[] { pulled, pushed }.Select(point => data.Panel(study, point, chart)).OfType<Panel>()];
        return panels.Length == 0
            ? Empty(title)
            : panels[0] with
            {
                Title = title,
                Series = [.. panels.SelectMany(Named)],
            };
    }
}
