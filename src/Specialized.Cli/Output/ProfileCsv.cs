using Specialized.Cli.Commands;
using Specialized.Files;

namespace Specialized.Cli.Output;

/// <summary>Profiles and distributions as one tidy table: a row for each point and position.</summary>
internal static class ProfileCsv
{
    public static void Write(string path, IReadOnlyList<TheoryPoint> points, double? time, double start) =>
        DurableFiles.WriteNamed(path, Csv.Of(Rows(points, time, start)));

    /// <summary>A study may have several models, so there is a column for the parameters of all.</summary>
    private static IEnumerable<IEnumerable<(string, object?)>> Rows(
        IReadOnlyList<TheoryPoint> points,
        double? time,
        double start
    )
    {
        string[] parameters = [.. points.SelectMany(point => point.Point.Growth.Parameters.Keys).Distinct()];
        return points.SelectMany(point => Rows(point, parameters, time, start));
    }

    private static IEnumerable<IEnumerable<(string, object?)>> Rows(
        TheoryPoint point,
        string[] parameters,
        double? time,
        double start
    )
    {
        TravellingWave wave = point.RequireWave();
        Ancestry ancestry = point.Ancestry
            ?? throw Text.BadInput(
                $"N = {point.Point.Capacity} is too small for the distributions of {wave.Growth}, so no "
                    + $"CSV was written."
            );
        double spacing = ancestry.Positions[1] - ancestry.Positions[0];
        double[] labelled = [.. ancestry.Positions.Select(zeta => Math.Clamp(0.5 + (zeta - start) / spacing, 0, 1))];
        IReadOnlyList<double>? lineage = time is null ? null : ancestry.TraceLineage(start, time.Value);
        IReadOnlyList<double>? marker = time is null ? null : ancestry.EvolveMarker(labelled, time.Value);
        double fixation = time is null ? double.NaN : ancestry.ConservedFrequency(labelled);
        return ancestry.Positions.Select(
            (zeta, i) =>
                (IEnumerable<(string, object?)>)
                    [
                        ("model", wave.Growth.Model.Name),
                        .. parameters.Select(name =>
                            (
                                $"p.{name}",
                                wave.Growth.Parameters.TryGetValue(name, out double value) ? (object?)value : null
                            )
                        ),
                        ("capacity", point.Point.Capacity),
                        ("zeta", zeta),
                        ("density", wave.Density(zeta)),
                        ("growth_rate", wave.Profile.Survey.Growth.Rate(wave.Density(zeta))),
                        ("fixation_probability", ancestry.FixationProbability(zeta)),
                        ("ancestry", ancestry.AncestorDistribution(zeta)),
                        ("coalescence", ancestry.CoalescenceDistribution(zeta)),
                        .. marker is null || lineage is null
                            ? []
                            : new (string, object?)[]
                            {
                                ("marker_frequency", marker[i]),
                                ("marker_fixation", fixation),
                                ("lineage", lineage[i]),
                            },
                        ("migration", point.Point.Migration),
                        ("front", Text.Kebab(point.Point.Front)),
                    ]
        );
    }
}
