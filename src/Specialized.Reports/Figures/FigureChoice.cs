namespace Specialized.Reports.Figures;

/// <summary>Finds the figure and the panel that a user asks for.</summary>
internal static class FigureChoice
{
    /// <param name="figures">Those that can be drawn.</param>
    /// <param name="name">By default the first is taken.</param>
    /// <param name="lack">Why there may be none.</param>
    /// <exception cref="BadInputException">There is no such figure.</exception>
    public static Figure Among(IEnumerable<Figure> figures, string? name, string lack)
    {
        Figure first = figures.FirstOrDefault() ?? throw Text.BadInput($"There is nothing to plot. {lack}");
        string chosen = name is null
            ? first.Name
            : Text.Resolve(name, [.. figures.Select(each => each.Name)], "figure");
        return figures.First(figure => figure.Name == chosen);
    }

    /// <summary>The figure with only the panel of this letter or key, or all of it.</summary>
    /// <exception cref="BadInputException">There is no such panel.</exception>
    public static Figure Panel(Figure figure, string? name)
    {
        if (name is null)
        {
            return figure;
        }

        string[] letters = [.. figure.Panels.Select((_, index) => Figure.Letter(index))];
        string chosen = Text.Resolve(
            name,
            [.. letters, .. figure.Panels.Select(panel => panel.Key).OfType<string>()],
            "panel"
        );
        Panel only = figure.Panels.Where((panel, i) => chosen == letters[i] || chosen == panel.Key).First();

        // A quantity that stands alone belongs in the figure's title.
        string title = $"{only.Title}: {char.ToLowerInvariant(figure.Title[0])}{figure.Title[1..]}";
        return only.Key is null
            ? figure with
            {
                Panels = [only],
            }
            : figure with
            {
                Title = title,
                Panels = [only with { Title = "" }],
            };
    }
}
