using Specialized.Files;
using Specialized.Protocols;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Rates;
using Specialized.Settings;

namespace Specialized.Studies.Storage;

/// <summary>The estimates, exponents and distributions as tidy tables. Nothing in them depends on timing.</summary>
internal sealed class CsvTables(SweepResult result)
{
    public const string Estimates = "estimates";
    public const string ExponentsTable = "exponents";
    public const string KernelsTable = "dispersal_kernels";
    public const string EstimatesName = Estimates + ".csv";
    public const string ExponentsName = ExponentsTable + ".csv";

    // Scripts may read columns by their place, so those of format 1 keep it, and each later setting comes last.
    private static readonly Setting[] LeadingSettings =
    [
        .. PointSettings.OfFormat1.Where(setting => setting.IsAlwaysShown),
    ];
    private static readonly Setting[] OtherSettings =
    [
        .. PointSettings.OfFormat1.Except([PointSettings.Capacity, .. LeadingSettings]),
    ];
    private static readonly Setting[] LaterSettings = [.. PointSettings.All.Except(PointSettings.OfFormat1)];

    private readonly string[] _parameters =
    [
        .. result.Points.SelectMany(point => point.Point.Growth.Parameters.Keys).Distinct(),
    ];
    private readonly string[] _scheduleKeys =
    [
        .. result.Points.SelectMany(point => point.Plan.Schedule.Keys()).Select(key => key.Name).Distinct(),
    ];

    /// <summary>The tables that a run into a folder may write, now or later, whatever the files held.</summary>
    public static IEnumerable<string> Names =>
        [
            EstimatesName,
            ExponentsName,
            KernelsTable + ".csv",
            .. ProtocolRegistry.All.SelectMany(protocol => protocol.DistributionTables).Select(table => $"{table}.csv"),
        ];

    /// <summary>Each table by its name without ".csv", with its rows. The exponents may have none.</summary>
    public IEnumerable<(string Name, IEnumerable<Cell[]> Rows)> Tables()
    {
        yield return (Estimates, result.Points.SelectMany(point => point.Findings.Measurements, EstimateRow));
        var distributions =
            from point in result.Points
            where point.IsSound
            from distribution in point.Findings.Distributions
            group DistributionRows(point, distribution) by distribution.Table;
        foreach (IGrouping<string, IEnumerable<Cell[]>> table in distributions)
        {
            yield return (table.Key, table.SelectMany(rows => rows));
        }

        yield return (
            ExponentsTable,
            result.Exponents.SelectMany(Exponents, (series, row) =>
                ExponentRow(series.Points, row.Values, row.InRange, series.Warnings, row.Capacities)
            )
        );

        DispersalKernel[] listed =
        [
            .. result
                .Points.Select(point => point.Point.DispersalKernel)
                .Distinct()
                .Where(kernel => kernel.ShortName != kernel.ToString()),
        ];
        if (listed.Length > 0)
        {
            yield return (KernelsTable, listed.SelectMany(KernelRows));
        }
    }

    /// <summary>Without exponents their table still has these columns, so that a script can read it.</summary>
    public Cell[] BlankExponent() => ExponentRow(result.Points, Values("", null, null), null, [], []);

    public void Write(StoredFolder folder)
    {
        foreach ((string name, IEnumerable<Cell[]> rows) in Tables())
        {
            bool isBlank = name == ExponentsTable && result.Exponents.Count == 0;
            if (isBlank)
            {
                folder.Publish(ExponentsName, Csv.Of([BlankExponent()]).Split('\n')[0] + "\n");
            }
            else
            {
                folder.Publish(folder[$"{name}.csv"], stream => Csv.Write(stream, rows));
            }
        }
    }

    private static Cell[] Values(string quantity, Estimate? estimate, double? predicted) =>
        [
            new("quantity", quantity),
            new("value", estimate?.Value),
            new("error", estimate?.Error),
            new("predicted", predicted),
        ];

    /// <summary>What the short name of a long list stands for.</summary>
    private static IEnumerable<Cell[]> KernelRows(DispersalKernel kernel) =>
        kernel
            .ToString()
            .Split(',')
            .Select<string, Cell[]>(
                (probability, distance) =>
                    [
                        new("dispersal_kernel", kernel.ShortName),
                        new("distance", distance),
                        new("probability", Numbers.Real(probability, "A probability")),
                    ]
            );

