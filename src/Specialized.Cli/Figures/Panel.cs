namespace Specialized.Cli.Figures;

/// <summary>One plot. Its series are drawn in order, over its bands, and its legend goes below it.</summary>
internal sealed record Panel(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    public bool IsEmpty => !Drawn().Any(series => !series.IsVertical);

    /// <summary>The series, less what the axes cannot show.</summary>
    public IReadOnlyList<Series> Drawn() =>
        [.. Series.Select(Visible).Where(series => series.Data.Count > (series.Kind == SeriesKind.Band ? 1 : 0))];

    private Series Visible(Series series) =>
        series with
        {
            Data =
                series.Kind == SeriesKind.Band
                    ?
                    [
                        .. series
                            .Data.Select(edge =>
                                edge with
                                {
                                    X = Math.Clamp(
                                        edge.X,
                                        X.Min ?? double.NegativeInfinity,
                                        X.Max ?? double.PositiveInfinity
                                    ),
                                }
                            )
                            .Where(edge => X.Shows(edge.X))
                            .Distinct(),
                    ]
                    : [.. series.Data.Where(datum => X.Shows(datum.X) && (series.IsVertical || Y.Shows(datum.Y)))],
        };
}
