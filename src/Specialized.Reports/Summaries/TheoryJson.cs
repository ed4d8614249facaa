using Specialized.Settings.Readings;
using Specialized.Theory;

namespace Specialized.Reports.Summaries;

/// <summary>The records of the theory's JSON.</summary>
internal static class TheoryJson
{
    public static object Of(IEnumerable<TheoryAtPoint> points, Dictionary<SweepPoint, Reading> readings) =>
        new Document(points.Select(point => Of(point, readings[point.Point])));

    public static object Of(WaveEdge? edge) =>
        new Lattice(
            edge?.Class,
            edge?.Velocity,
            edge?.FisherVelocity,
            edge?.Velocity / edge?.FisherVelocity,
            edge?.K,
            edge?.Q,
            edge?.Alpha
        );

    private static object Of(TheoryAtPoint point, Reading reading)
    {
        TravellingWave? wave = point.Wave;
        WaveEdge? edge = point.Edge;
        var continuum = new Continuum(
            edge?.Class,
            point.AlleeEffect,
            point.BulkDensity,
            edge?.Velocity,
            edge?.FisherVelocity,
            edge?.Velocity / edge?.FisherVelocity,
            edge?.K,
            edge?.Q,
            wave?.BulkDecay,
            edge?.Alpha,
            wave?.AlphaDeterministic,
            wave?.AlphaCutoff
        );
        var details = new Details(
            point.Continuum.MigrationDiffusion,
            point.Cutoff,
            point.CutoffShift,
            new Foci(point.Ancestry?.GrowthFocus, point.Ancestry?.AncestryFocus, point.Ancestry?.DiversityFocus),
            new Relaxation(
                point.Relaxation?.DiscreteRates ?? [],
                point.Relaxation?.ContinuumEdge,
                point.Relaxation?.Gap
            ),
            Json.Join(Of(point.LatticeEdge), Rates.Of(point.LatticeRates), AtCapacity.Of(point.LatticeFinite)),
            [.. reading.Misreadings.Select(doubt => doubt.Warning), .. point.Omissions, .. point.Doubts],
            point.IsSpeedRough,
            point.Failure?.Message
        );
        return Json.Join(
            Json.Point(point.Point, "patches", "genotypes", "release"),
            new ReadBack.Key(reading.Words),
            AtCapacity.Of(point.Finite),
            continuum,
            Rates.Of(point.Continuum),
            details
        );
    }

    private sealed record Document(IEnumerable<object> Points);

    private sealed record Continuum(
        WaveClass? Class,
        AlleeEffect? AlleeEffect,
        double? BulkDensity,
        double? Velocity,
        double? FisherVelocity,
        double? VelocityRatio,
        double? K,
        double? Q,
        [property: System.Text.Json.Serialization.JsonPropertyName("k_b")] double? BulkDecay,
        double? Alpha,
        double? AlphaDeterministic,
        double? AlphaCutoff
    );

    private sealed record Rates(bool IsScaling, double? VelocityShift, double? FrontDiffusion, double? DiversityLoss)
    {
        public static Rates Of(Prediction? rates) =>
            new(rates?.IsScaling == true, rates?.VelocityShift, rates?.FrontDiffusion, rates?.DiversityLoss);
    }

    private sealed record AtCapacity(object FiniteN)
    {
        public static AtCapacity Of(Prediction? rates) =>
            new(Json.Join(Rates.Of(rates), new Quality(rates?.Method, rates?.Accuracy, rates?.ShiftAccuracy)));
    }

    private sealed record Quality(PredictionMethod? Method, double? Accuracy, double? ShiftAccuracy);

    private sealed record Details(
        double? MigrationDiffusion,
        double? CutoffPosition,
        double? CutoffVelocityShift,
        Foci Foci,
        Relaxation Relaxation,
        object Lattice,
        string[] Warnings,
        bool IsVelocityRough,
        string? Failure
    );

    private sealed record Foci(double? Growth, double? Ancestry, double? Diversity);

    private sealed record Relaxation(IReadOnlyList<double> DiscreteRates, double? ContinuumEdge, double? Gap);

    private sealed record Lattice(
        WaveClass? Class,
        double? Velocity,
        double? FisherVelocity,
        double? VelocityRatio,
        double? K,
        double? Q,
        double? Alpha
    );
}
