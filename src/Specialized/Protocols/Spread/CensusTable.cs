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
            PatchCensus[] rows in replicates
                .Take(SpreadSchedule.Of(plan).Censused)
                .Select(observed => ((ReleaseHistory)observed).Censuses)
        )
        {
            yield return
            [
                Array.ConvertAll(rows, row => (double)row.Generation),
                Array.ConvertAll(rows, row => (double)row.Patch),
                Array.ConvertAll(rows, row => row.First + row.Second),
                Array.ConvertAll(rows, row => row.First),
            ];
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
