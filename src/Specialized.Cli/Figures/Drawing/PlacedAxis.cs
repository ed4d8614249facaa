using OxyPlot.Axes;

namespace Specialized.Cli.Figures.Drawing;

/// <summary>An axis with its range and ticks decided. On a log axis, OxyPlot is given the logarithms.</summary>
internal sealed class PlacedAxis : LinearAxis
{
    private readonly Axis _axis;
    private readonly Dictionary<double, string> _labels;
    private readonly double[] _minor;

    public PlacedAxis(Axis axis, AxisPosition position, IEnumerable<double> values)
    {
        _axis = axis;
        (Minimum, Maximum) = Range([.. values.Where(axis.Shows).Select(Place)]);
        (double low, double high) = axis.IsLog ? (Math.Pow(10, Minimum), Math.Pow(10, Maximum)) : (Minimum, Maximum);
        (double Value, string Label)[] Choose(int most) =>
            axis.IsLog ? Ticks.Log(low, high, most) : Ticks.Linear(low, high, most);
        (double Value, string Label)[] ticks = Choose(7);
        for (
            int most = 6;
            most > 2
                && position == AxisPosition.Bottom
                && ticks.Length * (ticks.Max(tick => Lettering.Width(tick.Label, 12)) + 6) > 340;
            most--
        )
        {
            ticks = Choose(most);
        }

        _labels = ticks
            .DistinctBy(tick => Place(tick.Value))
            .ToDictionary(tick => Place(tick.Value), tick => Lettering.Conceal(tick.Label));
        _minor =
            axis.IsLog && Maximum - Minimum < 10
                ? [.. Ticks.Multiples(low, high, [1, 2, 3, 4, 5, 6, 7, 8, 9]).Select(Place)]
                : [];
        Position = position;
        Title = Lettering.Conceal(axis.Title);
        LabelFormatter = value => _labels.GetValueOrDefault(value, "");
        TitleFontSize = 13;
        ClipTitle = false;
        MajorTickSize = 5;
        MinorTickSize = 2.5;
        AxisTitleDistance = position == AxisPosition.Left ? 11 : 6;
    }

    public double LabelWidth =>
        _labels.Values.Select(label => Lettering.Width(Lettering.Reveal(label), 12)).DefaultIfEmpty().Max();

    /// <summary>Where a value goes. What a log axis cannot show goes to its foot.</summary>
    public double Place(double value)
    {
        if (!_axis.IsLog)
        {
            return value;
        }

        return value > 0 ? Math.Log10(value) : Minimum;
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    ) => (majorLabelValues, majorTickValues, minorTickValues) = ([.. _labels.Keys], [.. _labels.Keys], _minor);

    private (double Low, double High) Range(double[] places)
    {
        double low = _axis.Min is double min ? Place(min) : places.DefaultIfEmpty(0).Min();
        double high = _axis.Max is double max ? Place(max) : places.DefaultIfEmpty(low + 1).Max();
        if (high - low > 1e-9 * Math.Abs(high))
        {
            double margin = 0.05 * (high - low);
            return (_axis.Min is null ? low - margin : low, _axis.Max is null ? high + margin : high);
        }

        double room = _axis.IsLog || low == 0 ? 1 : 0.1 * Math.Abs(low);
        return (_axis.Min is null ? low - room : low, low + room);
    }
}
