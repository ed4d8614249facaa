using Specialized.Settings;

namespace Specialized.Studies;

/// <summary>One of several parts of a study, which different processes or machines can run.</summary>
public sealed class Shard
{
    internal const int MostShards = 100_000;

    /// <summary>Part <paramref name="index"/> of <paramref name="count"/>, counted from 0.</summary>
    /// <exception cref="BadInputException">There is no such part.</exception>
    public Shard(int index, int count)
    {
        if (index < 0 || index >= count || count > MostShards)
        {
            throw Unreadable(Text.Invariant($"{index}/{count}"));
        }

        Index = index;
        Count = count;
    }

    /// <summary>Which part it is, counted from 0.</summary>
    public int Index { get; }

    /// <summary>How many parts there are.</summary>
    public int Count { get; }

    /// <summary>Reads "I/K".</summary>
    /// <exception cref="BadInputException">The text names no part.</exception>
    public static Shard Parse(string text) =>
        text.Split('/') is [string index, string count]
            ? new(Numbers.Count(index, "--shard"), Numbers.Count(count, "--shard"))
            : throw Unreadable(text);

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() => Text.Invariant($"{Index}/{Count}");

    private static BadInputException Unreadable(string text) =>
        Text.BadInput($"--shard must be I/K, with I from 0 to K - 1 and K at most {MostShards}, not '{text}'.");
}
