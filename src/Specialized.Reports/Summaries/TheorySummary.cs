using Specialized.Files;
using Specialized.Reports.Figures;
using Specialized.Reports.Tables;
using Specialized.Studies;
using Specialized.Studies.Definition;
using Specialized.Theory;

namespace Specialized.Reports.Summaries;

/// <summary>
/// Solves the theory of a study's points, writes the files that were asked for, and sets out the results.
/// </summary>
internal static class TheorySummary
{
    /// <summary>
    /// Up to this many points stand side by side in full. A longer sweep gets a row each, of the main values.
    /// </summary>
    private const int MostInFull = 5;

    public static Summary Of(Study study, TheoryOptions options, Observer observer)
    {
        if ((options.Time is not null && options.Csv is null) || (options.Start is not null && options.Time is null))
        {
            throw Text.BadInput($"--time adds columns to the file of --csv, and --start needs --time.");
        }

        if (options.Plot?.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) == false)
        {
            throw Text.BadInput($"--plot writes SVG, so its file must end in .svg, which '{options.Plot}' does not.");
        }

        TheoryAtPoint[] points = Solve(
            study.OpenSweeps("the theory"),
            new TheoryRequest(options.Noise, options.CutoffDensity, !options.SkipLattice),
            observer
        );
        if (options.Csv is not null)
        {
            ProfileCsv.Write(options.Csv, points, options.Time, options.Start ?? 0);
        }

        if (options.Plot is not null)
        {
            DurableFiles.WriteNamed(options.Plot, TheoryFigure.Of(points, observer.Warn).ToSvg());
        }

