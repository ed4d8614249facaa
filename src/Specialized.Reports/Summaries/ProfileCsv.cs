using Specialized.Files;
using Specialized.Theory;

namespace Specialized.Reports.Summaries;

/// <summary>Profiles and distributions as one tidy table: a row for each point and position.</summary>
internal static class ProfileCsv
{
    public static void Write(string path, IReadOnlyList<TheoryAtPoint> points, double? time, double start)
    {
        // A study may have several models, so there is a column for the parameters of all.
        string[] parameters = [.. points.SelectMany(point => point.Point.Growth.Parameters.Keys).Distinct()];
        DurableFiles.WriteNamed(path, Csv.Of(points.SelectMany(point => Rows(point, parameters, time, start))));
    }

    private static IEnumerable<Cell[]> Rows(TheoryAtPoint point, string[] parameters, double? time, double start)
    {
        TravellingWave wave = point.RequireWave();
        Ancestry ancestry = point.Ancestry
            ?? throw Text.BadInput(
                $"N = {point.Point.Capacity} is too small for the distributions of {wave.Growth}, so no "
                    + $"CSV was written."
            );
        Cell Parameter(string name) =>
            new($"p.{name}", wave.Growth.Parameters.TryGetValue(name, out double value) ? value : null);
        TunedFront? tuned = point.Tuned();
        Cell[][]? evolved = time is double elapsed ? Evolved(ancestry, elapsed, start) : null;
        foreach ((int i, double zeta) in Positions(ancestry, tuned).Index())
        {
            yield return
            [
                new("model", wave.Growth.Model.Name),
                .. parameters.Select(Parameter),
                new("capacity", point.Point.Capacity),
                new("zeta", zeta),
                new("density", wave.Density(zeta)),
                new("growth_rate", wave.Profile.Survey.Growth.Rate(wave.Density(zeta))),
                new("fixation_probability", ancestry.FixationProbability(zeta)),
                new("ancestry", ancestry.AncestorDistribution(zeta)),
                new("coalescence", ancestry.CoalescenceDistribution(zeta)),
                .. evolved is null
                    ? []
                    : evolved.ElementAtOrDefault(i) ?? [.. evolved[0].Select(cell => cell with { Value = null })],
                new("migration", point.Point.Migration),
                new("front", Text.Kebab(point.Point.Front)),
                new("tuned_density", tuned?.Density(zeta)),
                new("tuned_ancestry", tuned?.AncestorDistribution(zeta)),
                new("tuned_coalescence", tuned?.CoalescenceDistribution(zeta)),
            ];
        }
    }

    /// <summary>A tuned front has no cutoff, so the positions go on for as long as it has mergers.</summary>
    private static List<double> Positions(Ancestry ancestry, TunedFront? tuned)
    {
        const double Faint = 1e-5;
        List<double> positions = [.. ancestry.Positions];
        double spacing = positions[1] - positions[0];
        double? least = Faint * tuned?.Positions.Max(tuned.CoalescenceDistribution);
        while (tuned?.CoalescenceDistribution(positions[^1]) > least)
        {
            positions.Add(positions[0] + spacing * positions.Count);
        }

        return positions;
    }

    /// <summary>
    /// At each position, a marker that everyone ahead of the start had, and the ancestor of someone at the start.
    /// </summary>
    private static Cell[][] Evolved(Ancestry ancestry, double time, double start)
    {
        double spacing = ancestry.Positions[1] - ancestry.Positions[0];
        double[] marked = [.. ancestry.Positions.Select(zeta => Math.Clamp(0.5 + (zeta - start) / spacing, 0, 1))];
        IReadOnlyList<double> lineage = ancestry.TraceLineage(start, time);
        IReadOnlyList<double> marker = ancestry.EvolveMarker(marked, time);
        double fixation = ancestry.ConservedFrequency(marked);
        return
        [
            .. marker.Zip(lineage, (frequency, ancestor) =>
                new Cell[]
                {
                    new("marker_frequency", frequency),
                    new("marker_fixation", fixation),
                    new("lineage", ancestor),
                }
            ),
        ];
    }
}
