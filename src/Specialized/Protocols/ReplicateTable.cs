using Specialized.Protocols.Planning;
using Specialized.Simulation;

namespace Specialized.Protocols;

/// <summary>
/// How a protocol's replicates are published: as named columns, with a stretch of rows for each replicate. They can be
/// read back from there, for a report on a folder whose work has been removed.
/// </summary>
internal abstract class ReplicateTable
{
    /// <summary>The folder, within a result folder, that gets a file for each point.</summary>
    public abstract string Folder { get; }

    /// <summary>
    /// Whether it is long enough to need Parquet. If not it is CSV, and is written only if no replicate failed.
    /// </summary>
    public virtual bool IsLong => false;

    /// <summary>Those after the point and the replicate.</summary>
    public abstract IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>For each replicate, the values of each column. NaN stands for an empty cell.</summary>
    public abstract IEnumerable<double[][]> Values(PointPlan plan, IEnumerable<IObservations> replicates);

    /// <summary>The same replicates in the formats of other programs: each file's ending, and its lines.</summary>
    public virtual IEnumerable<(string Ending, IEnumerable<string> Lines)> Exports(
        IEnumerable<IObservations> replicates
    ) => [];

    /// <summary>The replicates in their order, as far as the table holds them whole.</summary>
    /// <param name="plan">The point.</param>
    /// <param name="replicates">Those that have any rows. A column that the file lacks is all NaN.</param>
    /// <param name="point">What the table of estimates says of the point.</param>
    public abstract IEnumerable<ReplicateRecord> ReadBack(
        PointPlan plan,
        IEnumerable<(int Index, double[][] Values)> replicates,
        PublishedPoint point
    );

    /// <summary>The predicted Λ, from the predictions that the table of estimates has for its quantities.</summary>
    public virtual double? DiversityLoss(Func<Quantity, double?> predicted) => null;
}

internal sealed record TableColumn(string Name, bool IsWhole = false);

/// <summary>What is known of a point's replicates beyond their own table.</summary>
/// <param name="MeanGenerations">The generations of a replicate.</param>
/// <param name="Patches">The widest window.</param>
/// <param name="Kernel">The kernel.</param>
/// <param name="Warnings">All its warnings.</param>
internal sealed record PublishedPoint(long MeanGenerations, int Patches, string Kernel, string Warnings)
{
    /// <summary>How the warning starts that a point gets if a replicate failed.</summary>
    public const string Voided = "Nothing is estimated";

    /// <summary>Reads another of the protocol's tables.</summary>
    public Func<ReplicateTable, IEnumerable<(int Index, double[][] Values)>> Rows { get; init; } = _ => [];

    public bool WasWarned(string words) => Warnings.Contains(words, StringComparison.Ordinal);

    public ReplicateRecord Record(IObservations observed) =>
        new(Fate.Running, MeanGenerations, Patches, Kernel, Seconds: 0, observed);
}
