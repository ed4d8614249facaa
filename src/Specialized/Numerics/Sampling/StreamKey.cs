namespace Specialized.Numerics.Sampling;

/// <summary>
/// Names a random stream by what it is for, so that no stream depends on the order or the division of the work.
/// </summary>
internal readonly record struct StreamKey(ulong Value)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    public static StreamKey FromSeed(ulong seed) => new StreamKey(0).With(seed);

    public StreamKey With(ulong word) => new(Mix(Mix(Value + Increment) ^ word));

    // Adding zero turns −0 into +0.
    public StreamKey With(double number) => With(BitConverter.DoubleToUInt64Bits(number + 0.0));

    public StreamKey With(string text) =>
        text.Aggregate(With((ulong)text.Length), (key, letter) => key.With((ulong)letter));

    /// <summary>The key that this word was added to.</summary>
    public StreamKey Without(ulong word) => new(Unmix(Unmix(Value) ^ word) - Increment);

    public StreamKey Without(string text) =>
        text.Reverse().Aggregate(this, (key, letter) => key.Without(letter)).Without((ulong)text.Length);

    /// <summary>The word that turns this key into the next.</summary>
    public ulong WordTo(StreamKey next) => Unmix(next.Value) ^ Mix(Value + Increment);

    /// <summary>Undoes <see cref="Mix"/>. The factors are the inverses of its own, modulo 2⁶⁴.</summary>
    private static ulong Unmix(ulong word)
    {
        word = (word ^ (word >> 31) ^ (word >> 62)) * 0x319642B2D24D8EC3;
        word = (word ^ (word >> 27) ^ (word >> 54)) * 0x96DE1B173F119089;
        return word ^ (word >> 30) ^ (word >> 60);
    }

    /// <summary>The finalizer of SplitMix64 (Steele, Lea and Flood, 2014): a bijection that mixes all bits.</summary>
    private static ulong Mix(ulong word)
    {
        word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
        word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
        return word ^ (word >> 31);
    }
}
