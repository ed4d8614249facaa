using Specialized.Protocols.Genealogies;
using Specialized.Theory;

namespace Specialized.Cli.Figures;

/// <summary>The spectrum, the places of mergers, and a tree.</summary>
internal static class GenealogyPanels
{
    public static Panel Spectrum(string title, PointResult point, GenealogyResult found)
    {
        // Between the two limits a semi-pushed wave has its own prediction. Other waves get the Beta that is midway.
        double a = point.PredictedBetaAlpha is > 1 and < 2 and double predicted ? predicted : 1.5;
        Series Curve(string label, WaveClass kind, double alpha, Stroke stroke) =>
            Series.Line(
                label,
                Palette.Of(kind),
                BetaCoalescent.Spectrum(found.Sample, alpha).Select((share, i) => new Datum(i + 1, share)),
                stroke
            );
        return new(
            title,
            Axis.Linear("Derived allele count"),
            Axis.Log("Share of sites"),
            [
                Curve("Kingman", WaveClass.FullyPushed, 2, Stroke.Solid),
                Curve(Text.Invariant($"Beta, a = {a:0.##}"), WaveClass.SemiPushed, a, Stroke.Dashed),
                Curve("Bolthausen-Sznitman", WaveClass.Pulled, 1, Stroke.DashDot),
                Series.Points(
                    "measured",
                    Palette.Black,
                    found.SiteFrequencySpectrum.Select((share, i) => new Datum(i + 1, share.Value, share.Error))
                ),
            ]
        );
    }

    public static Panel Mergers(string title, PointResult point, GenealogyResult found, ProfileSketch? profile)
    {
        static bool IsEmpty(MergerBin bin) => bin.Share.Value == 0;
        IEnumerable<Datum> measured = found
            .MergerHistogram.SkipWhile(IsEmpty)
            .Reverse()
            .SkipWhile(IsEmpty)
            .Reverse()
            .Select(bin => new Datum(
                (bin.From + bin.To) / 2,
                bin.Share.Value / (bin.To - bin.From),
                bin.Share.Error / (bin.To - bin.From)
            ));
        return new(
            title,
            Axis.Linear("Position ζ (patches ahead of the front)"),
            Axis.Linear("Share of pairs per patch"),
            [
                Series.Line("theory", Palette.Grey, profile is null ? [] : Coalescence(profile)),
                Series.Points("measured", Palette.Of(point.Class), measured),
            ]
        );
    }

    /// <summary>One line that walks down and back up every branch.</summary>
    public static Panel Tree(string title, PointResult point, Genealogy tree)
    {
        ILookup<int, int> children = tree.Children();
        int leaves = 0;
        (double X, List<Datum> Walk) Clade(int node)
        {
            double time = tree.Nodes[node].Time;
            (double X, List<Datum> Walk)[] below = [.. children[node].Select(Clade)];
            double x = below.Length == 0 ? ++leaves : (below[0].X + below[^1].X) / 2;
            return (
                x,
                [
                    new(x, time),
                    .. below.SelectMany(child => child.Walk.Prepend(new(child.X, time)).Append(new(child.X, time))),
                    new(x, time),
                ]
            );
        }

        return new(
            title,
            Axis.Linear("Sampled individuals", 0, tree.Sample + 1),
            Axis.Linear("Generations ago", min: 0),
            [Series.Line("", Palette.Of(point.Class), Clade(tree.Nodes.Count - 1).Walk) with { Width = 1.3 }]
        );
    }

    /// <summary>
    /// The theory counts ζ from half the bulk density, and a simulation from where a sharp step would hold the same
    /// population.
    /// </summary>
    private static IEnumerable<Datum> Coalescence(ProfileSketch profile)
    {
        double step = profile.Zeta[1] - profile.Zeta[0];
        double front = profile.Zeta[0] + step * (profile.Density.Sum() / profile.Density[0] - 0.5);
        return profile.Zeta.Zip(profile.Coalescence, (zeta, share) => new Datum(zeta - front, share));
    }
}
