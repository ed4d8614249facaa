using MathNet.Numerics.Statistics;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Stationary;

/// <summary>v as the mean <see cref="ExpectedAdvance"/>, with its error from the scatter between replicates.</summary>
internal sealed class ProjectedSpeed
{
    private readonly RunningStatistics _replicates = new();

    public void Add(Samples samples)
    {
        double[] taken = [.. samples.Advance.Where(advance => !double.IsNaN(advance))];

        // The states that gave no advance would be the extreme ones, so the rest must not be used without them.
        _replicates.Push(taken.Length == Cycle.PerReplicate ? taken.Average() : double.NaN);
    }

    /// <summary>It replaces the speed from the positions, if it is more precise and the two agree.</summary>
    public RateEstimates Sharpen(RateEstimates rates)
    {
        if (_replicates.Count < Doubts.EnoughReplicates || rates.Velocity is not { Error: double plainError } plain)
        {
            return rates;
        }

        double error = _replicates.StandardDeviation / Math.Sqrt(_replicates.Count);
        if (!(error < plainError))
        {
            return rates;
        }

        if (Math.Abs(_replicates.Mean - plain.Value) > Doubts.MostErrors * double.Hypot(error, plainError))
        {
            string reason = Text.Invariant(
                $"The speed from the front's positions is not its expected advance, {_replicates.Mean:G9}. "
                    + $"The front may not have settled, or its window may be too short."
            );
            return rates.Doubted(new Doubt([RateQuantities.Velocity], reason));
        }

        return rates with
        {
            Velocity = new(_replicates.Mean, error),
        };
    }
}
