using Specialized.Reports.Tables;
using Specialized.Settings.Readings;

namespace Specialized.Reports.Summaries;

/// <summary>Tells a person what the program took their model to mean.</summary>
internal static class ReadBack
{
    /// <summary>A paragraph for the first point of each model. The JSON has one for every point.</summary>
    public static IEnumerable<string> Paragraphs(IEnumerable<(SweepPoint Point, Reading? Reading)> points)
    {
        (SweepPoint Point, Reading? Reading)[] read = [.. points.Where(each => each.Reading is not null)];
        bool areAlike = read.DistinctBy(each => each.Reading?.Words).Count() == 1;
        return read.DistinctBy(each => areAlike ? "" : each.Point.Growth.Model.Name)
            .Select(each =>
                $"{(areAlike ? "The model" : $"The point {Label.Subject(each.Point)}")} in words: {each.Reading?.Words}"
            );
    }

    /// <summary>Ends a page with those.</summary>
    public static TextPage WithReadings(this TextPage page, IEnumerable<(SweepPoint Point, Reading? Reading)> points) =>
        Paragraphs(points).Aggregate(page, (sum, paragraph) => sum.Verbatim("").Sentence(paragraph));

    /// <summary>Its key in the JSON.</summary>
    public sealed record Key(string? Reading);
}
