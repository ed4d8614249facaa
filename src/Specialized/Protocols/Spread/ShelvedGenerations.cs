using System.Collections;

namespace Specialized.Protocols.Spread;

/// <summary>A point's generations, which are in memory only while someone goes through them.</summary>
internal sealed class ShelvedGenerations : IReadOnlyList<SpreadGeneration>
{
    private readonly Func<byte[]> _fetch;
    private readonly WeakReference<SpreadGeneration[]?> _recent = new(null);

    public ShelvedGenerations(IReadOnlyList<SpreadGeneration> generations, IShelf shelf)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (SpreadGeneration generation in generations)
        {
            Write(writer, generation);
        }

        _fetch = shelf.Put(bytes.ToArray());
        Count = generations.Count;
    }

    public int Count { get; }

    public SpreadGeneration this[int index] => Fetch()[index];

    public IEnumerator<SpreadGeneration> GetEnumerator() => Fetch().AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static void Write(BinaryWriter writer, SpreadGeneration generation)
    {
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

    private static SpreadGeneration Read(BinaryReader reader, int generation)
    {
        double? Number() => reader.ReadDouble() is var value && !double.IsNaN(value) ? value : null;
        Estimate? Estimate() => (Number(), Number()) is (double value, var error) ? new(value, error) : null;
        ExtentQuantile Quantile(int _) => new(reader.ReadDouble(), reader.ReadInt32(), Number());
        return new()
        {
            Generation = generation,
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

    private SpreadGeneration[] Fetch()
    {
        if (!_recent.TryGetTarget(out SpreadGeneration[]? generations))
        {
            using var reader = new BinaryReader(new MemoryStream(_fetch()));
            generations = [.. Enumerable.Range(0, Count).Select(generation => Read(reader, generation))];
            _recent.SetTarget(generations);
        }

        return generations;
    }
}