        string[] About(Func<TheoryAtPoint, IEnumerable<string>> remarks) =>
            [.. points.SelectMany(remarks, (point, remark) => $"{Label.Subject(point.Point)}: {remark}")];
        return new Summary(TheoryJson.Of(points), Page(points))
        {
            Notes = About(point => point.Omissions),
            Warnings = About(point => point.Doubts),
        };
    }

    /// <summary>Every front is found first, so that a bad point is refused before the long part.</summary>
    private static TheoryAtPoint[] Solve(IReadOnlyList<Sweep> sweeps, TheoryRequest request, Observer observer)
    {
        double count = sweeps.Sum(sweep => sweep.Count);
        List<(SweepPoint Point, TheoryWaves Waves)> fronts = [];
        IProgress<double> progress = observer.Start("fronts");
        void Find(SweepPoint point)
        {
            observer.Cancellation.ThrowIfCancellationRequested();
            point.Validate();
            if (
                point.IsIndividualBased
                && (
                    request.Noise != NoiseStrengths.WrightFisher
                    || request.CutoffDensity is not null
                    || !request.WithLattice
                )
            )
            {
                throw Text.BadInput(
                    $"With {point.Offspring} offspring there is only the lattice's theory, with its own noise. "
                        + $"So it takes no noise, cutoff or --no-lattice."
                );
            }

            bool isSameFront = fronts.Count > 0 && fronts[^1].Point.HasWaveOf(point);
            fronts.Add((point, isSameFront ? fronts[^1].Waves : new TheoryWaves(point, request.WithLattice)));
            progress.Report(fronts.Count / count);
        }

        new SweepExpansion(observer.Warn).Visit(sweeps, (_, point, _) => Find(point));
        return observer.Each("predictions", fronts, front => new TheoryAtPoint(front.Point, front.Waves, request));
    }

    private static TextPage Page(TheoryAtPoint[] points)
    {
        var columns = new PointColumns(points.Select(point => Label.OfWave(point.Point)));
        bool anyFluctuates = points.Any(point => point.Point.Front == FrontRule.Fluctuating);
        bool allIndividual = points.All(point => point.Individuals is not null);
        bool inFull = points.Length <= MostInFull;
        Entry[] Shown(TheoryAtPoint point) =>
            [
                .. columns.Headers.Zip(columns.Cells(Label.OfWave(point.Point)), (name, value) =>
                    new Entry(name, value)
                ),
                .. (allIndividual ? OfIndividuals(point) : Entries(point, anyFluctuates)).Where(entry =>
                    inFull || entry.IsMain
                ),
            ];

        Entry[][] entries = [.. points.Select(Shown)];
        string[][] byPoint =
        [
            [.. entries[0].Select(entry => entry.Name)],
            .. entries.Select(point => point.Select(entry => entry.Value).ToArray()),
        ];
        string[][] rows = inFull ? [.. byPoint[0].Select((_, i) => byPoint.Select(row => row[i]).ToArray())] : byPoint;
        TextPage page = new TextPage()
            .Sentence(columns.Heading)
            .Table(rows[0], rows.Skip(1), keys: inFull ? 1 : columns.Headers.Count);
        return entries.Any(point => point.Any(entry => entry.Value.StartsWith('~')))
            ? page.Sentence(Prediction.ScalingNote)
            : page;
    }

    private static Entry[] Entries(TheoryAtPoint point, bool anyFluctuates)
    {
        TravellingWave? wave = point.Wave;
        WaveEdge? edge = point.Edge;
        WaveEdge? lattice = point.LatticeEdge;
        return
        [
            new("class", NumberText.Of(edge?.Class), IsMain: true),
            .. anyFluctuates ? AtCapacity(point) : [],
            new("Allee effect", NumberText.Of(point.AlleeEffect)),
            new("bulk density", NumberText.Of(point.BulkDensity)),
            new("v", NumberText.Of(edge?.Velocity, 9), IsMain: true),
            new("v_F", NumberText.Of(edge?.FisherVelocity, 9)),
            new("v/v_F", NumberText.Of(edge?.Velocity / edge?.FisherVelocity), IsMain: true),
            new("k", NumberText.Of(edge?.K)),
            new("q", NumberText.Of(edge?.Q)),
            new("k_b", NumberText.Of(wave?.BulkDecay)),
            new("α", NumberText.Of(edge?.Alpha, 5), IsMain: true),
            new("α, deterministic front", NumberText.Of(wave?.AlphaDeterministic, 5)),
            new("α of Δv, fixed cutoff", NumberText.Of(wave?.AlphaCutoff, 5)),
            .. Rates(point.Continuum, "{0} for large N", isMain: !anyFluctuates),
            new("ζ_c", NumberText.Of(point.Cutoff, 4)),
            new("Δv from a cutoff", NumberText.Of(point.CutoffShift, 3)),
            new("focus of growth, ρ", NumberText.Of(point.Ancestry?.GrowthFocus, 5)),
            new("focus of ancestry, ρ", NumberText.Of(point.Ancestry?.AncestryFocus, 5)),
            new("focus of diversity, ρ", NumberText.Of(point.Ancestry?.DiversityFocus, 5)),
            new("relaxation rate", NumberText.Of(point.Relaxation?.Gap, 5)),
            new("lattice class", NumberText.Of(lattice?.Class), IsMain: true),
            new("lattice v", NumberText.Of(lattice?.Velocity, 9), IsMain: true),
            new("lattice v_F", NumberText.Of(lattice?.FisherVelocity, 9)),
            new("lattice k", NumberText.Of(lattice?.K)),
            new("lattice q", NumberText.Of(lattice?.Q)),
            new("lattice α", NumberText.Of(lattice?.Alpha, 5)),
            .. Rates(point.LatticeRates, "lattice {0}", isMain: false),
        ];
    }

    /// <summary>All of it is the lattice's.</summary>
    private static Entry[] OfIndividuals(TheoryAtPoint point) =>
        [
            new("class", NumberText.Of(point.Edge?.Class), IsMain: true),
            new("v", NumberText.Of(point.Edge?.Velocity, 9), IsMain: true),
            new("v_F", NumberText.Of(point.Edge?.FisherVelocity, 9), IsMain: true),
            new("v/v_F", NumberText.Of(point.Edge?.VelocityRatio), IsMain: true),
            .. Rates(point.Finite, "{0} at this N", isMain: true),
            new("these are good to", NumberText.Accuracy(point.Finite)),
            new("Allee effect", NumberText.Of(point.AlleeEffect)),
            new("bulk density", NumberText.Of(point.BulkDensity)),
            new("k", NumberText.Of(point.Edge?.K)),
            new("q", NumberText.Of(point.Edge?.Q)),
            new("α", NumberText.Of(point.Edge?.Alpha, 5), IsMain: true),
        ];

    private static Entry[] AtCapacity(TheoryAtPoint point) =>
        [
            .. Rates(point.Finite, "{0} at this N", isMain: true),
            new("these are good to", NumberText.Accuracy(point.Finite)),
            .. Rates(point.LatticeFinite, "lattice {0} at this N", isMain: false),
            new("the lattice's to", NumberText.Accuracy(point.LatticeFinite)),
        ];

    private static Entry[] Rates(Prediction? rates, string pattern, bool isMain)
    {
        Entry Rate(string name, double? value) =>
            new(
                pattern.Replace("{0}", name, StringComparison.Ordinal),
                NumberText.Predicted(value, rates?.IsScaling == true, 5),
                isMain
            );
        return [Rate("Δv", rates?.VelocityShift), Rate("D_f", rates?.FrontDiffusion), Rate("Λ", rates?.DiversityLoss)];
    }

    private sealed record Entry(string Name, string Value, bool IsMain = false);
}
