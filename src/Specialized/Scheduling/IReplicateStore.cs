using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Scheduling;

/// <summary>Keeps work so that it is done only once. It is called from many threads.</summary>
internal interface IReplicateStore
{
    /// <summary>How often work is to be made durable.</summary>
    TimeSpan Interval { get; }

    /// <summary>Tells the user of a fault in storing that does not end the run.</summary>
    void Warn(string message);

    ReplicateRecord? Load(PointPlan plan, int replicate);

    /// <summary>The replicate is durable after the next <see cref="Commit"/>.</summary>
    void Add(PointPlan plan, int replicate, ReplicateRecord record);

    void Commit();

    byte[]? LoadCheckpoint(PointPlan plan, int replicate);

    void SaveCheckpoint(PointPlan plan, int replicate, byte[] state);

    Expectation? LoadExpectation(PointPlan plan);

    void SaveExpectation(PointPlan plan, Expectation expectation);

    /// <summary>This run adds no more to these replicates.</summary>
    void Close(PointPlan plan);

    /// <summary>About how long it would now take to <see cref="Publish"/> a point's replicates.</summary>
    double SecondsToPublish(PointPlan plan);

    /// <summary>Writes the replicates behind a result where users read them.</summary>
    void Publish(PointResult result);
}
