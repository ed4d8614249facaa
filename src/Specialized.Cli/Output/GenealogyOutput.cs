using System.Text.Json.Nodes;

namespace Specialized.Cli.Output;

/// <summary>What points of the genealogy protocol show, for tables and JSON.</summary>
internal static class GenealogyOutput
{
    public static JsonObject ToJson(PointResult point) =>
        new()
        {
            ["pair_time"] = Json.Estimate(point.Genealogies?.PairTime),
            ["triple_to_pair_ratio"] = Json.Estimate(point.Genealogies?.TripleToPairRatio),
            ["beta_alpha"] = Json.Estimate(point.Genealogies?.BetaAlpha),
            ["site_frequency_spectrum"] = Json.Array(point.Genealogies?.SiteFrequencySpectrum ?? [], Json.Estimate),
            ["merger_position"] = Json.Estimate(point.Genealogies?.MergerPosition),
            ["merger_density"] = Json.Estimate(point.Genealogies?.MergerDensity),
            ["merger_histogram"] = Json.Array(point.Genealogies?.MergerHistogram ?? [], bin => new JsonObject
            {
                ["from"] = bin.From,
                ["to"] = bin.To,
                ["share"] = Json.Estimate(bin.Share),
            }),
            ["class"] = Json.Name(point.Class),
            ["predicted"] = point.Predicted is not { } predicted
                ? null
                : new JsonObject
                {
                    ["is_scaling"] = predicted.IsScaling,
                    ["pair_time"] = Json.Number(point.PredictedPairTime),
                    ["triple_to_pair_ratio"] = Json.Number(point.PredictedTripleToPairRatio),
                    ["beta_alpha"] = Json.Number(point.PredictedBetaAlpha),
                    ["warnings"] = Json.Strings(predicted.Warnings),
                },
        };

    public static string[] Headers(PointColumns columns) =>
        [.. columns.Headers, "class", "", "T₂", "T₃/T₂", "a", "mergers at ζ", "and ρ", ""];

    /// <param name="point">The point.</param>
    /// <param name="cells">What tells it from the others.</param>
    public static IEnumerable<string[]> Rows(PointResult point, IEnumerable<string> cells)
    {
        GenealogyResult? found = point.Genealogies;
        yield return
        [
            .. cells,
            point.Class is { } known ? Text.Kebab(known) : Tables.Missing,
            "measured",
            .. new[]
            {
                found?.PairTime,
                found?.TripleToPairRatio,
                found?.BetaAlpha,
                found?.MergerPosition,
                found?.MergerDensity,
            }.Select(Tables.Cell),
            !point.IsFinished ? "unfinished"
            : point.IsSuspect ? "see warning"
            : "",
        ];
        if (point.Predicted is { } predicted)
        {
            string time =
                predicted.IsScaling && point.PredictedPairTime is not null
                    ? "~" + Tables.Cell(point.PredictedPairTime, 2)
                    : Tables.Cell(point.PredictedPairTime, 4);
            yield return
            [
                .. cells.Select(_ => ""),
                "",
                "predicted",
                time,
                Tables.Cell(point.PredictedTripleToPairRatio, 4),
                Tables.Cell(point.PredictedBetaAlpha, 4),
                "",
                "",
                "",
            ];
        }
    }
}
