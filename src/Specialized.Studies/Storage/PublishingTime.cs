using System.Diagnostics;
using Specialized.Protocols;
using Specialized.Protocols.Planning;

namespace Specialized.Studies.Storage;

/// <summary>
/// How long a point's replicates will take to publish, which a time limit has to leave room for. Some that are stored
/// are written into the void, and that is timed.
/// </summary>
internal sealed class PublishingTime
{
    /// <summary>The real thing also reads each unit again, and waits for the disk.</summary>
    private const double Margin = 1.5;

    private static readonly TimeSpan LongestTrial = TimeSpan.FromSeconds(0.1);

    private readonly Lock _gate = new();
    private readonly Dictionary<string, (int Stored, double SecondsEach)> _trials = [];

    public double Of(StoredFolder folder, PointPlan plan, PointUnits units)
    {
        int stored = units.Count;
        if (!plan.Protocol.Table.IsLong || stored == 0)
        {
            return 0;
        }

        lock (_gate)
        {
            // The first trials also compile the writer, so there is a new one whenever the replicates have doubled.
            if (stored >= 2 * _trials.GetValueOrDefault(plan.Id).Stored)
            {
                _trials[plan.Id] = (stored, SecondsEach(folder, plan, units));
            }

            return Margin * stored * _trials[plan.Id].SecondsEach;
        }
    }

    private static double SecondsEach(StoredFolder folder, PointPlan plan, PointUnits units)
    {
        long started = Stopwatch.GetTimestamp();
        int count = 0;
        IEnumerable<IObservations> Sample()
        {
            for (; Stopwatch.GetElapsedTime(started) < LongestTrial && units.Load(count) is { } record; count++)
            {
                yield return record.Observed;
            }
        }

        new ParquetTable(folder, plan, plan.Protocol.Table).Write(Stream.Null, Sample());
        return count == 0 ? 0 : Stopwatch.GetElapsedTime(started).TotalSeconds / count;
    }
}
