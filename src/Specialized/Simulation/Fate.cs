namespace Specialized.Simulation;

/// <summary>
/// Whether a replicate still runs, or why it stopped. Result folders hold the values, so a new one comes last.
/// </summary>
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

    /// <summary>Half of a window that cannot widen has emptied.</summary>
    FellBack,

    NotFixed,

    /// <summary>An individual-based model met a density that its scan had not.</summary>
    OutOfRange,
    TooWide,
}

internal static class Fates
{
    /// <summary>What happened to a replicate that stopped, and what helps.</summary>
    public static string Reason(Fate fate, bool hasFixedWindow) =>
        fate switch
        {
            Fate.Extinct => "the population went extinct.",
            Fate.NoCommonAncestor =>
                "the lineages had not met after hundreds of times the expected wait. The front may be pinned.",
            Fate.NotFixed =>
                "several labels were left after hundreds of times the expected wait. The front may be pinned.",
            Fate.FellBack => "the front fell back or died. N is too small for a steady front.",
            Fate.Unknown => "the front did not last. The reason was in the work folder, and is in estimates.csv.",
            Fate.OutOfRange =>
                "a patch reached a density at which the fecundity is negative, not finite or without bound, "
                    + "or the probability of leaving is outside 0 to 1. Limit the formula with min and max.",
            Fate.TooWide => "the population covered a million patches, which is the limit. Use fewer generations.",
            Fate.RateNotFinite => "the growth rate was not finite at some density.",
            Fate.TouchedFrontWall when hasFixedWindow =>
                "the front touched the window's front wall. Use more patches, or leave their number open.",
            Fate.TouchedBackWall when hasFixedWindow =>
                "the front touched the window's back wall. Use more patches, or leave their number open.",
            _ => "the front fell back or broke up, and touched a wall however far the window was widened. "
                + "N is too small for a steady front.",
        };
}
