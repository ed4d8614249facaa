using Specialized.Reports.Figures;

namespace Specialized.Reports.Paper;

/// <summary>A figure of the paper: the studies that it needs, and how it is drawn from them.</summary>
internal sealed record PaperFigure(
    string Number,
    string Title,
    string[] Studies,
    Func<PaperData, Panel[]> Panels,
    string Caption
)
{
    public static IReadOnlyList<PaperFigure> All { get; } = [.. MainFigures.All, .. SupplementaryFigures.All];

    /// <summary>In the paper's order, and all of them if none is named.</summary>
    public static IReadOnlyList<PaperFigure> Named(IEnumerable<string> names)
    {
        string[] numbers =
        [
            .. names
                .SelectMany(name => name.Split(','))
                .Select(name => Text.Resolve(name, [.. All.Select(figure => figure.Number)], "figure")),
        ];
        return [.. All.Where(figure => numbers.Length == 0 || numbers.Contains(figure.Number))];
    }

    public Figure Draw(PaperData data, bool quick)
    {
        Panel[] panels = Panels(data);
        foreach ((int i, _) in panels.Index().Where(panel => panel.Item.IsEmpty))
        {
            data.Warnings.Add(
                $"figure {Number}: Panel {Figure.Letter(i)} is empty, since its study has no resolved points of "
                    + "the kind that it shows."
            );
        }

        // The mark is in the picture itself, which may travel without the page.
        if (quick && Studies.Length > 0)
        {
            panels[0] = panels[0] with { Title = $"{panels[0].Title} (quick run)" };
        }

        return new Figure($"figure-{Number}", $"Figure {Number}. {Title}", Caption, panels);
    }
}
