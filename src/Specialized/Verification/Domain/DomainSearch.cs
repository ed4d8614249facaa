using Specialized.Scheduling;

namespace Specialized.Verification.Domain;

/// <summary>
/// Looks for wrong numbers over the whole domain: it draws points, and compares each one's independent routes.
/// </summary>
internal sealed class DomainSearch(IReadOnlyList<TrialResult> trials)
{
    public const int DefaultPoints = 200;

    /// <summary>Normal errors pass this once in 150,000 pairs, and 200 points have about 1000.</summary>
    public const double MostErrors = 4.5;

    /// <summary>One point in this many is of a typed formula.</summary>
    private const int PointsPerFormula = 4;

    private const double MostFlaggedShare = 0.1;

    /// <summary>The standard deviation of the differences, in errors, may be this factor away from 1.</summary>
    private const double ScatterFactor = 1.25;

    /// <summary>Every point that was drawn, in order.</summary>
    public IReadOnlyList<TrialResult> Trials { get; } = trials;

    public IReadOnlyList<TrialResult> Compared => [.. Trials.Where(trial => trial.Outcome == Outcome.Compared)];

    /// <summary>The pairs that no warning excuses. A warning excuses only the quantities that it names.</summary>
    public IReadOnlyList<Comparison> Unwarned =>
        [.. Compared.SelectMany(trial => trial.Comparisons).Where(pair => !pair.IsExcused)];

    /// <summary>
    /// The root mean square of the differences, in errors. Unlike a deviation about their mean, it also shows a bias.
    /// </summary>
    public double Scatter
    {
        get
        {
            double[] errors = [.. Unwarned.Where(pair => pair.IsStatistical).Select(pair => pair.Errors)];
            return Math.Sqrt(errors.Sum(error => error * error) / errors.Length);
        }
    }

    /// <summary>
    /// Draws until <paramref name="points"/> have been compared. Threads decide nothing but the time that it takes.
    /// </summary>
    public static DomainSearch Run(
        ModelCatalogue catalogue,
        FormulaCompiler compile,
        int points,
        ulong seed,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        int formulas = points / PointsPerFormula;
        int done = 0;
        void Report() => progress?.Report(Math.Min((double)Interlocked.Increment(ref done) / points, 1));
        TrialResult[] Search(Func<int, SweepPoint> draw, int count) =>
            count == 0 ? [] : Try(draw, count, seed, threads, Report, cancellation);
        return new([
            .. Search(new DomainSampler(catalogue, seed).Draw, points - formulas),
            .. Search(new FormulaSampler(compile, seed).Draw, formulas),
        ]);
    }

    private static TrialResult[] Try(
        Func<int, SweepPoint> draw,
        int points,
        ulong seed,
        int threads,
        Action onCompared,
        CancellationToken cancellation
    )
    {
        var results = new SortedDictionary<int, TrialResult>();
        int drawn = 0;
        int compared = 0;
        void Work(CancellationToken stop)
        {
            while (Volatile.Read(ref compared) < points)
            {
                stop.ThrowIfCancellationRequested();
                int index = Interlocked.Increment(ref drawn) - 1;
                TrialResult result = new PointTrial(draw(index), seed, stop).Run();
                lock (results)
                {
                    results[index] = result;
                    if (result.Outcome == Outcome.Compared && ++compared <= points)
                    {
                        onCompared();
                    }
                }
            }
        }

        Threads.Run(threads, Work, cancellation)?.Throw();

        // Threads may have finished a few points beyond the last that counts.
        int last = results.Where(entry => entry.Value.Outcome == Outcome.Compared).ElementAt(points - 1).Key;
        return [.. results.Values.Take(last + 1)];
    }

    /// <summary>
    /// The thresholds hold for the default number of points. With fewer, the two that are statistics widen as
    /// 1/√points.
    /// </summary>
    public IEnumerable<Check> Checks()
    {
        int points = Compared.Count;
        double widening = Math.Sqrt(Math.Max((double)DefaultPoints / points, 1));
        double worst = Unwarned
            .Select(pair => double.IsNaN(pair.Errors) ? double.PositiveInfinity : Math.Abs(pair.Errors))
            .DefaultIfEmpty(double.NaN)
            .Max();
        yield return new(
            CheckGroup.Domain,
            Text.Invariant($"the largest difference among {Unwarned.Count} pairs without a warning, in errors"),
            worst,
            MostErrors
        );

        int flagged = Compared.Count(trial => trial.IsFlagged);
        string share = Text.Invariant(
            $"the share of points with a warning or a missing number ({flagged} of {points})"
        );
        yield return new(CheckGroup.Domain, share, (double)flagged / points, MostFlaggedShare * widening);

        string scatter = Text.Invariant(
            $"the factor between 1 and the scatter of the differences, in errors ({Scatter:F3})"
        );
        yield return new(CheckGroup.Domain, scatter, Math.Max(Scatter, 1 / Scatter), Math.Pow(ScatterFactor, widening));
    }
}
