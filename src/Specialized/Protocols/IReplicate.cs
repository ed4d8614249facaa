using Specialized.Simulation;

namespace Specialized.Protocols;

/// <summary>A replicate under way.</summary>
internal interface IReplicate
{
    int Index { get; }

    /// <summary>The wall time that it has taken so far.</summary>
    double Seconds { get; set; }

    bool IsFinished { get; }

    /// <summary>All that it needs to continue, bit for bit.</summary>
    byte[] Checkpoint();

    ReplicateRecord Record(string kernel);
}

/// <summary>What a protocol keeps of one replicate.</summary>
internal interface IObservations
{
    /// <summary>Result folders hold these bytes, so their layout is part of the format.</summary>
    void Write(BinaryWriter writer);
}

/// <summary>All that is kept of a replicate: how it ended, what it cost, and what it observed.</summary>
internal sealed record ReplicateRecord(
    Fate Fate,
    long Generations,
    int Patches,
    string Kernel,
    double Seconds,
    IObservations Observed
);
