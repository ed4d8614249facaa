using Specialized.Numerics.Sampling;
using Specialized.Protocols.Planning;
using Specialized.Simulation;

namespace Specialized.Protocols;

/// <summary>
/// The times and sizes that a protocol has planned for a point. The properties that can be set are stored in the
/// manifest under their own names, so they are part of its format.
/// </summary>
internal abstract record Schedule
{
    /// <summary>The generations of every replicate, if the user can set them.</summary>
    public virtual long? FixedGenerations => null;

    /// <summary>τ, if the protocol has a lag, and so a lag factor.</summary>
    public virtual long? Lag => null;

    /// <summary>
    /// The options that tell its points apart. They are whole numbers or truth values, and enter a point's id.
    /// </summary>
    public virtual IEnumerable<Cell> Keys() => [];

    /// <summary>Those of them that a table names.</summary>
    public virtual IEnumerable<Cell> ShownKeys() => Keys();

    /// <summary>What else the JSON says of it.</summary>
    public virtual IEnumerable<Cell> Details() => [];

    /// <summary>The most generations that a replicate takes, or the usual number if there is no limit.</summary>
    public abstract long Generations(FrontFacts facts);

    /// <summary>The schedule to go on with if the lag proves too short. Null if the protocol has none.</summary>
    public virtual Schedule? Lengthened() => null;

    /// <summary>The key of its replicates' random streams, from that of the point.</summary>
    public abstract StreamKey Streams(StreamKey point);

    /// <summary>The numbers that the replicates depend on, for <see cref="PointPlan.Layout"/>.</summary>
    public abstract double[] Layout();

    /// <summary>Whether a stored one can be run.</summary>
    public abstract bool IsSound();

    /// <summary>Whether <see cref="FixedGenerations"/> is what this front gets by default.</summary>
    public virtual bool HasUsualLength(Habitat habitat) => true;

    /// <summary>The same, as far as the rounded facts of format 1 tell.</summary>
    public virtual bool HadUsualLength(long capacity, FrontFacts facts) => true;
}
