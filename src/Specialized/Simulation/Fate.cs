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
}
