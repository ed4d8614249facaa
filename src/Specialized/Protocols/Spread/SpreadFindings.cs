namespace Specialized.Protocols.Spread;

/// <summary>What a point's releases show: the last generation as its quantities, and all of them as a table.</summary>
/// <param name="Result">Null if there are none.</param>
/// <param name="Measurements">Its quantities.</param>
internal sealed record SpreadFindings(SpreadResult? Result, IReadOnlyList<Measurement> Measurements)
    : Findings(Measurements)
{
    public const string Table = "spread";

    private static readonly Quantity Extinction = new("extinction", "extinction");
    private static readonly Quantity Undetected = new("undetected", "alive but undetected");

    private static readonly (Quantity Quantity, Func<SpreadGeneration, Estimate?> Of)[] Quantities =
    [
        (new("extent", "extent"), generation => generation.Extent),
        (new("extent_sd", "its sd"), generation => generation.ExtentSd),
        (new("edge_heterozygosity", "H at the edge"), generation => generation.EdgeHeterozygosity),
        (new("core_heterozygosity", "H in the core"), generation => generation.CoreHeterozygosity),
        (Extinction, generation => generation.Extinction),
        (Undetected, generation => generation.Undetected),
    ];

    /// <summary>The given quantities that are averages over the replicates that survive.</summary>
    public Quantity[] OfSurvivors =>
        [
            .. Measurements
                .Where(measurement => measurement.Estimate is not null)
                .Select(measurement => measurement.Quantity)
                .Except([Extinction, Undetected]),
        ];

    private bool HasLimit { get; init; }

    /// <param name="result">Null if there are no replicates.</param>
    /// <param name="replicates">How many there are.</param>
    /// <param name="hasLimit">Whether anyone can go undetected.</param>
    public static SpreadFindings Of(SpreadResult? result, int replicates, bool hasLimit)
    {
        IReadOnlyList<SpreadGeneration> generations = result?.Generations ?? [];
        Measurement Last(Quantity quantity, Func<SpreadGeneration, Estimate?> of) =>
            new(quantity, result is null ? null : of(generations[^1]))
            {
                IsShown = hasLimit || quantity != Undetected,
                Words = result is null ? null : Counted(quantity, generations[^1], replicates),
            };
        return new(result, [.. Quantities.Select(each => Last(each.Quantity, each.Of))])
        {
            HasLimit = hasLimit,
            Distributions = [ByGeneration(generations, hasLimit)],
        };
    }

    public override Findings Shelved(IShelf shelf)
    {
        if (Result is null)
        {
            return this;
        }

        IReadOnlyList<SpreadGeneration> generations = ShelvedGenerations.Of(Result.Generations, shelf);
        return this with { Result = new(generations), Distributions = [ByGeneration(generations, HasLimit)] };
    }

    private static Distribution ByGeneration(IReadOnlyList<SpreadGeneration> generations, bool hasLimit) =>
        new("by_generation", generations, Table, generations.SelectMany(generation => Rows(generation, hasLimit)));

    /// <summary>A share reads best as the count that it is: "0 of 1000". Null for the other quantities.</summary>
    private static string? Counted(Quantity quantity, SpreadGeneration last, int replicates)
    {
        int unseen = replicates - last.Survivors;
        double? alive = last.Undetected is { } share ? Math.Round(share.Value * replicates) : null;
        if (quantity == Extinction)
        {
            string dead = alive > 0 ? Text.Invariant($" unseen, {unseen - alive} dead") : "";
            return Text.Invariant($"{unseen} of {replicates}{dead}");
        }

        return quantity == Undetected && alive is not null ? Text.Invariant($"{alive} of {replicates}") : null;
    }

    private static IEnumerable<Cell[]> Rows(SpreadGeneration generation, bool hasLimit)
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
            .. Quantities
                .Where(each => hasLimit || each.Quantity != Undetected)
                .Select(each => Row(each.Quantity.Key, each.Of(generation)?.Value, each.Of(generation)?.Error)),
            .. generation.ExtentQuantiles.Select(quantile =>
                Row(Text.Invariant($"extent_q{100 * quantile.Probability:0.#}"), quantile.Value, quantile.Error)
            ),
        ];
    }
}
