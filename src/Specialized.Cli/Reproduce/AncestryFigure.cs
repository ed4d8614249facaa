using Specialized.Cli.Figures;
using Specialized.Protocols.Fixation;

namespace Specialized.Cli.Reproduce;

/// <summary>Figure 2: one run's labels, and where the winners of many runs had started.</summary>
internal static class AncestryFigure
{
    public static Panel[] Panels(PaperData data)
    {
        var pulled = data.Fixations.FirstOrDefault(fixation => fixation.Profile.Wave.Class == WaveClass.Pulled);
        var pushed = data.Fixations.LastOrDefault(fixation => fixation.Profile.Wave.Class != WaveClass.Pulled);
        return
        [
            OneRun(pushed.Profile ?? pulled.Profile, data.Cancellation),
            Winners("Pulled", pulled.Profile, pulled.Winners),
            Winners("Pushed", pushed.Profile, pushed.Winners),
        ];
    }

    private static Panel OneRun(FixationProfile profile, CancellationToken cancellation)
    {
        List<(long Time, Dictionary<int, double> Shares)> samples = [];
        (int winner, _) = profile.Experiment.Run(0, cancellation, (time, front) =>
        {
            // Evenly on the logarithmic axis.
            if (samples.Count == 0 || time > 1.02 * samples[^1].Time || front.Fixed is not null)
            {
                samples.Add((time, front.Shares()));
            }
        });
        Series Line(int label, string name, string colour, double width) =>
            Series.Line(
                name,
                colour,
                samples.Select(sample => new Datum(sample.Time, sample.Shares.GetValueOrDefault(label)))
            ) with
            {
                Width = width,
            };
        return new(
            $"The labels of one {Names.Class(profile.Wave.Class)} run",
            Axis.Log("Generations since labelling", min: 10),
            Axis.Log("Share of the window", min: 1e-3),
            [
                .. samples[0]
                    .Shares.Keys.Where(label => label != winner)
                    .Select(label =>
                        profile.Start(label) < 0
                            ? Line(label, "started at ζ < 0", Palette.SkyBlue, 1)
                            : Line(label, "started at ζ > 0", Palette.Orange, 1)
                    ),
                Line(winner, $"fixes, from ζ = {Names.Number(profile.Start(winner), "F1")}", Palette.Black, 2),
            ]
        );
    }

    private static Panel Winners(string missing, FixationProfile? profile, int[] winners)
    {
        Axis probability = Axis.Linear("Probability of fixation per patch");
        if (profile is null)
        {
            return new(missing, TheoryFigures.Position(), probability, []);
        }

        TravellingWave wave = profile.Wave;
        double cutoff = wave.Class == WaveClass.Pulled ? profile.Ancestry.Positions[^1] : 0;
        double[] positions =
        [
            .. Scan.Grid(
                Math.Min(profile.Start(winners.Min()), -5 / wave.K),
                Math.Max(profile.Start(winners.Max() + 1), cutoff + 2),
                400
            ),
        ];
        double peak = positions.Max(profile.Ancestry.AncestorDistribution);
        return new(
            Names.Capital(Names.WaveAt(profile.Experiment.Point, wave.Class)),
            TheoryFigures.Position(),
            probability,
            [
                Series.Area(
                    "density, rescaled",
                    Palette.Grey,
                    positions.Select(zeta => new Datum(zeta, peak * wave.Density(zeta) / wave.BulkDensity))
                ),
                Series.Line(
                    "theory S(ζ)",
                    Palette.Black,
                    positions.Select(zeta => new Datum(zeta, profile.Ancestry.AncestorDistribution(zeta)))
                ),
                Series.Points(
                    Text.Invariant($"{winners.Length} fixations"),
                    Palette.Of(wave.Class),
                    profile
                        .Measured(winners)
                        .Select(bin => new Datum(profile.Start(bin.Label), bin.Density.Value, bin.Density.Error))
                ),
            ]
        );
    }
}
