using Specialized.Protocols.Planning;
using Specialized.Simulation;

namespace Specialized.Protocols.Spread;

/// <summary>A row for each generation of each replicate. The extent is −1 where no patch is occupied.</summary>
internal sealed class ExtentTable(CensusTable censuses) : ReplicateTable
{
    public override string Folder => "extents";

    public override bool IsLong => true;

    public override IReadOnlyList<TableColumn> Columns { get; } =
    [
        new("generation", IsWhole: true),
        new("extent", IsWhole: true),
        new("edge_heterozygosity"),
        new("core_heterozygosity"),
        new("undetected"),
    ];

    public override IEnumerable<double[][]> Values(PointPlan plan, IEnumerable<IObservations> replicates)
    {
        bool hasDiversity = plan.Point.Genotypes == 2;
        bool knowsUndetected = SpreadSchedule.Of(plan).KnowsUndetected;
        foreach (Sighting[] seen in replicates.Select(observed => ((ReleaseHistory)observed).Sightings))
        {
            double[][] columns = [.. Columns.Select(_ => new double[seen.Length])];
            for (int t = 0; t < seen.Length; t++)
            {
                columns[0][t] = t;
                columns[1][t] = Math.Max(seen[t].Extent, Sighting.Nobody.Extent);
                columns[2][t] = hasDiversity ? seen[t].Edge : double.NaN;
                columns[3][t] = hasDiversity ? seen[t].Core : double.NaN;
                columns[4][t] = knowsUndetected ? Convert.ToInt32(seen[t].IsUndetected) : double.NaN;
            }

            yield return columns;
        }
    }

    public override IEnumerable<ReplicateRecord> ReadBack(
        PointPlan plan,
        IEnumerable<(int Index, double[][] Values)> replicates,
        PublishedPoint point
    )
    {
        using IEnumerator<ReplicateRecord> censused = censuses
            .ReadBack(plan, point.Rows(censuses), point)
            .GetEnumerator();
        foreach ((int expected, (int index, double[][] values)) in replicates.Index())
        {
            if (
                index != expected
                || values is not [_, var extent, var edge, var core, var undetected]
                || !extent.All(patch => patch is >= -1 and <= SweepPoint.MostPatches)
            )
            {
                yield break;
            }

            Sighting[] sightings =
            [
                .. extent.Select(
                    (patch, t) =>
                        undetected[t] == 1
                            ? Sighting.Undetected
                            : new Sighting((int)patch, (float)edge[t], (float)core[t])
                ),
            ];
            CensusLog own = censused.MoveNext() ? ((ReleaseHistory)censused.Current.Observed).Censuses : [];
            bool isWhole = sightings.Length == SpreadSchedule.Of(plan).Length + 1;
            yield return point.Record(new ReleaseHistory(sightings, own)) with
            {
                Fate = isWhole ? Fate.Running : Fate.Unknown,
            };
        }
    }
}
