namespace Specialized.Sampling;

/// <summary>Names a random stream by what it is for, so that no stream depends on the order or the division of the work.</summary>
internal readonly record struct StreamKey(ulong Value)
{
    public static StreamKey FromSeed(ulong seed) => new StreamKey(0).With(seed);

    public StreamKey With(ulong word) => new(Mix(Mix(Value + 0x9E3779B97F4A7C15) ^ word));

    // Adding zero turns −0 into +0.
    public StreamKey With(double number) => With(BitConverter.DoubleToUInt64Bits(number + 0.0));

    public StreamKey With(string text) => text.Aggregate(With((ulong)text.Length), (key, letter) => key.With((ulong)letter));

    /// <summary>The finalizer of SplitMix64 (Steele, Lea and Flood, 2014): a bijection that mixes all bits.</summary>
    private static ulong Mix(ulong word)
    {
        word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
        word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
        return word ^ (word >> 31);
    }
}
