namespace Specialized.LifeCycles;

/// <summary>
/// Migration to the two nearest patches, half each way (the paper's SI XIII). It acts on movers, n·d(ρ), of which the
/// fraction m leaves. At the back wall a patch is its own left neighbour.
/// </summary>
internal readonly struct Stencil(double migration) : IMovement
{
    private readonly double _half = migration / 2;

    /// <summary>m.</summary>
    public double Migration => 2 * _half;

    /// <summary>No decay rate is sought beyond this, or e^k would soon overflow.</summary>
    public double Steepest => 200;

    public (int Distance, double Share) Furthest => (1, _half);

    /// <summary>
    /// What a patch gains, from the movers of its neighbours and its own. All else here follows from it.
    /// </summary>
    public double Inflow(double left, double here, double right) => _half * (left - here + (right - here));

    /// <summary>Where those who are in a patch after migration have come from.</summary>
    public Sources SourcesOf(double count, double left, double here, double right) =>
        new(Inflow(left, 0, 0), count + Inflow(0, here, 0), Inflow(0, 0, right));

    /// <summary>The stencil of a sparse population, whose dispersal factor is d(0) everywhere.</summary>
    public Stencil AtFactor(double factor) => new(Migration * factor);

    /// <summary>The factor by which migration multiplies the wave cos(θx).</summary>
    public double WaveFactor(double theta) => 1 + Inflow(Math.Cos(theta), 1, Math.Cos(theta));

    /// <summary>
    /// m·(cosh k − 1), in a form that keeps its digits.
    /// </summary>
    public double EdgeGain(double k)
    {
        double excess = 2 * Math.Pow(Math.Sinh(k / 2), 2);
        return Inflow(excess, 0, excess);
    }

    public double EdgeDrift(double k) => Migration * Math.Sinh(k) / (1 + EdgeGain(k));

    public double EdgeSpreading(double k) =>
        Migration * (Migration + (1 - Migration) * Math.Cosh(k)) / (2 * Math.Pow(1 + EdgeGain(k), 2));
}

/// <summary>The parts of a patch's population after migration.</summary>
internal readonly record struct Sources(double FromLeft, double Stayed, double FromRight)
{
    public double Total => FromLeft + Stayed + FromRight;

    /// <summary>Those of the hindmost patch. Whoever the wall reflects has stayed.</summary>
    public Sources AtWall() => new(0, FromLeft + Stayed, FromRight);

    public Sources Times(double factor) => new(factor * FromLeft, factor * Stayed, factor * FromRight);
}
