using Specialized.Numerics.Fits;

namespace Specialized.Protocols.Rates;

/// <summary>
/// The speed of a deterministic front. All its replicates follow one path, so resampling them shows nothing of what
/// limits the speed's accuracy: the rest of the start, the wobble, and the irregular rounding.
/// </summary>
internal sealed class DeterministicSpeed
{
    /// <summary>More replicates only fill the same path in more densely.</summary>
    private const int MostReplicates = 128;

    private const int Blocks = 8;

    /// <summary>The blocks' speeds are few and correlated, so their standard error is widened into a bound.</summary>
    private const double Widening = 3;

    private readonly SortedDictionary<long, double> _path = [];
    private int _replicates;

    public void Add(Samples samples)
    {
        if (_replicates++ >= MostReplicates)
        {
            return;
        }

        foreach ((long time, double position) in samples.Times.Zip(samples.Position))
        {
            _path[time] = position;
        }
    }

    /// <summary>
    /// From the later half of the path, which is cut into blocks. Null if that has fewer than two samples.
    /// </summary>
    public Estimate? Conclude()
    {
        KeyValuePair<long, double>[] late = [.. _path.Skip(_path.Count / 2)];
        int blocks = Math.Min(Blocks, late.Length);
        if (blocks < 2)
        {
            return null;
        }

        // A block's centre lies on the line whatever the spacing of its samples, and averages the wobble out.
        double[] times = new double[blocks];
        double[] positions = new double[blocks];
        for (int i = 0; i < blocks; i++)
        {
            KeyValuePair<long, double>[] block = late[(i * late.Length / blocks)..((i + 1) * late.Length / blocks)];
            times[i] = block.Average(sample => sample.Key);
            positions[i] = block.Average(sample => sample.Value);
        }

        double velocity = RunningLine.SlopeOf(times, 0, blocks, i => positions[i]);
        double squares = 0;
        for (int i = 1; i < blocks; i++)
        {
            squares += Math.Pow((positions[i] - positions[i - 1]) / (times[i] - times[i - 1]) - velocity, 2);
        }

        int speeds = blocks - 1;
        return new Estimate(velocity, speeds > 1 ? Widening * Math.Sqrt(squares / (speeds * (speeds - 1))) : null);
    }
}
