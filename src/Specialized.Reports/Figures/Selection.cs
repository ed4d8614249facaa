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

    /// <summary>Spread evenly, from the first to the last.</summary>
    public static T[] Evenly<T>(T[] all, int most) => all.Length <= most ? all : [.. Spread(all, most)];

    /// <summary>The settings in which a point differs from the others, and its class.</summary>
    public static string Title(PointColumns columns, IEnumerable<Label> labels, WaveClass? known)
    {
        string differences = Named(labels, columns.Headers);
        string kind = known is { } some ? Text.Kebab(some) : "no class";
        return differences.Length == 0 ? kind : $"{differences} ({kind})";
    }

    /// <summary>Those of a point's labels that have these names.</summary>
    public static string Named(IEnumerable<Label> labels, IReadOnlyList<string> names) =>
        string.Join(", ", labels.Where(label => names.Contains(label.Name)).Select(Short));

    /// <summary>The model and the settings that points share, less those that go without saying.</summary>
    public static string Subject(IEnumerable<IEnumerable<Label>> points)
    {
        Label[]? shared = null;
        foreach (IEnumerable<Label> labels in points)
        {
            shared = [.. shared?.Intersect(labels) ?? labels];
        }

        return string.Join(", ", (shared ?? []).Where(label => !GoesWithoutSaying(label)).Select(Short));
    }

    private static bool GoesWithoutSaying(Label label) =>
        label
            is
                ("protocol" or "precision" or "censuses", _)
                or
                ("front", "fluctuating")
                or
                ("genotypes", _)
                or
                ("offspring", "wright-fisher" or "poisson")
                or
                ("dispersal-kernel", "nearest")
                or
                ("detection-limit", "1")
                or
                ("both-ways", "false");

    private static string Short(Label label) =>
        label switch
        {
            ("model" or "front" or "protocol" or "offspring" or "dispersal-kernel", string value) => value,
            ("N", ['1', '0', '0', '0', ..] value) when value.TrimEnd('0') == "1" => Text.Invariant(
                $"N=10^{{{value.Length - 1}}}"
            ),
            _ => $"{label.Name}={label.Value}",
        };

    private static IEnumerable<T> Spread<T>(T[] members, int count) =>
        count == 1
            ? [members[members.Length / 2]]
            : Enumerable.Range(0, count).Select(i => members[i * (members.Length - 1L) / (count - 1)]);
}
