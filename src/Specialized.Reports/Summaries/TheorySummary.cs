using System.Runtime.ExceptionServices;
using Specialized.Files;
using Specialized.Reports.Figures;
using Specialized.Reports.Tables;
using Specialized.Scheduling;
using Specialized.Settings.Readings;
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

    /// <summary>What stands in the row of a point that has no numbers. A warning gives the whole reason.</summary>
    public const string Failed = "failed";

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

        // A file that cannot be written is refused before the work, and not after it.
        Array.ForEach([.. new[] { options.Csv, options.Plot }.OfType<string>()], DurableFiles.RequireWritable);
        new RunOptions { Threads = study.Definition.Threads }.Validate();
        var request = new TheoryRequest(options.Noise, options.CutoffDensity, !options.SkipLattice);
        List<(Sweep Sweep, SweepPoint Point, Reading Reading)> asked = [];
        var expansion = new SweepExpansion(observer.Warn);
        expansion.Expand(study.OpenSweeps("the theory"), (sweep, point, _) =>
        {
            Validate(point, request);
            asked.Add((sweep, point, expansion.Read(sweep, point)));
        });
        Dictionary<SweepPoint, Reading> readings = asked
            .DistinctBy(each => each.Point)
            .ToDictionary(each => each.Point, each => each.Reading);
        TheoryAtPoint[] points = TheorySweep.Solve(
            [.. asked.Select(each => each.Point)],
            request,
            study.Definition.Threads ?? Environment.ProcessorCount,
            observer
        );
        if (points.Length < asked.Count)
        {
            string message = Text.Invariant($"Interrupted after {points.Length} of the {asked.Count} points.");
            throw points.Length > 0
                ? new UnfinishedException(message, Of(points, readings), observer.Cancellation)
                : new OperationCanceledException(observer.Cancellation);
        }

        if (points.All(point => point.Failure is not null) && points is [{ Failure: { } first }, ..])
        {
            ExceptionDispatchInfo.Throw(asked[0].Sweep.Located(asked[0].Reading.Explaining(first)));
        }

        WriteProfiles([.. points.Where(point => point.Failure is null)], options, observer);
        expansion.Accept();
        return Of(points, readings);
    }

    private static Summary Of(TheoryAtPoint[] points, Dictionary<SweepPoint, Reading> readings)
    {
        IEnumerable<string> About(Func<TheoryAtPoint, IEnumerable<string>> remarks) =>
            Label.About(points, point => point.Point, remarks);
        TextPage page = Page(points)
            .WithReadings(points.Select(point => (point.Point, (Reading?)readings[point.Point])));
        return new Summary(TheoryJson.Of(points, readings), page)
        {
            Notes = [.. About(point => point.Omissions)],
            Warnings =
            [
                .. Reading.Warnings(points.Select(point => readings[point.Point])),
                .. About(point => point.Failure is { } failure ? [failure.Message] : point.Doubts),
            ],
        };
    }

    /// <summary>A bad setting refuses the whole command, before any work is done.</summary>
    private static void Validate(SweepPoint point, TheoryRequest request)
    {
        point.Validate();
        bool isPlain =
            request is { CutoffDensity: null, WithLattice: true } && request.Noise == NoiseStrengths.WrightFisher;
        if (point.IsIndividualBased && !isPlain)
        {
            throw Text.BadInput(
                $"With {point.Offspring} offspring there is only the lattice's theory, with its own noise. "
                    + $"So it takes no noise, cutoff or --no-lattice."
            );
        }
    }

    /// <summary>A point without a profile is left out of the files. If none has one, the writers say why.</summary>
    private static void WriteProfiles(TheoryAtPoint[] points, TheoryOptions options, Observer observer)
    {
        TheoryAtPoint[] Having(Func<TheoryAtPoint, object?> part, string file)
        {
            if (points.All(point => part(point) is null))
            {
                return points;
            }

            foreach (TheoryAtPoint lacking in points.Where(point => part(point) is null))
            {
                observer.Warn($"{Label.Subject(lacking.Point)}: It has no profile, and is left out of {file}.");
            }

            return [.. points.Where(point => part(point) is not null)];
        }

        if (options.Csv is string csv)
        {
            ProfileCsv.Write(csv, Having(point => point.Ancestry, csv), options.Time, options.Start ?? 0);
        }

        if (options.Plot is string plot)
        {
            DurableFiles.WriteNamed(plot, TheoryFigure.Of(Having(point => point.Wave, plot), observer.Warn).ToSvg());
        }
    }

    private static TextPage Page(TheoryAtPoint[] points)
    {
        var columns = new PointColumns(points.Select(point => Label.OfWave(point.Point)));
        bool anyFluctuates = points.Any(point => point.Point.Front == FrontRule.Fluctuating);
        bool allIndividual = points.All(point => point.Point.IsIndividualBased);
        bool inFull = points.Length <= MostInFull;
        bool anyFails = points.Any(point => point.Failure is not null);
        Entry[] Reason(TheoryAtPoint point) =>
            anyFails ? [new("why", point.Failure is { } fault ? Label.Brief(point.Point, fault.Message) : "")] : [];
        Entry[] Shown(TheoryAtPoint point) =>
            [
                .. columns.Headers.Zip(columns.Cells(Label.OfWave(point.Point)), (name, value) =>
                    new Entry(name, value)
                ),
                .. (allIndividual ? OfIndividuals(point) : Entries(point, anyFluctuates)).Where(entry =>
                    inFull || entry.IsMain
                ),
                .. Reason(point),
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
            new("class", point.Failure is null ? ClassText(edge) : Failed, IsMain: true),
            .. anyFluctuates ? AtCapacity(point) : [],
            new("Allee effect", NumberText.Of(point.AlleeEffect)),
            new("bulk density", NumberText.Of(point.BulkDensity)),
            new("v", SpeedText(point, edge), IsMain: true),
            new("v_F", NumberText.Of(edge?.FisherVelocity, 9)),
            new(
                "v/v_F",
                NumberText.Predicted(edge?.Velocity / edge?.FisherVelocity, point.IsSpeedRough, 7),
                IsMain: true
            ),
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
            new("lattice class", ClassText(lattice), IsMain: true),
            new("lattice v", SpeedText(point, lattice), IsMain: true),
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
            new("class", point.Failure is null ? ClassText(point.Edge) : Failed, IsMain: true),
            new("v", SpeedText(point, point.Edge), IsMain: true),
            new("v_F", NumberText.Of(point.Edge?.FisherVelocity, 9), IsMain: true),
            new("v/v_F", NumberText.Predicted(point.Edge?.VelocityRatio, point.IsSpeedRough, 7), IsMain: true),
            .. Rates(point.Finite, "{0} at this N", isMain: true),
            new("these are good to", NumberText.Accuracy(point.Finite)),
            new("Allee effect", NumberText.Of(point.AlleeEffect)),
            new("bulk density", NumberText.Of(point.BulkDensity)),
            new("k", NumberText.Of(point.Edge?.K)),
            new("q", NumberText.Of(point.Edge?.Q)),
            new("α", NumberText.Of(point.Edge?.Alpha, 5), IsMain: true),
        ];

    /// <summary>A front that does not advance has no class, and its motion stands in that place.</summary>
    public static string ClassText(WaveEdge? edge) =>
        edge switch
        {
            { Motion: not Motion.Advancing } => NumberText.Of(edge.Motion),
            { Irregularity: not null } => "~" + NumberText.Of(edge.Class),
            _ => NumberText.Of(edge?.Class),
        };

    private static string SpeedText(TheoryAtPoint point, WaveEdge? edge) =>
        NumberText.Predicted(edge?.Velocity, point.IsSpeedRough, edge is { IsApproximate: true } ? 4 : 9);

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
