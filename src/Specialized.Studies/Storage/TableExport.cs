using Specialized.Protocols;

namespace Specialized.Studies.Storage;

/// <summary>One table of replicates, for all the points of a folder that have it, as lines of CSV.</summary>
internal static class TableExport
{
    /// <exception cref="BadInputException">A point is not in the folder, or none has such a table.</exception>
    public static IEnumerable<string> Lines(
        FolderReader reader,
        string name,
        IReadOnlyCollection<string>? ids,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<PointResult> all = reader.Results(cancellation).Points;
        if (ids?.Except(all.Select(point => point.Plan.Id)).FirstOrDefault() is string unknown)
        {
            throw Text.BadInput($"The folder has no point '{unknown}'.");
        }

        ILookup<ReplicateTable, PointResult> tables = (
            from point in all
            where ids?.Contains(point.Plan.Id) != false
            from table in point.Plan.Protocol.MoreTables.Prepend(point.Plan.Protocol.Table)
            select (table, point)
        ).ToLookup(pair => pair.table, pair => pair.point);
        IGrouping<ReplicateTable, PointResult>[] named = [.. tables.Where(points => points.Key.Folder == name)];
        if (named.Length == 0)
        {
            string others = string.Join(", ", tables.Select(points => points.Key.Folder).Distinct());
            throw Text.BadInput($"These results have no table '{name}'. They have: {others}.");
        }

        IEnumerable<string> Rows(ReplicateTable table, PointResult point)
        {
            // As in the folder, a short table has no rows for a point at which a replicate failed.
            IEnumerable<IObservations> replicates = table.IsLong || point.IsSound ? reader.Observations(point) : [];
            foreach (string row in TextTable.Rows(table, point.Plan, replicates))
            {
                cancellation.ThrowIfCancellationRequested();
                yield return row;
            }
        }

        return named
            .SelectMany(points => points.SelectMany(point => Rows(points.Key, point)))
            .Prepend(TextTable.Header(named[0].Key));
    }
}
