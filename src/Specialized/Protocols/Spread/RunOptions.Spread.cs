using Specialized.Models;
using Specialized.Settings;

namespace Specialized;

public sealed partial record RunOptions
{
    /// <summary>How many individuals make a patch count as occupied in a release: 1 by default.</summary>
    [Setting(
        "detection_limit",
        "n[,n…]",
        "How many individuals make a patch count as occupied. [default: 1]",
        TakesList = true,
        Least = 1,
        Most = Limits.MaxCapacity
    )]
    public long? DetectionLimit { get; init; }

    /// <summary>Whether a release goes into an open line, and not next to a wall.</summary>
    [Setting(
        "both_ways",
        "",
        "Release into an open line. The extent is then the furthest patch on either side.",
        Noun = "open line"
    )]
    public bool? BothWays { get; init; }

    /// <summary>The first so many replicates of a release store every census.</summary>
    [Setting(
        "censuses",
        "R|all",
        "Store every census of the first R replicates in the result folder. [default: a few, for the picture]",
        Noun = "number of replicates with censuses",
        Least = 1,
        Most = MostReplicates,
        WordForMost = "all"
    )]
    public int? Censuses { get; init; }
}
