using Specialized.Numerics.Fits;
using Specialized.Protocols.Planning;
using Specialized.Theory;

namespace Specialized.Protocols.Fixation;

/// <summary>Counts how often each label won, and sets that beside S(ζ).</summary>
internal sealed class FixationEstimator(PointPlan plan) : IEstimator
{
    /// <summary>A label that never won is still listed if theory gives it this probability.</summary>
    private const double LeastListed = 1e-3;

    // A row of sums has these. Replicates of format 1 have no wait, so those that do are counted.
    private const int Position = 0;
    private const int Square = 1;
    private const int Wait = 2;
    private const int Timed = 3;

    private readonly FixationSchedule _schedule = FixationSchedule.Of(plan);
    private readonly GroupedSums _sums = new(Timed + 1);
    private readonly Dictionary<int, int> _wins = [];
    private double _velocities;

    public void Add(IObservations observed)
    {
        var winner = (Winner)observed;
        double position = _schedule.Middle(winner.Label);
        _wins[winner.Label] = _wins.GetValueOrDefault(winner.Label) + 1;

        Span<double> row = _sums.NextReplicate();
        row[Position] += position;
        row[Square] += position * position;
        if (!double.IsNaN(winner.Wait))
        {
            row[Wait] += winner.Wait;
            row[Timed]++;
            _velocities += winner.Velocity;
        }
    }

    public Findings Conclude(Expectation theory)
    {
        Dictionary<int, double>? expected = AncestorTheory.Of(theory)?.ByLabel(_schedule.LabelWidth);
        double? mean = expected?.Sum(label => label.Value * _schedule.Middle(label.Key));
        double? variance = expected?.Sum(label => label.Value * Math.Pow(_schedule.Middle(label.Key) - mean ?? 0, 2));
        bool isRough = theory.Predicted is { IsScaling: true } or { Method: PredictionMethod.LargeN };

        Estimate?[] moments = _sums.Replicates == 0 ? [null, null, null] : _sums.Bootstrap(plan.Key, Moments);
        Measurement[] measurements =
        [
            new(FixationFindings.WinnerPosition, moments[0], mean) { IsRough = isRough },
            new(FixationFindings.WinnerSpread, moments[1], variance is double square ? Math.Sqrt(square) : null)
            {
                IsRough = isRough,
            },
            new(FixationFindings.FixationTime, moments[2]),
        ];

        FixationResult? result = moments[0] is { } position ? new(position, Bins(expected)) : null;
        IReadOnlyList<FixationBin> bins = result?.Probabilities ?? [];
        string[] doubts = result is null ? [] : Doubted();
        return new FixationFindings(result, measurements)
        {
            Distributions = [new(FixationFindings.Probabilities, bins, FixationFindings.Table, bins.Select(Row))],
        }.Doubted(doubts);
    }

    /// <summary>
    /// The winners' mean position, its standard deviation, and the mean wait. The sums end with their number.
    /// </summary>
    private static double[] Moments(double[] sums)
    {
        double replicates = sums[^1];
        double mean = sums[Position] / replicates;
        double variance = (sums[Square] - sums[Position] * mean) / (replicates - 1);
        return [mean, Math.Sqrt(Math.Max(variance, 0)), sums[Wait] / sums[Timed]];
    }

    private static Cell[] Row(FixationBin bin) =>
        [
            new("from", bin.From),
            new("to", bin.To),
            new("value", bin.Probability.Value),
            new("error", bin.Probability.Error),
            new("predicted", bin.Predicted),
        ];

    private FixationBin[] Bins(Dictionary<int, double>? expected)
    {
        IEnumerable<int> likely = expected?.Where(label => label.Value >= LeastListed).Select(label => label.Key) ?? [];
        int[] listed = [.. _wins.Keys, .. likely];
        int replicates = _sums.Replicates;
        FixationBin Bin(int label)
        {
            // Half a count each way keeps a label that never won from having no error.
            int wins = _wins.GetValueOrDefault(label);
            double guarded = (wins + 0.5) / (replicates + 1);
            var probability = new Estimate((double)wins / replicates, Math.Sqrt(guarded * (1 - guarded) / replicates));
            return new(
                label * _schedule.LabelWidth,
                (label + 1) * _schedule.LabelWidth,
                probability,
                expected?.GetValueOrDefault(label)
            );
        }

        return [.. Enumerable.Range(listed.Min(), listed.Max() - listed.Min() + 1).Select(Bin)];
    }

    private IEnumerable<string> UntimedDoubt()
    {
        double timed = _sums.Totals()[Timed];
        if (timed > 0 && timed < Math.Min(_sums.Replicates, Doubts.EnoughReplicates))
        {
            yield return Text.Invariant(
                $"The time to fix rests on only {timed} replicates, so its error bar is rough. "
                    + $"An earlier version ran the others, and kept no times."
            );
        }
    }

    private string[] Doubted() =>
        [
            .. Doubts.OfFewReplicates(_sums.Replicates, "One fixation has no spread, so it gives no error bars."),
            .. UntimedDoubt(),
            .. Doubts.OfAdvance(_velocities / _sums.Totals()[Timed], plan.Facts.Velocity, "fixations"),
        ];
}
