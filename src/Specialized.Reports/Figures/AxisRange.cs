using Specialized.Protocols;

namespace Specialized.Reports.Figures;

/// <summary>The two ends of an axis, as it is drawn.</summary>
internal readonly record struct AxisRange(double Low, double High)
{
    private const double Margin = 0.05;

    /// <summary>An end that is not given lies a little beyond the values.</summary>
    public static AxisRange Of(Axis axis, IEnumerable<double> values)
    {
        double Value(double place) => axis.IsLog ? Math.Pow(10, place) : place;

        double[] places = [.. values.Where(axis.Shows).Select(value => Place(axis, value))];
        double low = axis.Min is double min ? Place(axis, min) : places.DefaultIfEmpty(0).Min();
        double high = axis.Max is double max ? Place(axis, max) : places.DefaultIfEmpty(low + 1).Max();
        if (high - low > 1e-9 * Math.Abs(high))
        {
            double margin = Margin * (high - low);
            return new(axis.Min ?? Value(low - margin), axis.Max ?? Value(high + margin));
        }

        double room = axis.IsLog || low == 0 ? 1 : 2 * Margin * Math.Abs(low);
        return new(axis.Min ?? Value(low - room), Value(low + room));
    }

    /// <summary>In decades, on a logarithmic axis.</summary>
    public double Length(Axis axis) => Place(axis, High) - Place(axis, Low);

    private static double Place(Axis axis, double value) => axis.IsLog ? Math.Log10(value) : value;
}
