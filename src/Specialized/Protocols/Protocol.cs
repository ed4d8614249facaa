using Specialized.Settings;

namespace Specialized;

// The values are part of points' ids, so a new protocol comes last.

/// <summary>How a point is measured.</summary>
public enum Protocol
{
    /// <summary>
    /// From short increments of a front that has settled, until a target error is reached. Far cheaper at large N.
    /// </summary>
    Stationary,

    /// <summary>The paper's: many replicates from one start, with fits against time.</summary>
    Ensemble,

    /// <summary>
    /// Each replicate traces a sample of lineages back to their common ancestor. It gives
    /// <see cref="PointResult.Genealogies"/> in place of the rates.
    /// </summary>
    Genealogy,

    /// <summary>
    /// Each replicate labels a front by position, and runs until one label is left. It gives
    /// <see cref="PointResult.Fixations"/> in place of the rates.
    /// </summary>
    Fixation,

    /// <summary>
    /// Each replicate releases a few adults into an empty line. It gives <see cref="PointResult.Spread"/> in place of
    /// the rates.
    /// </summary>
    Spread,
}

public sealed partial record RunOptions
{
    /// <summary>
    /// By default genealogies if <see cref="Sample"/> is given, the ensemble if <see cref="Replicates"/> or
    /// <see cref="Generations"/> is given, and otherwise the stationary protocol.
    /// </summary>
    [Setting(
        "protocol",
        "",
        "[default: genealogy if a sample is given, ensemble if replicates or generations are given, else stationary]"
    )]
    public Protocol? Protocol { get; init; }
}
