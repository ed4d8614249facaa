using System.Globalization;
using OxyPlot.Axes;
using Axis = Specialized.Protocols.Axis;
using PlotAxis = OxyPlot.Axes.Axis;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>OxyPlot's axes, with numbers set as a journal would.</summary>
internal static class PlotAxes
{
    private const double TitleSize = 13;

    // Outside this range a label gets a power of ten.
    private const double SmallestPlain = 2e-3;
    private const double LargestPlain = 1e5;
    private const double LargestPlainDecade = 1e4;

    private const int MostIntervals = 6;

    /// <summary>The pixels that a label gets along the axis: more for a row of numbers than for a column.</summary>
    private const double RowSpacing = 62;

    private const double ColumnSpacing = 38;

    public static PlotAxis Of(Axis axis, AxisPosition position, AxisRange range)
    {
        (double low, double high) = range;

        PlotAxis placed = axis.IsLog ? new DecadeAxis() : new LinearAxis();
        placed.Position = position;
        placed.Minimum = low;
        placed.Maximum = high;
        placed.Title = Lettering.Conceal(axis.Title);
        placed.TitleFontSize = TitleSize;
        placed.ClipTitle = false;
        placed.MajorTickSize = 5;
        placed.MinorTickSize = axis.IsLog ? 2.5 : 0;
        placed.AxisTitleDistance = position == AxisPosition.Left ? 11 : 6;
        placed.IntervalLength = position == AxisPosition.Left ? ColumnSpacing : RowSpacing;
        placed.LabelFormatter = value => Lettering.Conceal(LabelOf(value, axis, range));
        if (axis.Names.Count > 0)
        {
            placed.MajorStep = placed.MinorStep = 1;
        }

        return placed;
    }

    /// <summary>The values that are labelled, for a drawing whose size is not known.</summary>
    public static IEnumerable<double> Ticks(Axis axis, AxisRange range)
    {
        if (axis.Names.Count > 0)
        {
            return axis.Names.Select((_, place) => (double)place);
        }

        if (axis.IsLog)
        {
            Of(axis, AxisPosition.Left, range).GetTickValues(out IList<double> labelled, out _, out _);
            return labelled;
        }

        double least = range.Length(axis) / MostIntervals;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double[] steps = [unit, 2 * unit, 5 * unit];
        return AxisUtilities.CreateTickValues(
            range.Low,
            range.High,
            steps.FirstOrDefault(step => step >= least, 10 * unit)
        );
    }

    public static string LabelOf(double value, Axis axis, AxisRange range)
    {
        if (axis.Names.Count > 0)
        {
            return axis.Names[(int)Math.Round(value)];
        }

        // Within a factor of three a logarithmic axis has no round values of its own, and is marked like a linear one.
        (double low, double high) = range;
        bool isPlain =
            axis.IsLog && high > 3 * low
                ? low >= SmallestPlain && high < LargestPlainDecade
                : Math.Max(Math.Abs(low), Math.Abs(high)) is >= SmallestPlain and < LargestPlain;
        return isPlain || value == 0 ? Plain(value) : Scientific(value);
    }

    public static string Plain(double value) =>
        (Text.Rounded(value, 12) + 0.0).ToString("0.############", CultureInfo.InvariantCulture).Replace('-', '−');

    public static string Scientific(double value)
    {
        string[] parts = value.ToString("0.##########e0", CultureInfo.InvariantCulture).Replace('-', '−').Split('e');
        return parts[0] == "1" ? $"10^{{{parts[1]}}}" : $"{parts[0]}×10^{{{parts[1]}}}";
    }

    /// <summary>
    /// OxyPlot labels a short logarithmic axis unevenly, or not at all. This one has its decades, or 1, 2 and 5 if
    /// there is only one, and otherwise evenly spaced values.
    /// </summary>
    private sealed class DecadeAxis : LogarithmicAxis
    {
        private const int MostDecades = 8;

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            double[] decades = Multiples([1]);
            double[] between = Multiples([1, 2, 5]);
            int stride = decades.Length / (MostDecades + 1) + 1;
            majorLabelValues = (decades.Length, between.Length) switch
            {
                (>= 2, _) => [.. decades.Where(value => Math.Round(Math.Log10(value)) % stride == 0)],
                (_, >= 3) => between,
                _ => AxisUtilities.CreateTickValues(Minimum, Maximum, CalculateStep()),
            };
            majorTickValues = majorLabelValues;
            minorTickValues = stride == 1 ? Multiples([1, 2, 3, 4, 5, 6, 7, 8, 9]) : [];
        }

        /// <summary>A round step that gives from two to five labels.</summary>
        private double CalculateStep()
        {
            double unit = Math.Pow(10, Math.Floor(Math.Log10((Maximum - Minimum) / 2)));
            double[] steps = [5 * unit, 2 * unit, unit];
            return steps.First(step => 2 * step <= Maximum - Minimum || step == unit);
        }

        private double[] Multiples(int[] factors)
        {
            int first = (int)Math.Floor(Math.Log10(Minimum));
            int last = (int)Math.Ceiling(Math.Log10(Maximum));
            return
            [
                .. from power in Enumerable.Range(first, last - first + 1)
                from factor in factors
                let value = factor * Math.Pow(10, power)
                where value >= Minimum * (1 - 1e-9) && value <= Maximum * (1 + 1e-9)
                select value,
            ];
        }
    }
}
