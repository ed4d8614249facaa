using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Spread;

/// <summary>A row for each patch that has anyone, in each census of the first replicates.</summary>
internal sealed class CensusTable : ReplicateTable
{
    public override string Folder => "censuses";

    public override bool IsLong => true;

    public override IReadOnlyList<TableColumn> Columns { get; } =
    [
        new("generation", IsWhole: true),
        new("patch", IsWhole: true),
        new("count", IsWhole: true),
        new("first_genotype", IsWhole: true),
    ];

    public override IEnumerable<double[][]> Values(PointPlan plan, IEnumerable<IObservations> replicates)
    {
        foreach (
            CensusLog log in replicates
                .Take(SpreadSchedule.Of(plan).Censused)
                .Select(observed => ((ReleaseHistory)observed).Censuses)
        )
        {
            double[][] columns = [.. Columns.Select(_ => new double[log.Count])];
            foreach ((int i, PatchCensus row) in log.Index())
            {
                columns[0][i] = row.Generation;
                columns[1][i] = row.Patch;
                columns[2][i] = row.First + row.Second;
                columns[3][i] = row.First;
            }

            yield return columns;
        }
    }

    /// <summary>The histories have only their censuses.</summary>
    public override IEnumerable<ReplicateRecord> ReadBack(
        PointPlan plan,
        IEnumerable<(int Index, double[][] Values)> replicates,
        PublishedPoint point
    )
    {
        foreach ((int expected, (int index, double[][] values)) in replicates.Index())
        {
            if (
                index != expected
                || values is not [var generation, var patch, var count, var first]
                || values.Any(column => column.Any(double.IsNaN))
            )
            {
                yield break;
            }

            PatchCensus Row(double time, int i) => new((int)time, (int)patch[i], first[i], count[i] - first[i]);
            yield return point.Record(new ReleaseHistory([], [.. generation.Select(Row)]));
        }
    }
}
