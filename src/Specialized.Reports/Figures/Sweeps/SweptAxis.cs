using System.Globalization;
using Specialized.Protocols;

namespace Specialized.Reports.Figures.Sweeps;

/// <summary>A parameter or a setting in which the points of a sweep differ, as an axis.</summary>
internal sealed class SweptAxis
{
    /// <summary>An axis of choices has room for no more names than this.</summary>
    private const int MostChoices = 12;

    private const int LongestName = 24;

    /// <summary>Values that span less than this factor are never set on a logarithmic axis.</summary>
    private const double LeastLogSpan = 10;

    /// <summary>These say how a point was measured or stored, and not what it is.</summary>
    private static readonly string[] Technical = ["protocol", "precision", "censuses"];

    private readonly Dictionary<string, double> _places;

    private SweptAxis(string name, string[] values)
    {
        Name = name;
        Count = values.Length;
        double[] numbers = [.. values.Select(Number)];
        IsNumeric = numbers.All(double.IsFinite);
        string title = Wording.OfSetting(name);
        if (IsNumeric)
        {
            _places = values.Zip(numbers).ToDictionary();
            Axis = IsGeometric([.. numbers.Order()]) ? Axis.Log(title) : Axis.Linear(title);
            return;
        }

        string[] shown = [.. values.Take(MostChoices)];
        _places = shown.Index().ToDictionary(choice => choice.Item, choice => (double)choice.Index);
        Axis = Axis.OfChoices(title, [.. shown.Select(Shortened)]);
    }

    public string Name { get; }

    public Axis Axis { get; }

    public bool IsNumeric { get; }

    /// <summary>The number of its different values.</summary>
    public int Count { get; }

    /// <summary>
    /// All that the rows differ in, the most telling first: numbers before choices, and many values before few. Of
    /// several, N comes last, since the scaling with N has figures of its own.
    /// </summary>
    public static IEnumerable<SweptAxis> In(IReadOnlyList<SweepRow> rows) =>
        from label in rows.SelectMany(row => row.Labels).Distinct()
        where !Technical.Contains(label.Name)
        group label.Value by label.Name into values
        where values.Count() > 1
        select new SweptAxis(values.Key, [.. values]) into axis
        orderby axis.Name == "N", !axis.IsNumeric, axis.Count descending
        select axis;

    /// <summary>Null if the row has no place on it.</summary>
    public double? Place(SweepRow row) =>
        row[Name] is string value && _places.TryGetValue(value, out double place) ? place : null;

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    private static string Shortened(string name) => name.Length > LongestName ? name[..(LongestName - 1)] + "…" : name;

    /// <summary>Whether ascending values lie more evenly on a logarithmic axis: its widest gap is no wider.</summary>
    private static bool IsGeometric(double[] values)
    {
        static double WidestGap(double[] places) =>
            places.Zip(places[1..], (left, right) => right - left).Max() / (places[^1] - places[0]);

        return values[0] > 0
            && values[^1] >= LeastLogSpan * values[0]
            && WidestGap([.. values.Select(value => Math.Log(value))]) <= WidestGap(values);
    }
}
