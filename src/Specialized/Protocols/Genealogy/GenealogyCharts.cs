using Specialized.Theory;

namespace Specialized.Protocols.Genealogies;

/// <summary>The spectrum, the places of mergers, and a tree.</summary>
internal static class GenealogyCharts
{
    // The names of the stored curves.
    public const string Zeta = "zeta";
    public const string Merging = "coalescence";

    /// <summary>The Beta that is shown for a wave that is not semi-pushed lies midway between the two limits.</summary>
    private const double MidwayAlpha = 1.5;

    public static IReadOnlyList<ChartKind> All { get; } =
    [
        Kind(
            "spectrum",
            "Site-frequency spectrum",
            "The share of neutral variants that each number of the sampled individuals carries, from the mean "
                + "branch lengths, with one standard error. The lines are exact for three coalescents, which waves "
                + "approach only as N grows. The Beta is the predicted one for a semi-pushed wave, and otherwise that "
                + "with a = 1.5.",
            Spectrum
        ),
        Kind(
            "mergers",
            "Where lineages merge",
            "Where on the front two sampled lineages have their common ancestor, with one standard error. The "
                + "line is C(ζ) of the tuned front, with no fitted parameter. A point without one has the limit for "
                + "large N, as a dashed line, which for pulled and semi-pushed waves is only a rough guide.",
            Mergers
        ),
        Kind(
            "tree",
            "A genealogy",
            "The first genealogy of each point. Trees of one point differ widely, so one says little about the class.",
            FirstTree
        ),
    ];

    private static ChartKind Kind(
        string name,
        string title,
        string caption,
        Func<ChartSource, GenealogyResult, Chart> draw
    ) =>
        new(name, point => point.Genealogies is not null, source => draw(source, source.Result.Genealogies!))
        {
            Text = new(title, caption, "no point has genealogies"),
        };

    private static Chart Spectrum(ChartSource source, GenealogyResult found)
    {
        double a = source.Result.Findings.Of(GenealogyFindings.BetaAlpha)?.Predicted is > 1 and < 2 and double predicted
            ? predicted
            : MidwayAlpha;
        Curve Coalescent(string label, WaveClass kind, double alpha) =>
            new(
                CurveRole.Reference,
                label,
                BetaCoalescent.Spectrum(found.Sample, alpha).Select((share, i) => new Datum(i + 1, share))
            )
            {
                Class = kind,
            };

        return new(
            Axis.Linear("Derived allele count"),
            Axis.Log("Share of sites"),
            [
                Coalescent("Kingman", WaveClass.FullyPushed, 2),
                Coalescent("Beta", WaveClass.SemiPushed, a) with
                {
                    Detail = Text.Invariant($" drawn for a = {a:0.##}"),
                },
                Coalescent("Bolthausen-Sznitman", WaveClass.Pulled, 1),
                new(
                    CurveRole.Estimates,
                    "measured",
                    found.SiteFrequencySpectrum.Select((share, i) => new Datum(i + 1, share.Value, share.Error))
                ),
            ]
        );
    }

    private static Chart Mergers(ChartSource source, GenealogyResult found)
    {
        static bool IsEmpty(MergerBin bin) => bin.Share.Value == 0;
        static Datum PerPatch(MergerBin bin) =>
            new((bin.From + bin.To) / 2, bin.Share.Value / (bin.To - bin.From), bin.Share.Error / (bin.To - bin.From));
        IEnumerable<MergerBin> bins = found.MergerHistogram.SkipWhile(IsEmpty).Reverse().SkipWhile(IsEmpty).Reverse();
        bool isTuned = !source.Result.Point.IsIndividualBased && source.Result.Expectation.Curves.ContainsKey(Merging);
        return new(
            Axis.Linear("Position ζ (patches ahead of the front)"),
            Axis.Linear("Share of pairs per patch"),
            [
                isTuned
                    ? new(CurveRole.Theory, "theory", Coalescence(source))
                    : new(CurveRole.Limit, "limit for large N", Coalescence(source)),
                new(CurveRole.Estimates, "measured", bins.Select(PerPatch)) { Class = source.Result.Class },
            ]
        );
    }

    /// <summary>One line that walks down and back up every branch.</summary>
    private static Chart FirstTree(ChartSource source, GenealogyResult found)
    {
        Genealogy tree = found.Trees[0];
        ILookup<int, int> children = tree.Children();
        int leaves = 0;
        (double X, List<Datum> Walk) Clade(int node)
        {
            double time = tree.Nodes[node].Time;
            (double X, List<Datum> Walk)[] below = [.. children[node].Select(Clade)];
            double x = below.Length == 0 ? ++leaves : (below[0].X + below[^1].X) / 2;
            IEnumerable<Datum> branches = below.SelectMany(child =>
                child.Walk.Prepend(new(child.X, time)).Append(new(child.X, time))
            );
            return (x, [new(x, time), .. branches, new(x, time)]);
        }

        var walk = new Curve(CurveRole.Measured, "", Clade(tree.Nodes.Count - 1).Walk) { Class = source.Result.Class };
        return new(
            Axis.Linear("Sampled individuals", 0, tree.Sample + 1),
            Axis.Linear("Generations ago", min: 0),
            [walk]
        );
    }

    private static IEnumerable<Datum> Coalescence(ChartSource source)
    {
        const double Faint = 1e-3;
        if (!source.Result.Expectation.Curves.TryGetValue(Merging, out double[]? shares))
        {
            return source.Profile is { } profile ? Coalescence(profile) : [];
        }

        double least = Faint * shares.Max();
        return source
            .Result.Expectation.Curves[Zeta]
            .Zip(shares, (zeta, share) => new Datum(zeta, share))
            .Where(datum => datum.Y > least);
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
