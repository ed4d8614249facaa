using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Settings;
using Specialized.Studies;

namespace Specialized.Reports.Tables;

/// <summary>One setting of a point, as a table or a legend names it.</summary>
internal sealed record Label(string Name, string Value)
{
    /// <summary>A parameter of one of these names is shown as p.NAME, to tell it from the setting.</summary>
    private static readonly string[] SettingNames =
    [
        "model",
        "N",
        "precision",
        .. Study.Settings.Select(setting => setting.Key),
    ];

    /// <summary>What a setting is in a row that does not name it, since it is at its default.</summary>
    public static string? DefaultOf(string name) =>
        name switch
        {
            "detection-limit" or "lag-factor" => "1",
            "both-ways" => "false",
            "dispersal-kernel" => DispersalKernel.Nearest.ShortName,
            _ => null,
        };

    public static Label Of(string name, object? value) =>
        new(name, value is true ? "true" : Text.Invariant($"{value}"));

    public static Label[] OfModel(string model, IEnumerable<KeyValuePair<string, double>> parameters) =>
        [
            new("model", model),
            .. parameters.Select(pair => Of(SettingNames.Contains(pair.Key) ? $"p.{pair.Key}" : pair.Key, pair.Value)),
        ];

    /// <summary>What the theory of a point depends on.</summary>
    public static Label[] OfWave(SweepPoint point) =>
        [
            .. OfModel(point.Growth.Model.Title, point.OwnParameters),
            Of("migration", point.Migration),
            Of("front", Text.Kebab(point.Front)),
            .. PointSettings.Changed(point).Except(PointSettings.OfFormat1).Select(setting => Of(setting, point)),
            Of("N", point.Capacity),
        ];

    public static Label[] OfPoint(PointPlan plan) =>
        [.. BesideCapacity(plan), .. UnusualLength(plan), Of("N", plan.Point.Capacity)];

    /// <summary>What all points of a series in N share.</summary>
    public static Label[] OfSeries(IReadOnlyList<PointResult> series) =>
        [.. BesideCapacity(series[0].Plan), .. series.SelectMany(point => UnusualLength(point.Plan)).Take(1)];

    /// <summary>What a warning calls a point.</summary>
    public static string Subject(SweepPoint point)
    {
        IEnumerable<Label> others = PointSettings
            .Changed(point)
            .Except(PointSettings.OfFormat1)
            .Where(setting => setting != PointSettings.Release || point.Release != point.Capacity)
            .Select(setting => Of(setting, point));
        Label[] migration = point.Migration == SweepPoint.DefaultMigration ? [] : [Of("m", point.Migration)];
        return string.Join(
            ", ",
            [point.ToString(), .. migration.Concat(others).Select(label => $"{label.Name}={label.Value}")]
        );
    }

    /// <summary>Why a point has no numbers, briefly enough for its row. Its warning has the whole reason.</summary>
    public static string Brief(SweepPoint point, string failure)
    {
        string brief = failure
            .Replace(point.ToString(), "this point", StringComparison.Ordinal)
            .Replace(point.Growth.ToString(), "this model", StringComparison.Ordinal)
            .Split([": ", ". "], StringSplitOptions.None)[0]
            .TrimEnd('.');
        return $"{char.ToLowerInvariant(brief[0])}{brief[1..]}";
    }

    /// <summary>Remarks with the points that they are about. One that many points share is said once.</summary>
    public static IEnumerable<string> About<T>(
        IEnumerable<T> items,
        Func<T, SweepPoint> point,
        Func<T, IEnumerable<string>> remarks
    )
    {
        const int MostRepeated = 3;
        foreach (
            IGrouping<string, T> same in items
                .SelectMany(remarks, ValueTuple.Create)
                .GroupBy(each => each.Item2, each => each.Item1)
        )
        {
            string[] subjects =
                same.Count() <= MostRepeated
                    ? [.. same.Select(point).Select(Subject)]
                    : [Text.Invariant($"{Subject(point(same.First()))}, and {same.Count() - 1} more points")];
            foreach (string subject in subjects)
            {
                yield return $"{subject}: {same.Key}";
            }
        }
    }

    private static Label Of(Setting setting, SweepPoint point) =>
        Of(setting.Key.Replace('_', '-'), setting.ShortIn(point));

    private static List<Label> BesideCapacity(PointPlan plan)
    {
        SweepPoint point = plan.Point;
        Setting[] used = [.. PointSettings.BesideCapacity.Where(plan.Protocol.Takes)];
        List<Label> labels =
        [
            .. OfModel(point.Growth.Model.Title, SeriesInCapacity.Parameters(plan)),
            .. used.Where(setting => setting.IsAlwaysShown).Select(setting => Of(setting, point)),
            .. plan.Schedule.ShownKeys().Select(key => Of(key.Name.Replace('_', '-'), key.Value)),
            new("protocol", plan.Protocol.Name),
            .. used.Where(setting => !setting.IsAlwaysShown)
                .Intersect(PointSettings.Changed(point))
                .Select(setting => Of(setting, point)),
        ];
        if (plan.Choices.LagFactor != 1)
        {
            labels.Add(Of("lag-factor", plan.Choices.LagFactor));
        }

        if (!plan.Choices.UsualPrecision)
        {
            labels.Add(new("precision", plan.Precision));
        }

        return labels;
    }

    private static Label[] UnusualLength(PointPlan plan) =>
        plan.Choices.UsualLength ? [] : [Of("generations", plan.Schedule.FixedGenerations)];
}
