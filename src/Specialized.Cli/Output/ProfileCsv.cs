using System.Globalization;
using nietras.SeparatedValues;
using Specialized.Cli.Commands;

namespace Specialized.Cli.Output;

/// <summary>Profiles and distributions as one tidy table: a row for each point and position.</summary>
internal static class ProfileCsv
{
    public static void Write(string path, IReadOnlyList<TheoryPoint> points, double? time, double start)
    {
        // The file is touched only once every row is there.
        using SepWriter writer = Sep.New(',').Writer(options => options with { Escape = true, CultureInfo = CultureInfo.InvariantCulture }).ToText();
        foreach (TheoryPoint point in points)
        {
            Ancestry ancestry = point.Ancestry ?? throw Text.BadInput($"N = {point.Capacity} is too small for the distributions of {point.Wave.Growth}, so no CSV was written.");
            double spacing = ancestry.Positions[1] - ancestry.Positions[0];
            double[] labelled = [.. ancestry.Positions.Select(zeta => Math.Clamp(0.5 + (zeta - start) / spacing, 0, 1))];
            IReadOnlyList<double>? lineage = time is null ? null : ancestry.TraceLineage(start, time.Value), marker = time is null ? null : ancestry.EvolveMarker(labelled, time.Value);
            double fixation = time is null ? double.NaN : ancestry.ConservedFrequency(labelled);
            foreach ((int i, double zeta) in ancestry.Positions.Index())
            {
                using SepWriter.Row row = writer.NewRow();
                row["model"].Set(point.Wave.Growth.Model.Name);
                foreach ((string name, double value) in point.Wave.Growth.Parameters)
                {
                    row[$"p.{name}"].Format(value);
                }

                row["capacity"].Format(point.Capacity);
                row["zeta"].Format(zeta);
                row["density"].Format(point.Wave.Density(zeta));
                row["growth_rate"].Format(point.Wave.Growth.Rate(point.Wave.Density(zeta)));
                row["fixation_probability"].Format(ancestry.FixationProbability(zeta));
                row["ancestry"].Format(ancestry.AncestorDistribution(zeta));
                row["coalescence"].Format(ancestry.CoalescenceDistribution(zeta));
                if (marker is not null && lineage is not null)
                {
                    row["marker_frequency"].Format(marker[i]);
                    row["marker_fixation"].Format(fixation);
                    row["lineage"].Format(lineage[i]);
                }
            }
        }

        File.WriteAllText(path, writer.ToString());
    }
}
