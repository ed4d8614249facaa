namespace Specialized;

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
}
