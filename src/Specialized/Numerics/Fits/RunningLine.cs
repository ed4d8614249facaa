namespace Specialized.Numerics.Fits;

/// <summary>
/// A least-squares line that takes points one by one, so that nested windows are all fitted in one sweep.
/// </summary>
internal struct RunningLine
{
    private double _count;
    private double _meanX;
    private double _meanY;
    private double _xx;
    private double _xy;
    private double _yy;

    public readonly double Slope => _xy / _xx;

    public readonly double RSquared => _xy * _xy / (_xx * _yy);

    public static double SlopeOf(double[] x, int from, int to, Func<int, double> y)
    {
        RunningLine line = default;
        for (int i = from; i < to; i++)
        {
            line.Add(x[i], y(i));
        }

        return line.Slope;
    }

    public void Add(double x, double y)
    {
        double dx = x - _meanX;
        double dy = y - _meanY;
        double share = 1 / ++_count;
        _meanX += dx * share;
        _meanY += dy * share;
        _xx += dx * (x - _meanX);
        _xy += dx * (y - _meanY);
        _yy += dy * (y - _meanY);
    }
}
