namespace Specialized.Protocols.Spread;

/// <summary>A point's generations as bytes. These never outlast the process.</summary>
internal static class ShelvedGenerations
{
    public static IReadOnlyList<SpreadGeneration> Of(IReadOnlyList<SpreadGeneration> generations, IShelf shelf) =>
        new ShelvedList<SpreadGeneration>(generations, shelf, Write, Read);

    private static void Write(BinaryWriter writer, SpreadGeneration generation)
    {
        writer.Write(generation.Generation);
        writer.Write(generation.Survivors);
        Estimate?[] estimates =
        [
            generation.Extent,
            generation.ExtentSd,
            generation.EdgeHeterozygosity,
            generation.CoreHeterozygosity,
            generation.Extinction,
            generation.Undetected,
        ];
        foreach (Estimate? estimate in estimates)
        {
            writer.Write(estimate?.Value ?? double.NaN);
            writer.Write(estimate?.Error ?? double.NaN);
        }

        writer.Write(generation.ExtentQuantiles.Count);
        foreach (ExtentQuantile quantile in generation.ExtentQuantiles)
        {
            writer.Write(quantile.Probability);
            writer.Write(quantile.Value);
            writer.Write(quantile.Error ?? double.NaN);
        }
    }

    private static SpreadGeneration Read(BinaryReader reader)
    {
        double? Number() => reader.ReadDouble() is var value && !double.IsNaN(value) ? value : null;
        Estimate? Estimate() => (Number(), Number()) is (double value, var error) ? new(value, error) : null;
        ExtentQuantile Quantile(int _) => new(reader.ReadDouble(), reader.ReadInt32(), Number());
        return new()
        {
            Generation = reader.ReadInt32(),
            Survivors = reader.ReadInt32(),
            Extent = Estimate(),
            ExtentSd = Estimate(),
            EdgeHeterozygosity = Estimate(),
            CoreHeterozygosity = Estimate(),
            Extinction = Estimate() ?? new(double.NaN, null),
            Undetected = Estimate(),
            ExtentQuantiles = [.. Enumerable.Range(0, reader.ReadInt32()).Select(Quantile)],
        };
    }
}
