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

    private const double MostFlaggedShare = 0.1;

    /// <summary>The standard deviation of the differences, in errors, may be this factor away from 1.</summary>
    private const double ScatterFactor = 1.25;

    /// <summary>Every point that was drawn, in order.</summary>
    public IReadOnlyList<TrialResult> Trials { get; } = trials;

    public IReadOnlyList<TrialResult> Compared => [.. Trials.Where(trial => trial.Outcome == Outcome.Compared)];

    /// <summary>The pairs of the points that have no warning to excuse a difference.</summary>
    public IReadOnlyList<Comparison> Unwarned =>
        [.. Compared.Where(trial => trial.Warnings.Count == 0).SelectMany(trial => trial.Comparisons)];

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
        int points,
        ulong seed,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var sampler = new DomainSampler(catalogue, seed);
        var results = new SortedDictionary<int, TrialResult>();
        int drawn = 0;
        int compared = 0;
        void Work(CancellationToken stop)
        {
            while (Volatile.Read(ref compared) < points)
            {
                stop.ThrowIfCancellationRequested();
                int index = Interlocked.Increment(ref drawn) - 1;
                TrialResult result = new PointTrial(sampler.Draw(index), seed, stop).Run();
                lock (results)
                {
                    results[index] = result;
                    compared += result.Outcome == Outcome.Compared ? 1 : 0;
                    progress?.Report(Math.Min((double)compared / points, 1));
                }
            }
        }

        Threads.Run(threads, Work, cancellation)?.Throw();

        // Threads may have finished a few points beyond the last that counts.
        int last = results.Where(entry => entry.Value.Outcome == Outcome.Compared).ElementAt(points - 1).Key;
        return new DomainSearch([.. results.Values.Take(last + 1)]);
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
