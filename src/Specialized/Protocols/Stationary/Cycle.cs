using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Stationary;

/// <summary>
/// A cycle of the stationary protocol. It starts with a fresh deal of the genotypes, and is sampled after τ, 2τ and 4τ.
/// </summary>
/// <param name="Lag">τ.</param>
/// <param name="ShortLags">How many samples come before these, after …, τ/4 and τ/2.</param>
internal readonly record struct Cycle(long Lag, int ShortLags)
{
    /// <summary>
    /// Enough to make a replicate's burn-in a small share, and few enough to stop close to the target.
    /// </summary>
    public const int PerReplicate = 16;

    /// <summary>
    /// Whether it is sampled after 3τ too, so that an increment can start at every sample. It then has no short lags.
    /// </summary>
    public bool Overlaps { get; init; }

    /// <summary>
    /// Whether the genotypes last for the whole replicate, with no fresh deal. Their increments can then overlap too.
    /// </summary>
    public bool KeepsLabels { get; init; }

    public long Length => 4 * Lag;

    /// <summary>The samples from one increment's start to the next one's.</summary>
    public int Stride => Overlaps ? 1 : Samples;

    /// <summary>The increments over each lag that a replicate gives.</summary>
    public int Starts => (PerReplicate - 1) * Samples / Stride + 1;

    /// <summary>
    /// The index of the longer of the two lags that give a rate. Where increments overlap, 3τ gives a smaller error
    /// than 4τ.
    /// </summary>
    public int Longer => Overlaps ? Last - 1 : Last;

    /// <summary>The time of a cycle, in lags, in which a leap of the tip counts towards D_f.</summary>
    public int FittedLags => Overlaps ? 4 : 3;

    public int Samples => ShortLags + (Overlaps ? 4 : 3);

    /// <summary>The index of the sample after τ.</summary>
    public int First => ShortLags;

    /// <summary>The index of the sample after 2τ.</summary>
    public int Middle => ShortLags + 1;

    /// <summary>The index of the sample after 4τ.</summary>
    public int Last => Samples - 1;

    /// <summary>The generations from the cycle's start to a sample.</summary>
    public long LagOf(int sample) => Overlaps ? (sample + 1) * Lag : Length >> (Last - sample);

    /// <summary>A replicate's sample times. Each cycle starts at the last sample of the one before.</summary>
    public long[] Times(long start)
    {
        long[] times = new long[1 + PerReplicate * Samples];
        times[0] = start;
        for (int i = 0; i < PerReplicate * Samples; i++)
        {
            times[1 + i] = start + i / Samples * Length + LagOf(i % Samples);
        }

        return times;
    }

    /// <summary>
    /// Increments of at least τ, to fit the wobble to. Those that start at a short lag also serve a front that moves a
    /// whole number of patches in τ, and so shows no wobble at its multiples.
    /// </summary>
    public IEnumerable<Increment> Increments(Samples samples)
    {
        Increment Between(int from, int to) =>
            new(samples.Position[from], samples.Position[to], samples.Times[to] - samples.Times[from]);

        for (int cycle = 0; cycle < PerReplicate; cycle++)
        {
            int start = cycle * Samples;
            int sampled = start + 1;
            yield return Between(start, sampled + First);
            for (int sample = First; sample < Last; sample++)
            {
                yield return Between(sampled + sample, sampled + sample + 1);
            }

            if (ShortLags > 0)
            {
                yield return Between(sampled + cycle % ShortLags, sampled + Middle);
            }
        }
    }
}
