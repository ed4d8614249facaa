using Specialized.Theory;

namespace Specialized.Protocols;

/// <summary>Draws a protocol's conclusions from the replicates of one point.</summary>
internal interface IEstimator
{
    /// <summary>Takes the next replicate. They come in their order, and none has failed.</summary>
    void Add(IObservations observed);

    /// <summary>What the replicates so far show. With none, every quantity is there without an estimate.</summary>
    Findings Conclude(Expectation theory);

    /// <summary>Whether the replicates so far show that the estimates still change with the lag.</summary>
    bool NeedsLongerLag() => false;

    /// <summary>
    /// How many replicates a relative error seems to need. Only a protocol that takes a target is asked.
    /// </summary>
    double ReplicatesNeeded(double target) => throw new NotSupportedException("This protocol has no target error.");
}
