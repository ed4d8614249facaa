using Specialized.Cli.Commands;
using Specialized.Studies;

namespace Specialized.Cli.Output;

/// <summary>Profiles and distributions as one tidy table: a row for each point and position.</summary>
internal static class ProfileCsv
{
    public static void Write(string path, IReadOnlyList<TheoryPoint> points, double? time, double start) =>
        File.WriteAllText(path, Csv.Of(points.SelectMany(point => Rows(point, time, start))));

    private static IEnumerable<IEnumerable<(string, object?)>> Rows(TheoryPoint point, double? time, double start)
    {
        Ancestry ancestry = point.Ancestry ?? throw Text.BadInput($"N = {point.Capacity} is too small for the distributions of {point.Wave.Growth}, so no CSV was written.");
        double spacing = ancestry.Positions[1] - ancestry.Positions[0];
        double[] labelled = [.. ancestry.Positions.Select(zeta => Math.Clamp(0.5 + (zeta - start) / spacing, 0, 1))];
        IReadOnlyList<double>? lineage = time is null ? null : ancestry.TraceLineage(start, time.Value), marker = time is null ? null : ancestry.EvolveMarker(labelled, time.Value);
        double fixation = time is null ? double.NaN : ancestry.ConservedFrequency(labelled);
        return ancestry.Positions.Select((zeta, i) => (IEnumerable<(string, object?)>)
        [
            ("model", point.Wave.Growth.Model.Name),
            .. point.Wave.Growth.Parameters.Select(pair => ($"p.{pair.Key}", (object?)pair.Value)),
            ("capacity", point.Capacity),
            ("zeta", zeta),
            ("density", point.Wave.Density(zeta)),
            ("growth_rate", point.Wave.Growth.Rate(point.Wave.Density(zeta))),
            ("fixation_probability", ancestry.FixationProbability(zeta)),
            ("ancestry", ancestry.AncestorDistribution(zeta)),
            ("coalescence", ancestry.CoalescenceDistribution(zeta)),
            .. marker is null || lineage is null ? [] : new (string, object?)[] { ("marker_frequency", marker[i]), ("marker_fixation", fixation), ("lineage", lineage[i]) },
        ]);
    }
}
