namespace Specialized.Protocols.Rates;

/// <summary>One point's fronts and averages against time. Each protocol says what its time is.</summary>
/// <param name="time">The axis of the averages.</param>
/// <param name="averages">How densely they were sampled.</param>
internal sealed class RateCharts(Axis time, CurveRole averages)
{
    public const string Trajectories = "trajectories";
    public const string Variance = "variance";
    public const string Heterozygosity = "heterozygosity";

    private const int MostTrajectories = 12;
    private const int MostSamples = 250;

    /// <summary>A fitted line is drawn in pieces, so that an axis that cuts one end keeps the rest.</summary>
    private const int LinePieces = 20;

    /// <summary>What a point's estimates were fitted to.</summary>
    public static FitCurves Curves(ChartSource source) =>
        source.Shared(() =>
        {
            var estimator = new RateEstimator(source.Result.Plan);
            foreach (IObservations observed in source.Replicates)
            {
                estimator.Add(observed);
            }

            return estimator.Curves();
        });

    /// <param name="time">The axis.</param>
    /// <param name="path">
    /// A replicate's positions less their mean, from its times, its even positions and the point's source.
    /// </param>
    /// <param name="remark">What the caption says of that.</param>
    public static ChartKind TrajectoryChart(
        Axis time,
        Func<long[], double[], ChartSource, IEnumerable<Datum>> path,
        string? remark = null
    )
    {
        Curve Path(ChartSource source, IObservations observed, int replicate)
        {
            Samples samples = ((SampledSeries)observed).Timed(source.Result.Plan, replicate);
            Datum[] data = [.. path(samples.Times, Curves(source).Wobble.Even(samples.Position), source)];
            int stride = Math.Max(data.Length / MostSamples, 1);
            return new(CurveRole.Path, "one replicate", data.Where((_, i) => i % stride == 0 || i == data.Length - 1))
            {
                Class = source.Result.Class,
            };
        }

        Chart Draw(ChartSource source)
        {
            IObservations[] first = [.. source.Replicates.Take(MostTrajectories)];
            return new(
                time,
                Axis.Linear("X − ⟨X⟩ (patches)"),
                [.. first.Select((observed, i) => Path(source, observed, i))]
            );
        }

        return new(
            Trajectories,
            point => point is { Velocity: not null, Replicates: > 1, Point.Front: FrontRule.Fluctuating },
            Draw
        )
        {
            Text = new(
                "Front trajectories",
                "The front's position X in the first few replicates, less the mean over all of them.",
                "it needs a fluctuating front with two replicates and a measured speed"
            )
            {
                Remark = remark,
            },
        };
    }

    public ChartKind VarianceChart(string? remark = null)
    {
        Chart Draw(ChartSource source)
        {
            FitCurves curves = Curves(source);
            Curve[] fit = Fit("D_{f}", source.Result.FrontDiffusion, curves.Wandering, value => value);
            Axis variance = Axis.Linear("Var X (patches^{2})", min: 0) with { MayBeLog = true };
            return new(time with { MayBeLog = true }, variance, [Measured(source, curves.Variance), .. fit]);
        }

        return new(Variance, point => point is { FrontDiffusion: not null, Point.Front: FrontRule.Fluctuating }, Draw)
        {
            Text = new(
                "Front wandering",
                "The variance of the front's position grows as 2D_{f}t. "
                    + "The shaded window and the dashed line are those of the estimate.",
                "no fluctuating front has an estimate of D_{f}"
            )
            {
                Remark = remark,
            },
        };
    }

    public ChartKind HeterozygosityChart()
    {
        Chart Draw(ChartSource source)
        {
            FitCurves curves = Curves(source);
            Curve[] fit = Fit("Λ", source.Result.DiversityLoss, curves.Decay, Math.Exp);
            return new(time, Axis.Log("Heterozygosity H"), [Measured(source, curves.Heterozygosity), .. fit]);
        }

        return new(Heterozygosity, point => point is { Velocity: not null, Point.Genotypes: 2 }, Draw)
        {
            Text = new(
                "Loss of diversity",
                "The chance H that two individuals differ in genotype decays as e^{−Λt}, a straight line on "
                    + "this log axis. The shaded window and the dashed line are those of the estimate. "
                    + "A panel without them has no estimate, and the warnings say why.",
                "no point with two genotypes has been measured"
            ),
        };
    }

    /// <summary>Nothing if the estimate was withheld.</summary>
    private static Curve[] Fit(string symbol, Estimate? estimate, FittedLine? line, Func<double, double> shown)
    {
        if (estimate is null || line is null)
        {
            return [];
        }

        IEnumerable<double> times = Enumerable
            .Range(0, LinePieces + 1)
            .Select(i => line.From + (line.To - line.From) * i / LinePieces);
        return
        [
            new(CurveRole.FittedWindow, "fitted window", [new(line.From, double.NaN), new(line.To, double.NaN)]),
            new(CurveRole.Fit, $"fit: {symbol}", times.Select(t => new Datum(t, shown(line.At(t)))))
            {
                Fitted = estimate,
            },
        ];
    }

    private Curve Measured(ChartSource source, double[] values) =>
        new(averages, "measured", Curves(source).Times.Zip(values, (t, value) => new Datum(t, value)))
        {
            Class = source.Result.Class,
        };
}
