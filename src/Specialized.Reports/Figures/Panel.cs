using Specialized.Protocols;

namespace Specialized.Reports.Figures;

/// <summary>One plot. Its series are drawn in order, over its bands, and its legend goes below it.</summary>
internal sealed record Panel(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>The key of its quantity, if it shows one. Users choose it by this, or by its letter.</summary>
    public string? Key { get; init; }

    /// <summary>What a legend that serves several panels cannot say: the values that were fitted in this one.</summary>
    public string Remark =>
        string.Join(", ", Series.Where(series => series.Detail.Length > 0).Select(series => series.FullLabel));

    public bool IsEmpty => !Drawn().Any(series => !series.IsVertical);

    /// <summary>The series, less what the axes cannot show.</summary>
    public IReadOnlyList<Series> Drawn() =>
        [.. Series.Select(Visible).Where(series => series.Data.Count > (series.Kind == SeriesKind.Band ? 1 : 0))];

    public AxisRange XRange() =>
        AxisRange.Of(
            X,
            from series in Drawn()
            from datum in series.Data
            from side in new[] { -0.5, 0.5 }
            select datum.X + side * series.Cell.Width
        );

    public AxisRange YRange() =>
        AxisRange.Of(Y, Drawn().SelectMany(series => series.Data.SelectMany(datum => Heights(series, datum))));

    /// <summary>The values that the y axis must reach for a datum.</summary>
    private double[] Heights(Series series, Datum datum)
    {
        if (series.Kind == SeriesKind.Area)
        {
            return [0, datum.Y];
        }

        // On a log axis, a bar that nearly reaches zero would squeeze all else together.
        double error = datum.Error ?? series.Cell.Height / 2;
        return [datum.Y, datum.Y + error, Y.IsLog ? Math.Max(datum.Y - error, datum.Y / 10) : datum.Y - error];
    }

    /// <summary>A band is cut at the ends of the axis.</summary>
    private Series Visible(Series series)
    {
        if (series.Kind != SeriesKind.Band)
        {
            return series with
            {
                Data = [.. series.Data.Where(datum => X.Shows(datum.X) && (series.IsVertical || Y.Shows(datum.Y)))],
            };
        }

        double Clamped(double x) => Math.Clamp(x, X.Min ?? double.NegativeInfinity, X.Max ?? double.PositiveInfinity);
        IEnumerable<Datum> edges = series.Data.Select(edge => edge with { X = Clamped(edge.X) });
        return series with { Data = [.. edges.Where(edge => X.Shows(edge.X)).Distinct()] };
    }
}
