namespace Specialized.Simulation.Kernels;

/// <summary>
/// The growth rate of a nearly full patch, as v·(A + B·v + C·v²) in its vacancies v, for v ≤ Reach. There float32
/// cannot hold ρ finely enough for 1 − ρ to mean anything. It also makes the rate of a full patch exactly zero.
/// </summary>
internal readonly record struct NearFullRate(double Reach, double A, double B, double C)
{
    /// <summary>At 1/64 the cubic's error and float32's are both far below a draw's standard deviation.</summary>
    private const double Share = 1.0 / 64;

    /// <summary>Touches only patches with no vacancy at all, and only if r(1) = 0.</summary>
    public static NearFullRate OnlyWhenFull(Habitat habitat) => new(habitat.Survey.FullStaysFull ? 0 : -1, 0, 0, 0);

    public static NearFullRate Fit(Habitat habitat) =>
        habitat.Survey.FullStaysFull ? Fit(habitat.Capacity, habitat.Point.Growth.Rate) : OnlyWhenFull(habitat);

    /// <summary>
    /// For any function of ρ that is zero at 1: interpolates its ratio to v at three Chebyshev nodes.
    /// </summary>
    public static NearFullRate Fit(double capacity, Func<double, double> function)
    {
        double reach = Share * capacity;
        double Slope(double vacancies) => function(1 - vacancies / capacity) / vacancies;
        double middle = reach / 2;
        double step = middle * Math.Sqrt(3) / 2;
        double low = Slope(middle - step);
        double centre = Slope(middle);
        double high = Slope(middle + step);
        double linear = (high - low) / (2 * step);
        double square = (high - 2 * centre + low) / (2 * step * step);
        return new(reach, centre - middle * (linear - middle * square), linear - 2 * middle * square, square);
    }
}
