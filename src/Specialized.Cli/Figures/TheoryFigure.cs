using Specialized.Cli.Commands;
using Specialized.Cli.Output;
using Specialized.Theory;

namespace Specialized.Cli.Figures;

/// <summary>What <c>theory --plot</c> draws.</summary>
internal static class TheoryFigure
{
    public static Figure Of(IReadOnlyList<TheoryPoint> points, Action<string> warn)
    {
        var columns = new PointColumns(points.Select(Describe));
        Panel[] panels =
        [
            .. from point in Selection.Few(points, Figure.MostPanels, point => point.Wave?.Class)
            let wave = point.RequireWave()
            let label = Selection.Label(columns, Describe(point), wave.Class)
            select ProfilePanel.Of(
                points.Count == 1 ? $"{columns.Heading} ({label})" : label,
                wave.Class,
                ProfileSketch.Of(wave, point.Ancestry)
            ),
        ];
        if (panels.Length < points.Count)
        {
            warn(
                Text.Invariant(
                    $"The plot shows {panels.Length} of the {points.Count} points: "
                        + $"{string.Join("; ", panels.Select(panel => Markup.Plain(panel.Title)))}."
                )
            );
        }

        return new("profiles", $"Profiles and foci: {columns.Heading}", ProfilePanel.Caption, panels);
    }

    private static IEnumerable<(string, string)> Describe(TheoryPoint point) =>
        [
            .. PointColumns.Describe(point.Point.Growth),
            ("migration", Text.Invariant($"{point.Point.Migration}")),
            ("N", Text.Invariant($"{point.Point.Capacity}")),
        ];
}
