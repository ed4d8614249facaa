using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Protocols.Fixation;

/// <summary>The probability of fixation against position, and for the paper's figure 2 the labels of one run.</summary>
internal static class FixationCharts
{
    /// <summary>
    /// A run's labels are sampled each time that its age has grown by this factor, for a logarithmic axis.
    /// </summary>
    private const double SampleSpacing = 1.02;

    private const string LimitLabel = "limit for large N";

    public static IReadOnlyList<ChartKind> All { get; } =
    [
        new("fixation", HasWinners, Winners)
        {
            Text = new(
                "Probability of fixation",
                "A settled front is cut into stretches of a few patches, and each gets a neutral label. Shown "
                    + "is how often the label from each position was the one left, with one standard error. The "
                    + "solid line is the distribution of ancestors S(ζ) of the tuned front at this N, and the "
                    + "dashed one its limit for large N. Nothing is fitted.",
                "no point has fixations"
            ),
        },
        new("labels", HasWinners, FirstRun),
    ];

    private static bool HasWinners(PointResult point) => point.Fixations is not null;

    private static Chart Winners(ChartSource source)
    {
        PointResult point = source.Result;
        IReadOnlyList<FixationBin> bins = point.Fixations?.Probabilities ?? [];
        static Datum PerPatch(FixationBin bin) =>
            new(
                (bin.From + bin.To) / 2,
                bin.Probability.Value / (bin.To - bin.From),
                bin.Probability.Error / (bin.To - bin.From)
            );
        var measured = new Curve(
            CurveRole.Estimates,
            Text.Invariant($"{point.Replicates} fixations"),
            bins.Select(PerPatch)
        )
        {
            Class = point.Class,
        };

        // Room for one more label on either side.
        double margin = FixationSchedule.Of(point.Plan).LabelWidth;
        var position = Axis.Linear(
            "Position ζ (patches ahead of the front)",
            bins[0].From - margin,
            Math.Max(bins[^1].To, LimitPeak(point.Expectation)) + margin
        );
        return new(
            position,
            Axis.Linear("Probability of fixation per patch"),
            [.. Theory(point.Expectation), .. Limit(point.Expectation), measured]
        );
    }

    private static Curve[] Theory(Expectation expectation)
    {
        if (AncestorTheory.Of(expectation) is not { } theory)
        {
            return [];
        }

        double width = theory.Zeta[1] - theory.Zeta[0];
        double peak = theory.Probability.Max() / width;
        return
        [
            new(
                CurveRole.Backdrop,
                "density, rescaled",
                theory.Zeta.Zip(theory.Density, (zeta, share) => new Datum(zeta, peak * share))
            ),
            expectation.Predicted?.Method == PredictionMethod.LargeN
                ? new(CurveRole.Limit, LimitLabel, theory.PerPatch())
                : new(CurveRole.Theory, "theory S(ζ)", theory.PerPatch()),
        ];
    }

    private static Curve[] Limit(Expectation theory) =>
        AncestorTheory.LimitOf(theory) is { } limit ? [new(CurveRole.Limit, LimitLabel, limit.PerPatch())] : [];

    /// <summary>A pulled front's limit peaks at its cutoff, far ahead of the winners.</summary>
    private static double LimitPeak(Expectation theory) =>
        AncestorTheory.LimitOf(theory)?.PerPatch().MaxBy(datum => datum.Y).X ?? double.NegativeInfinity;

    /// <summary>Steps the first replicate again, so it needs the model.</summary>
    private static Chart FirstRun(ChartSource source)
    {
        PointPlan plan = source.Result.Plan;
        var run = new LabelledReplicate(plan, 0, plan.PrepareStepper()(), checkpoint: null);
        run.Advance(-run.Wait);
        List<(long Time, Dictionary<int, double> Shares)> samples = [(0, run.Front.Shares())];
        while (!run.IsFinished)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            run.Advance(1);
            if (run.Wait > SampleSpacing * samples[^1].Time || run.IsFinished)
            {
                samples.Add((run.Wait, run.Front.Shares()));
            }
        }

        FixationSchedule schedule = FixationSchedule.Of(plan);
        int winner = run.Front.Fixed ?? 0;
        IEnumerable<Datum> Path(int label) =>
            samples.Select(sample => new Datum(sample.Time, sample.Shares.GetValueOrDefault(label)));
        Curve Loser(int label) => new(CurveRole.Path, label < 0 ? "started at ζ < 0" : "started at ζ > 0", Path(label));
        string start = Text.Invariant($"{schedule.Middle(winner):F1}").Replace('-', '−');
        return new(
            Axis.Log("Generations since labelling", min: 10),
            Axis.Log("Share of the window", min: 1e-3),
            [
                .. samples[0].Shares.Keys.Where(label => label != winner).Select(Loser),
                new(CurveRole.MainPath, $"fixes, from ζ = {start}", Path(winner)),
            ]
        );
    }
}
