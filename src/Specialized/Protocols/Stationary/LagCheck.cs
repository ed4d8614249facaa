using Specialized.Numerics.Fits;
using Specialized.Numerics.Sampling;
using Specialized.Protocols.Rates;

namespace Specialized.Protocols.Stationary;

/// <summary>
/// Whether the variance of a front's advance grows in a straight line from τ on, as that of a random walk does. D_f is
/// the slope between two lags, and here every other lag has to lie on that line. A slow mode of the front bends it at
/// the long lags, and a shape that oscillates scatters the short ones.
/// </summary>
internal sealed class LagCheck
{
    /// <summary>
    /// A lag is off the line if it misses by this many errors. Chance then lengthens the lag of about one run in 200,
    /// which costs only time.
    /// </summary>
    public const double MostErrors = 4;

    /// <summary>The lags that are checked, in units of τ. The longest is a quarter of a replicate.</summary>
    private static readonly int[] Multiples = [1, 2, 3, 4, 5, 7, 8, 12, 16];

    private readonly long[] _lags;
    private readonly (int From, int To)[][] _pairs;
    private readonly int _longer;
    private readonly double _velocity;

    // For each lag, the mean of ΔX and the mean of ΔX².
    private readonly GroupedSums _sums;

    /// <param name="cycle">The sample times.</param>
    /// <param name="velocity">The rough speed. It is taken off, so that a small variance keeps its digits.</param>
    public LagCheck(Cycle cycle, double velocity)
    {
        // An oscillation that keeps step with τ shows at none of its multiples, but at 2τ less a short lag.
        IEnumerable<long> between = Enumerable.Range(0, cycle.ShortLags).Select(i => 2 * cycle.Lag - cycle.LagOf(i));
        _lags = [.. Multiples.Select(multiple => multiple * cycle.Lag), .. between];
        _longer = Array.IndexOf(_lags, cycle.LagOf(cycle.Longer));
        _velocity = velocity;
        _sums = new(2 * _lags.Length);

        long[] times = cycle.Times(start: 0);
        (int From, int To)[] Pairs(long lag) =>
            [
                .. times
                    .Select((time, i) => (From: i, To: Array.BinarySearch(times, time + lag)))
                    .Where(pair => pair.To > 0),
            ];
        _pairs = Array.ConvertAll(_lags, Pairs);
    }

    public void Add(Samples samples)
    {
        Span<double> row = _sums.NextReplicate();
        for (int i = 0; i < _lags.Length; i++)
        {
            foreach ((int from, int to) in _pairs[i])
            {
                double moved = samples.Position[to] - samples.Position[from] - _velocity * _lags[i];
                row[2 * i] += moved / _pairs[i].Length;
                row[2 * i + 1] += moved * moved / _pairs[i].Length;
            }
        }
    }

    /// <summary>Whether some lag is off the line.</summary>
    public bool Fails(StreamKey key) =>
        _sums.Bootstrap(key, Misses).Any(miss => miss is not null && Math.Abs(miss.Value) > MostErrors * miss.Error);

    /// <summary>
    /// How far each other lag is from the line. As a share, since the error of a variance is proportional to it.
    /// </summary>
    private double[] Misses(double[] sums)
    {
        double Variance(int lag) => sums[2 * lag + 1] / sums[^1] - Math.Pow(sums[2 * lag] / sums[^1], 2);
        double first = Variance(0);
        double slope = (Variance(_longer) - first) / (_lags[_longer] - _lags[0]);
        double[] misses = new double[_lags.Length];
        for (int i = 1; i < _lags.Length; i++)
        {
            double line = first + slope * (_lags[i] - _lags[0]);
            misses[i] = i == _longer ? 0 : (Variance(i) - line) / (Variance(i) + Math.Abs(line));
        }

        return misses;
    }
}
