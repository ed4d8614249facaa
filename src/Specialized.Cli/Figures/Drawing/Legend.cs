namespace Specialized.Cli.Figures.Drawing;

/// <summary>Rows of entries below a plot, where they cover no data.</summary>
internal sealed class Legend
{
    private const double FontSize = 11.5;
    private const double LineHeight = 17;
    private const double Symbol = 24;
    private const double Gap = 6;

    private readonly List<(Series Series, string[] Lines, double X, double Y)> _entries = [];

    public Legend(IEnumerable<Series> drawn, double room)
    {
        double x = 0;
        double y = 0;
        foreach (
            IGrouping<(string, SeriesKind), Series> alike in drawn
                .Where(series => !string.IsNullOrWhiteSpace(series.Label))
                .GroupBy(series => (series.Label, series.Kind))
        )
        {
            // An entry for several classes takes the colour of none.
            Series series =
                alike.DistinctBy(each => each.Colour).Count() > 1
                    ? alike.First() with
                    {
                        Colour = Palette.Black,
                    }
                    : alike.First();
            string[] lines = Lettering.Wrap(series.Label, FontSize, room - Symbol - Gap);
            double width = Symbol + Gap + lines.Max(line => Lettering.Width(line, FontSize));
            (x, y) = x + width > room ? (0, Height) : (x, y);
            _entries.Add((series, lines, x, y + LineHeight / 2));
            x = x + width + 2 * Gap;
            Height = Math.Max(Height, y + lines.Length * LineHeight);
        }
    }

    public double Height { get; }

    public void Draw(Canvas canvas, double left, double top)
    {
        foreach ((Series series, string[] lines, double across, double down) in _entries)
        {
            double x = left + across;
            double y = top + down;
            Pen pen = new Pen(canvas, series);
            switch (series.Kind)
            {
                case SeriesKind.Points:
                    pen.Mark(new(x + Symbol / 2, y));
                    break;
                case SeriesKind.Area or SeriesKind.Band:
                    pen.Box(x, y - 5, x + Symbol, y + 5);
                    break;
                default:
                    pen.Line([new(x, y), new(x + Symbol, y)]);
                    break;
            }

            foreach ((int i, string line) in lines.Index())
            {
                canvas.Label(x + Symbol + Gap, y + i * LineHeight, line, FontSize);
            }
        }
    }
}
