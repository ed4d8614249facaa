using Specialized.Protocols;

namespace Specialized.Reports.Figures;

/// <summary>One plot. Its series are drawn in order, over its bands, and its legend goes below it.</summary>
internal sealed record Panel(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    public bool IsEmpty => !Drawn().Any(series => !series.IsVertical);

    /// <summary>The series, less what the axes cannot show.</summary>
    public IReadOnlyList<Series> Drawn() =>
        [.. Series.Select(Visible).Where(series => series.Data.Count > (series.Kind == SeriesKind.Band ? 1 : 0))];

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
