namespace Specialized.Protocols;

/// <summary>A replicate under way, of any protocol.</summary>
internal interface IReplicate
{
    int Index { get; }

    double Seconds { get; set; }

    bool IsFinished { get; }

    /// <summary>All that it needs to continue, bit for bit.</summary>
    byte[] Checkpoint();

    ReplicateSeries Series(string kernel);
}
