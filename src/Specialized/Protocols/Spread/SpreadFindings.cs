namespace Specialized.Protocols.Spread;

/// <summary>What a point's releases show: the last generation as its quantities, and all of them as a table.</summary>
/// <param name="Result">Null if there are none.</param>
/// <param name="Measurements">Its quantities.</param>
internal sealed record SpreadFindings(SpreadResult? Result, IReadOnlyList<Measurement> Measurements)
    : Findings(Measurements)
{
    public const string Table = "spread";

    private static readonly (Quantity Quantity, Func<SpreadGeneration, Estimate?> Of)[] Quantities =
    [
        (new("extent", "extent"), generation => generation.Extent),
        (new("extent_sd", "its sd"), generation => generation.ExtentSd),
        (new("edge_heterozygosity", "H at the edge"), generation => generation.EdgeHeterozygosity),
        (new("core_heterozygosity", "H in the core"), generation => generation.CoreHeterozygosity),
        (new("extinction", "extinction"), generation => generation.Extinction),
    ];

    public static SpreadFindings Of(SpreadResult? result)
    {
        IReadOnlyList<SpreadGeneration> generations = result?.Generations ?? [];
        Measurement[] last =
        [
            .. Quantities.Select(each => new Measurement(
                each.Quantity,
                result is null ? null : each.Of(generations[^1])
            )),
        ];
        return new(result, last)
        {
            Distributions = [new("by_generation", generations, Table, generations.SelectMany(Rows))],
        };
    }

    private static IEnumerable<Cell[]> Rows(SpreadGeneration generation)
    {
        Cell[] Row(string quantity, double? value, double? error) =>
            [
                new("generation", generation.Generation),
                new("quantity", quantity),
                new("value", value),
                new("error", error),
                new("survivors", generation.Survivors),
            ];

        return
        [
            .. Quantities.Select(each =>
                Row(each.Quantity.Key, each.Of(generation)?.Value, each.Of(generation)?.Error)
            ),
            .. generation.ExtentQuantiles.Select(quantile =>
                Row(Text.Invariant($"extent_q{100 * quantile.Probability:0.#}"), quantile.Value, quantile.Error)
            ),
        ];
    }
}
