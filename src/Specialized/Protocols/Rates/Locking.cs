using MathNet.Numerics;
using Specialized.Numerics.Sampling;

namespace Specialized.Protocols.Rates;

/// <summary>
/// Notices a front that is locked to the lattice: it advances p patches in every q generations, and has never slipped.
/// Such a front jitters but does not wander, so no amount of work would give its D_f a relative error.
/// </summary>
/// <param name="fit">The protocol's fit, which serves every other front.</param>
/// <param name="increments">The increments of a replicate that show the settled front.</param>
internal sealed class Locking(IRateFit fit, Func<Samples, IEnumerable<Increment>> increments) : IRateFit
{
    private const int LongestPeriod = 8;

    /// <summary>
    /// In a locked front the advance over a whole replicate scatters no more than that between two samples. With 20
    /// replicates this factor is passed by chance less than once in 100,000.
    /// </summary>
    private const double MostGrowth = 3;

    /// <summary>A foremost patch that is chaotic makes the position jitter by up to this many patches.</summary>
    private const double LargestJitter = 4;

    /// <summary>Positions that differ by less than this differ by rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly List<Rhythm> _rhythms =
    [
        .. Enumerable.Range(1, LongestPeriod).Select(period => new Rhythm(period)),
    ];

    public void Add(Samples samples)
    {
        fit.Add(samples);
        if (_rhythms.Count > 0)
        {
            int first = Array.IndexOf(samples.Position, increments(samples).Select(step => step.From).FirstOrDefault());
            _rhythms.RemoveAll(rhythm =>
                first < 0 || !rhythm.TryAdd(samples.Times.AsSpan(first), samples.Position.AsSpan(first))
            );
        }
    }

    public RateEstimates Conclude(StreamKey key) =>
        _rhythms.Find(rhythm => rhythm.IsKept) is { } kept ? kept.Conclude(fit.Conclude(key)) : fit.Conclude(key);

    public FitCurves Curves() => fit.Curves();

    /// <summary>
    /// Compares samples that are a whole number of periods apart, at which a locked front has one shape.
    /// </summary>
    private sealed class Rhythm(int period)
    {
        private long? _patches;
        private int _replicates;
        private double _generations;
        private double _longMisses;
        private double _longSquares;
        private double _shortSquares;
        private long _shortPairs;

        /// <summary>Jitter neither grows with time nor has a direction, as slips do.</summary>
        public bool IsKept =>
            _replicates >= Doubts.EnoughReplicates
            && _longSquares / _replicates <= MostGrowth * Jitter + Rounding * Rounding
            && Math.Abs(_longMisses) <= Math.Max(Doubts.MostErrors * Math.Sqrt(_longSquares), Slip / 2);

        /// <summary>The least that it can fall out of step, by whole patches and whole generations.</summary>
        private double Slip => (double)CommonFactor / period;

        private long CommonFactor => Euclid.GreatestCommonDivisor(_patches.GetValueOrDefault(), period);

        /// <summary>The mean square by which the advance between two samples misses the rhythm's.</summary>
        private double Jitter => _shortSquares / _shortPairs;

        /// <returns>False if the replicate is further out of step than any jitter explains.</returns>
        public bool TryAdd(ReadOnlySpan<long> times, ReadOnlySpan<double> positions)
        {
            List<(long Time, double Position)> beats = [];
            for (int i = 0; i < times.Length; i++)
            {
                if ((times[i] - times[0]) % period == 0)
                {
                    beats.Add((times[i], positions[i]));
                }
            }

            if (beats.Count < 3)
            {
                return false;
            }

            double generations = beats[^1].Time - beats[0].Time;
            long patches = _patches ??= (long)
                Math.Round(period * (beats[^1].Position - beats[0].Position) / generations);
            double Miss(int from, int to) =>
                beats[to].Position - beats[from].Position - (beats[to].Time - beats[from].Time) / period * patches;

            double wholeMiss = Miss(0, beats.Count - 1);
            _replicates++;
            _generations += generations;
            _longMisses += wholeMiss;
            _longSquares += wholeMiss * wholeMiss;
            _shortSquares += Enumerable.Range(1, beats.Count - 1).Sum(i => Math.Pow(Miss(i - 1, i), 2));
            _shortPairs += beats.Count - 1;
            return patches > 0 && Math.Abs(wholeMiss) <= LargestJitter;
        }

        /// <summary>
        /// The errors are what one slip would have made, or as many as the jitter could hide, or as many as would
        /// explain why whole replicates miss the rhythm by more than single steps do.
        /// </summary>
        public RateEstimates Conclude(RateEstimates fitted)
        {
            double squares = Math.Max(Math.Sqrt(2.0 * _replicates) * Jitter, _longSquares - _replicates * Jitter);
            double hidden = Math.Max(1, squares / (Slip * Slip));
            var velocity = new Estimate((double)_patches.GetValueOrDefault() / period, hidden * Slip / _generations);
            var diffusion = new Estimate(0, hidden * Slip * Slip / (2 * _generations));
            string speed =
                CommonFactor == period
                    ? Text.Invariant($"{_patches / CommonFactor}")
                    : Text.Invariant($"{_patches / CommonFactor}/{period / CommonFactor}");
            return fitted.WithMotion(velocity, diffusion) with
            {
                Locked =
                    $"The front is locked to the lattice at the speed {speed}, and slips too seldom, if ever, for this "
                    + $"run to tell. So D_f is 0 within its error.",
            };
        }
    }
}
