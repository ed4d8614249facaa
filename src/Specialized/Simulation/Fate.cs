namespace Specialized.Simulation;

/// <summary>Whether a replicate still runs, or why it stopped.</summary>
internal enum Fate
{
    Running,
    Extinct,
    TouchedFrontWall,
    TouchedBackWall,
    RateNotFinite,
    NoCommonAncestor,

    /// <summary>Its series is cut short, and the record of why has been removed.</summary>
    Unknown,
}
