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
        double Diversity(float value) => plan.Point.Genotypes == 2 ? value : double.NaN;
        bool isKnown = SpreadSchedule.Of(plan).KnowsUndetected;
        double Undetected(Sighting sighting) => isKnown ? Convert.ToInt32(sighting.IsUndetected) : double.NaN;
        foreach (Sighting[] seen in replicates.Select(observed => ((ReleaseHistory)observed).Sightings))
        {
            yield return
            [
                [.. seen.Select((_, generation) => (double)generation)],
                Array.ConvertAll(seen, sighting => (double)Math.Max(sighting.Extent, Sighting.Nobody.Extent)),
                Array.ConvertAll(seen, sighting => Diversity(sighting.Edge)),
                Array.ConvertAll(seen, sighting => Diversity(sighting.Core)),
                Array.ConvertAll(seen, Undetected),
            ];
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
            PatchCensus[] own = censused.MoveNext() ? ((ReleaseHistory)censused.Current.Observed).Censuses : [];
            bool isWhole = sightings.Length == SpreadSchedule.Of(plan).Length + 1;
            yield return point.Record(new ReleaseHistory(sightings, own)) with
            {
                Fate = isWhole ? Fate.Running : Fate.Unknown,
            };
        }
    }
}
