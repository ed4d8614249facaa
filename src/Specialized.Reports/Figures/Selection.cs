using Specialized.Reports.Tables;

namespace Specialized.Reports.Figures;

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

        // The classes take turns, for as long as they have members left.
        IEnumerable<int[]> turns = classes
            .SelectMany(members => members.Select((_, round) => (Round: round, Members: members)))
            .OrderBy(turn => turn.Round)
            .Take(most)
            .Select(turn => turn.Members);
        IEnumerable<int> chosen = turns.CountBy(members => members).SelectMany(share => Spread(share.Key, share.Value));
        return [.. chosen.Order().Select(i => all[i])];
    }

    /// <summary>The settings in which a point differs from the others, and its class.</summary>
    public static string Title(PointColumns columns, IEnumerable<Label> labels, WaveClass? known)
    {
        string differences = string.Join(
            ", ",
            labels.Where(label => columns.Headers.Contains(label.Name)).Select(Short)
        );
        string kind = known is { } some ? Text.Kebab(some) : "no class";
        return differences.Length == 0 ? kind : $"{differences} ({kind})";
    }

    private static string Short(Label label) =>
        label switch
        {
            ("model" or "front" or "protocol", string value) => value,
            ("N", ['1', '0', '0', '0', ..] value) when value.TrimEnd('0') == "1" => Text.Invariant(
                $"N=10^{{{value.Length - 1}}}"
            ),
            _ => $"{label.Name}={label.Value}",
        };

    private static IEnumerable<int> Spread(int[] members, int count) =>
        count == 1
            ? [members[members.Length / 2]]
            : Enumerable.Range(0, count).Select(i => members[i * (members.Length - 1) / (count - 1)]);
}
