using Specialized.Protocols.Planning;

namespace Specialized.Protocols.Fixation;

/// <summary>A row for each replicate: which label won, where it had started, and how long that took.</summary>
internal sealed class WinnerTable : ReplicateTable
{
    public override string Folder => "winners";

    public override IReadOnlyList<TableColumn> Columns { get; } =
    [new("label", IsWhole: true), new("position"), new("generations", IsWhole: true), new("velocity")];

    public override IEnumerable<double[][]> Values(PointPlan plan, IEnumerable<IObservations> replicates)
    {
        FixationSchedule schedule = FixationSchedule.Of(plan);
        foreach (Winner winner in replicates.Cast<Winner>())
        {
            yield return
            [
                [winner.Label],
                [schedule.Middle(winner.Label)],
                [winner.Wait],
                [winner.Velocity],
            ];
        }
    }

    public override IEnumerable<ReplicateRecord> ReadBack(
        PointPlan plan,
        IEnumerable<(int Index, double[][] Values)> replicates,
        PublishedPoint point
    )
    {
        int width = FixationSchedule.Of(plan).LabelWidth;
        bool IsLabel(double label) => double.IsInteger(label) && Math.Abs(label) * width <= SweepPoint.MostPatches;
        foreach ((_, double[][] values) in replicates)
        {
            if (values is not [[double label], _, [double wait], [double velocity]] || !IsLabel(label))
            {
                yield break;
            }

            yield return point.Record(new Winner((int)label, wait, velocity));
        }
    }
}
