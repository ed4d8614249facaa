using Specialized.Cli.Output;

namespace Specialized.Cli.Figures;

/// <summary>Picks a legible few of many points, and names them.</summary>
internal static class Selection
{
    /// <summary>Each class gets a share, spread evenly over its members. They keep their order.</summary>
    public static T[] Few<T>(IReadOnlyList<T> all, int most, Func<T, WaveClass?> classOf)
    {
        int[][] classes =
        [
            .. Enumerable.Range(0, all.Count).GroupBy(i => classOf(all[i])).Select(members => members.ToArray()),
        ];
        int[] turns =
        [
            .. classes
                .SelectMany((members, c) => members.Select((_, rank) => (Rank: rank, Class: c)))
                .OrderBy(turn => turn.Rank)
                .Take(most)
                .Select(turn => turn.Class),
        ];
        return
        [
            .. turns
                .CountBy(c => c)
                .SelectMany(share => Spread(classes[share.Key], share.Value))
                .Order()
                .Select(i => all[i]),
        ];
    }

    /// <summary>The settings in which a point differs from the others, and its class.</summary>
    public static string Label(
        PointColumns columns,
        IEnumerable<(string Name, string Value)> settings,
        WaveClass? known
    )
    {
        string differences = string.Join(
            ", ",
            settings
                .Where(setting => columns.Headers.Contains(setting.Name))
                .Select(setting =>
                    setting switch
                    {
                        ("model" or "front" or "protocol", string value) => value,
                        ("N", ['1', '0', '0', '0', ..] value) when value.TrimEnd('0') == "1" => Text.Invariant(
                            $"N=10^{{{value.Length - 1}}}"
                        ),
                        _ => $"{setting.Name}={setting.Value}",
                    }
                )
        );
        string kind = known is { } some ? Text.Kebab(some) : "no class";
        return differences.Length == 0 ? kind : $"{differences} ({kind})";
    }

    private static IEnumerable<int> Spread(int[] members, int count) =>
        count == 1
            ? [members[members.Length / 2]]
            : Enumerable.Range(0, count).Select(i => members[i * (members.Length - 1) / (count - 1)]);
}
