using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Scheduling;
using Specialized.Theory;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace Specialized.Studies.Storage;

/// <summary>
/// Replicates and theory read back from a folder's published tables, for when its work folder has been removed.
/// These files have no checksums, so they are reported on, but no run is continued from them.
/// </summary>
internal sealed class PublishedResults(StoredFolder folder, Action<string> warn)
{
    private const string Cure = "Repeat the command that made the folder, which writes the file again.";

    private readonly Lazy<ILookup<string, Row>> _estimates = new(() =>
        Csv.Read(folder[CsvTables.EstimatesName], damage => warn($"{damage} {Cure}"))
            .ToLookup(row => row.GetValueOrDefault("point", ""))
    );

    /// <summary>What was published of a point, at the lag that its run went on to.</summary>
    public PointTally Tally(PointPlan plan)
    {
        var unknown = new EarlierLags(plan.Schedule.Lag ?? 0, Generations: 0, Seconds: 0, Measurements: []);
        while (plan.Schedule.Lag < Number(plan, "lag") && plan.Lengthened(unknown) is { } longer)
        {
            plan = longer;
        }

        return PointTally.Of(plan, Replicates(plan));
    }

    /// <summary>A point's replicates in their order, as far as they were published.</summary>
    public IEnumerable<ReplicateRecord> Replicates(PointPlan plan)
    {
        ReplicateTable table = plan.Protocol.Table;
        var point = new PublishedPoint(
            MeanGenerations: (long)(Number(plan, "total_generations") / Math.Max(Listed(plan), 1)),
            Patches: (int)Number(plan, "patches"),
            Kernel: Cell(plan, "kernel") ?? plan.Precision,
            Warnings: Cell(plan, "warnings") ?? ""
        )
        {
            Rows = other => new ParquetTable(folder, plan, other).Read(),
        };
        return table.ReadBack(
            plan,
            table.IsLong ? point.Rows(table) : new TextTable(folder, plan).Read(damage => warn($"{damage} {Cure}")),
            point
        );
    }

    /// <summary>
    /// The theory as far as the tables have it, for a point whose own file of it is lost. Null if the tables lack the
    /// point.
    /// </summary>
    public Expectation? Theory(PointPlan plan)
    {
        if (Rows(plan).FirstOrDefault() is not { } first)
        {
            return null;
        }

        double? Predicted(Quantity quantity) =>
            Rows(plan)
                .Where(row => row.GetValueOrDefault("quantity") == quantity.Key)
                .Select(row => Csv.Number(row, "predicted"))
                .FirstOrDefault();
        var rates = new Prediction
        {
            IsScaling = Cell(plan, "predicted_is_scaling") != "FALSE",
            VelocityShift = Predicted(RateQuantities.VelocityShift),
            FrontDiffusion = Predicted(RateQuantities.FrontDiffusion),
            DiversityLoss = plan.Protocol.Table.DiversityLoss(Predicted),
        };

        // Later formats say how a prediction was made.
        bool isOfFormat1 =
            Cell(plan, "predicted_method") is null
            || (Cell(plan, "predicted_method") is "" && rates.DiversityLoss is not null);

        // The tables lack the exponent and v/v_F. The plan's k and q give them to about a percent.
        double k = plan.Facts.K;
        double q = plan.Facts.Q;
        WaveClass? known = Cell(plan, "class") is { Length: > 0 } name ? Text.Choice<WaveClass>(name, "class") : null;
        double? exponent = known is { } some ? LeadingEdge.Exponent(some, k, q, plan.Point.Front) : null;
        double? ratio = q > 0 ? (k + q) / (2 * Math.Sqrt(k * q)) : null;
        return new Expectation(known, exponent, ratio, Csv.Number(first, "lattice_velocity"), rates, [])
        {
            Edition = isOfFormat1 ? null : "",
        };
    }

    /// <summary>How many replicates the tables say that a point has.</summary>
    public int Listed(PointPlan plan) => (int)Number(plan, "replicates");

    private IEnumerable<Row> Rows(PointPlan plan) => _estimates.Value[plan.Id];

    private string? Cell(PointPlan plan, string column) => Rows(plan).FirstOrDefault()?.GetValueOrDefault(column);

    private double Number(PointPlan plan, string column) => Rows(plan).Max(row => Csv.Number(row, column)) ?? 0;
}
