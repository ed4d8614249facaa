using System.Numerics;
using System.Runtime.CompilerServices;

namespace Specialized.LifeCycles.Individuals;

/// <summary>
/// A dispersal kernel without noise, and without a cut that could be seen: what it does to a row of densities, and to
/// an exponential profile. It is a list of weights, or a geometric series, which is summed in closed form.
/// </summary>
internal sealed class Moves
{
    /// <summary>A Gaussian's tail beyond this probability adds nothing even to the steepest front's speed.</summary>
    private const double Negligible = 1e-60;

    /// <summary>e^{k·distance} is kept below e to this power.</summary>
    private const double LargestExponent = 600;

    /// <summary>
    /// The share by which k stays below the decay rate of a geometric kernel, where its moments diverge.
    /// </summary>
    private const double PoleMargin = 1e-12;

    private readonly bool _isBounded;

    // The probability of the displacement +j, which is that of −j. Beyond these, a geometric kernel goes on.
    private readonly double[] _weights;
    private readonly double _firstOfSeries;
    private readonly double _ratio;

    public Moves(DispersalKernel kernel)
    {
        double Weight(int distance) => (kernel.Tail(distance) - kernel.Tail(distance + 1)) / (distance == 0 ? 1 : 2);

        _isBounded = kernel.IsBounded;
        _ratio = kernel.GeometricRatio ?? 0;
        _firstOfSeries = _ratio > 0 ? Weight(1) : 0;
        _weights = [.. Enumerable.Range(0, _ratio > 0 ? 1 : kernel.Reach(Negligible) + 1).Select(Weight)];
        Variance = Moments(0).Second;
    }

    /// <summary>The mean square of a displacement.</summary>
    public double Variance { get; }

    /// <summary>About how many operations <see cref="Apply"/> takes for a patch.</summary>
    public int Cost => 4 + _weights.Length / 4;

    /// <summary>The movement of a sparse population, of which a share leaves.</summary>
    public IMovement Leaving(double share) => new Movement(this, share);

    /// <summary>The mean of cos(θ·displacement).</summary>
    public double WaveFactor(double theta)
    {
        double cosine = Math.Cos(theta);
        double series = 2 * _firstOfSeries * (cosine - _ratio) / (1 - 2 * _ratio * cosine + _ratio * _ratio);
        return _weights.Select((weight, j) => (j == 0 ? 1 : 2) * weight * Math.Cos(theta * j)).Sum() + series;
    }

    /// <summary>
    /// Where the movers of a row arrive. The wall before patch 0 mirrors, so this is its own transpose. Beyond its end
    /// the row goes on with a constant ratio.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<double> movers, Span<double> arrivals, double ratio)
    {
        const int LongestOnStack = 2048;
        int reach = _weights.Length - 1;
        int length = movers.Length + 2 * reach + Vector<double>.Count;
        Span<double> padded = length <= LongestOnStack ? stackalloc double[length] : new double[length];
        movers.CopyTo(padded[reach..]);
        for (int i = reach + movers.Length; i < length; i++)
        {
            padded[i] = padded[i - 1] * ratio;
        }

        for (int j = 0; j < reach; j++)
        {
            padded[reach - 1 - j] = padded[reach + j];
        }

        // The sums go to the row's start, which no later patch reads.
        for (int x = 0; x < movers.Length; x += Vector<double>.Count)
        {
            Vector<double> sum = _weights[0] * Vector.Create<double>(padded[(reach + x)..]);
            for (int j = 1; j <= reach; j++)
            {
                sum +=
                    _weights[j]
                    * (
                        Vector.Create<double>(padded[(reach + x - j)..])
                        + Vector.Create<double>(padded[(reach + x + j)..])
                    );
            }

            sum.CopyTo(padded[x..]);
        }

        padded[..movers.Length].CopyTo(arrivals);
        if (_ratio > 0)
        {
            AddSeries(movers, arrivals, ratio);
        }
    }

    /// <summary>The geometric series from either side, each by a recurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSeries(ReadOnlySpan<double> movers, Span<double> arrivals, double ratio)
    {
        double sum = movers[^1] * ratio / (1 - _ratio * ratio);
        for (int x = movers.Length - 1; x >= 0; x--)
        {
            arrivals[x] += _firstOfSeries * sum;
            sum = movers[x] + _ratio * sum;
        }

        // What has passed the wall comes back.
        for (int x = 0; x < movers.Length; x++)
        {
            arrivals[x] += _firstOfSeries * sum;
            sum = movers[x] + _ratio * sum;
        }
    }

    /// <summary>M(k) − 1, M′(k) and M″(k), where M is the mean of e^{k·displacement}.</summary>
    private (double Excess, double First, double Second) Moments(double k)
    {
        double excess = 0;
        double first = 0;
        double second = 0;
        for (int j = 1; j < _weights.Length; j++)
        {
            excess += 4 * _weights[j] * Math.Pow(Math.Sinh(k * j / 2), 2);
            first += 2 * _weights[j] * j * Math.Sinh(k * j);
            second += 2 * _weights[j] * j * j * Math.Cosh(k * j);
        }

        foreach (int direction in (ReadOnlySpan<int>)[-1, 1])
        {
            double z = Math.Exp(direction * k);
            double rest = 1 - _ratio * z;
            excess += _firstOfSeries * (z - 1) / (rest * (1 - _ratio));
            first += _firstOfSeries * direction * z / (rest * rest);
            second += _firstOfSeries * z * (1 + _ratio * z) / (rest * rest * rest);
        }

        return (excess, first, second);
    }

    private sealed class Movement(Moves moves, double share) : IMovement
    {
        private int Reach => moves._weights.Length - 1;

        public double Steepest =>
            moves._ratio > 0 ? -Math.Log(moves._ratio) * (1 - PoleMargin) : LargestExponent / Math.Max(Reach, 3);

        public (int Distance, double Share) Furthest => (Reach, moves._isBounded ? share * moves._weights[^1] : 0);

        public double EdgeGain(double k) => share * moves.Moments(k).Excess;

        public double EdgeDrift(double k) => share * moves.Moments(k).First / (1 + EdgeGain(k));

        public double EdgeSpreading(double k) =>
            (share * moves.Moments(k).Second / (1 + EdgeGain(k)) - Math.Pow(EdgeDrift(k), 2)) / 2;
    }
}
