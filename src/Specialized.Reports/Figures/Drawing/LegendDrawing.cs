using OxyPlot;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>One legend for all panels of a figure, in centred rows below them, where it covers no data.</summary>
internal static class LegendDrawing
{
    private const double Size = 13;
    private const double RowHeight = 20;
    private const double Symbol = 24;
    private const double Gap = 6;

    /// <returns>Where it ends.</returns>
    public static double Draw(Canvas canvas, IEnumerable<Series> keys, double top, double width)
    {
        string LabelOf(Series key) => string.Join(' ', Lettering.Wrap(key.Label, Size, width).Take(1));
        double Room(Series key) => Symbol + Gap + Lettering.Width(LabelOf(key), Size) + Gap;

        List<List<Series>> rows = [];
        foreach (Series key in keys)
        {
            if (rows.Count == 0 || rows[^1].Append(key).Sum(Room) > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(key);
        }

        var plots = new PlotSeries(low: 0, high: 1);
        foreach (List<Series> row in rows)
        {
            double left = (width - row.Sum(Room)) / 2;
            foreach (Series key in row)
            {
                plots.Key(key, "").RenderLegend(canvas, new OxyRect(left, top, Symbol, RowHeight));
                canvas.Label(left + Symbol + Gap, top + RowHeight / 2, LabelOf(key), Size);
                left += Room(key);
            }

            top += RowHeight;
        }

        return top + Gap;
    }
}
