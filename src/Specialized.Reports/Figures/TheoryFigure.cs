using Specialized.Reports.Tables;
using Specialized.Theory;

namespace Specialized.Reports.Figures;

/// <summary>The profiles of a few points of the theory.</summary>
internal static class TheoryFigure
{
    public static Figure Of(IReadOnlyList<TheoryAtPoint> points, Action<string> warn)
    {
        var columns = new PointColumns(points.Select(point => Label.OfWave(point.Point)));
        Panel Draw(TheoryAtPoint point)
        {
            TravellingWave wave = point.RequireWave();
            string title = Selection.Title(columns, Label.OfWave(point.Point), wave.Class);
            return ProfilePanel.Of(
                points.Count == 1 ? $"{columns.Heading} ({title})" : title,
                wave.Class,
                ProfileSketch.Of(wave, point.Ancestry)
            );
        }

        Panel[] panels = [.. Selection.Few(points, Figure.MostCompared, point => point.Wave?.Class).Select(Draw)];
        if (panels.Length < points.Count)
        {
            string titles = string.Join("; ", panels.Select(panel => Markup.Plain(panel.Title)));
            warn(Text.Invariant($"The plot shows {panels.Length} of the {points.Count} points: {titles}."));
        }

        return new("profiles", $"Profiles and foci: {columns.Heading}", ProfilePanel.Caption, panels);
    }
}