    private static IEnumerable<(Cell[] Values, double? InRange, long[] Capacities)> Exponents(ScalingExponents series)
    {
        // A deterministic front's exponent is that of Λ alone.
        double? shared = series.Points[0].Point.Front == FrontRule.Fluctuating ? series.Predicted : null;
        long[] ofSpeed = series.FittedVelocity is null ? [] : series.CapacitiesOf(RateQuantities.Velocity);
        return
        [
            (
                Values("alpha_d", series.AlphaD, shared),
                series.PredictedAlphaD,
                series.CapacitiesOf(RateQuantities.FrontDiffusion)
            ),
            (
                Values("alpha_h", series.AlphaH, series.Predicted),
                series.PredictedAlphaH,
                series.CapacitiesOf(RateQuantities.DiversityLoss)
            ),
            (
                Values("alpha_v", series.AlphaV, shared),
                series.PredictedAlphaV,
                series.CapacitiesOf(RateQuantities.VelocityShift)
            ),
            (Values("fitted_velocity", series.FittedVelocity, series.Points[0].LatticeVelocity), null, ofSpeed),
            (Values("fitted_alpha_v", series.FittedAlphaV, shared), null, ofSpeed),
        ];
    }

    /// <summary>A cell with the value that these points share. It is empty if that changes with N.</summary>
    private static Cell Shared(string name, IReadOnlyList<PointResult> points, Func<PointPlan, object?> value) =>
        new(name, points.Select(point => value(point.Plan)).Distinct().ToArray() is [var only] ? only : null);

    private static IEnumerable<Cell> Shared(Setting[] settings, IReadOnlyList<PointResult> points) =>
        settings.Select(setting => Shared(setting.Column, points, plan => setting.ShortIn(plan.Point)));

    private static Cell[] Trailing(IReadOnlyList<PointResult> points) =>
        [
            .. Shared(OtherSettings, points),
            Shared("generations", points, plan => plan.Schedule.FixedGenerations),
            Shared("lag_factor", points, plan => plan.LagFactor),
            Shared("precision", points, plan => plan.Precision),
        ];

    private Cell[] Leading(PointResult point, IEnumerable<KeyValuePair<string, double>> parameters)
    {
        Dictionary<string, object?> values = parameters.ToDictionary(
            parameter => parameter.Key,
            parameter => (object?)parameter.Value
        );
        return
        [
            new("model", point.Point.Growth.Model.Name),
            .. _parameters.Select(name => new Cell($"p.{name}", values.GetValueOrDefault(name))),
            .. Shared(LeadingSettings, [point]),
            new("protocol", point.Plan.Protocol.Name),
            new("class", point.Class is { } known ? Text.Kebab(known) : null),
        ];
    }

    private Cell[] Identity(PointResult point)
    {
        Dictionary<string, object?> keys = point.Plan.Schedule.Keys().ToDictionary(key => key.Name, key => key.Value);
        return
        [
            new("point", point.Plan.Id),
            .. Leading(point, point.Point.Growth.Parameters),
            new("capacity", point.Point.Capacity),
            .. _scheduleKeys.Select(name => new Cell(name, keys.GetValueOrDefault(name))),
        ];
    }

    private Cell[] EstimateRow(PointResult point, Measurement measurement) =>
        [
            .. Identity(point),
            .. Values(measurement.Quantity.Key, measurement.Estimate, measurement.Predicted),
            new("predicted_is_scaling", point.Predicted?.IsScaling),
            new("lattice_velocity", point.LatticeVelocity),
            new("patches", point.Patches),
            new("kernel", point.Kernel),
            new("replicates", point.Replicates),
            new("total_generations", point.TotalGenerations),
            new("warnings", string.Join(' ', point.AllWarnings)),
            .. Trailing([point]),
            new("lag", point.Plan.Schedule.Lag),
            new("target_error", point.Plan.Goal.TargetError),
            new("predicted_method", point.Predicted?.Method is { } method ? Text.Kebab(method) : null),
            new("predicted_is_lattice", point.Predicted?.Method is null ? null : point.Predicted.IsLattice),
            new("predicted_accuracy", measurement.Predicted is null ? null : measurement.Accuracy),
            .. Shared(LaterSettings, [point]),
            new("model_title", point.Point.Growth.Model.Title),
            new("failure", point.Failure),
        ];

    private IEnumerable<Cell[]> DistributionRows(PointResult point, Distribution distribution)
    {
        Cell[] before = Identity(point);
        Cell[] after = [.. Trailing([point]), .. Shared(LaterSettings, [point])];
        foreach (Cell[] row in distribution.Rows)
        {
            yield return [.. before, .. row, .. after];
        }
    }

    private Cell[] ExponentRow(
        IReadOnlyList<PointResult> series,
        Cell[] values,
        double? inRange,
        IEnumerable<string> warnings,
        long[] capacities
    ) =>
        [
            .. Leading(series[0], SeriesInCapacity.Parameters(series[0].Plan)),
            .. values,
            new("warnings", string.Join(' ', warnings)),
            .. Trailing(series),
            new("predicted_in_range", inRange),
            .. Shared(LaterSettings, series),
            new("model_title", series[0].Point.Growth.Model.Title),
            new("capacities", string.Join(' ', capacities.Select(capacity => Text.Invariant($"{capacity}")))),
        ];
}
