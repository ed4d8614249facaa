using Specialized.Settings;

namespace Specialized.Studies;

/// <summary>Part I of K, counted from 0.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MostShards = 100_000;

    public static Shard Parse(string text, string what) =>
        text.Split('/') is [string index, string count]
        && new Shard(Numbers.Count(index, what), Numbers.Count(count, what))
            is { Index: >= 0, Count: <= MostShards } shard
        && shard.Index < shard.Count
            ? shard
            : throw Text.BadInput(
                $"{what} must be I/K, with I from 0 to K - 1 and K at most {MostShards}, not '{text}'."
            );
}
