namespace Specialized.Theory.Lattice;

/// <summary>
/// The mean of a series that oscillates with the front's place between two patches. A weight that fades smoothly at
/// both ends removes the oscillation faster than any power of the length (a weighted Birkhoff average).
/// </summary>
internal struct PhaseAverage(long length)
{
    private long _count;
    private double _sum;
    private double _weights;

    public readonly double Mean => _sum / _weights;

    /// <summary>The weight of one of so many values, before they are scaled to sum to 1.</summary>
    public static double Weight(long index, long length)
    {
        double place = (index + 0.5) / length;
        return Math.Exp(-1 / (place * (1 - place)));
    }

    public void Add(double value)
    {
        double weight = Weight(_count++, length);
        _sum += weight * value;
        _weights += weight;
    }

    /// <summary>Averages <paramref name="next"/> over ever longer stretches, until two in a row agree.</summary>
    /// <param name="next">Takes a step, and returns its value.</param>
    /// <param name="length">The first stretch, about two relaxation times.</param>
    /// <param name="mostSteps">The budget.</param>
    /// <param name="tolerance">The change that may be left at a given mean.</param>
    /// <returns>Null if the budget ran out.</returns>
    public static double? Converged(Func<double> next, double length, double mostSteps, Func<double, double> tolerance)
    {
        const double Lengthening = 1.2;
        double previous = double.NaN;
        for (double spent = length; spent <= mostSteps; length *= Lengthening, spent += length)
        {
            var average = new PhaseAverage((long)length);
            for (long step = 0; step < (long)length; step++)
            {
                average.Add(next());
            }

            if (Math.Abs(average.Mean - previous) <= tolerance(average.Mean))
            {
                return average.Mean;
            }

            previous = average.Mean;
        }

        return null;
    }
}
