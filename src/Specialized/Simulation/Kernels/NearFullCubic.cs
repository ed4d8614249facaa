namespace Specialized.Simulation.Kernels;

/// <summary>
/// r or d − d(1) in a nearly full patch, as a cubic in its vacancies that is exactly zero when it has none. There
/// float32 cannot hold ρ finely enough for 1 − ρ to mean anything.
/// </summary>
/// <param name="Reach">The most vacancies for which it serves.</param>
/// <param name="Linear">The coefficient of the vacancies.</param>
/// <param name="Quadratic">That of their square.</param>
/// <param name="Cubic">That of their cube.</param>
internal readonly record struct NearFullCubic(double Reach, double Linear, double Quadratic, double Cubic)
{
    /// <summary>At 1/64 of N the cubic's error and float32's are both far below a draw's standard deviation.</summary>
    private const double VacantShare = 1.0 / 64;

    /// <summary>Touches only patches with no vacancy at all, and only if r(1) = 0.</summary>
    public static NearFullCubic OnlyWhenFull(WrightFisherHabitat habitat) =>
        new(habitat.Survey.FullStaysFull ? 0 : -1, 0, 0, 0);

    public static NearFullCubic OfRate(WrightFisherHabitat habitat) =>
        habitat.Survey.FullStaysFull ? Fit(habitat.Capacity, habitat.Point.Growth.Rate) : OnlyWhenFull(habitat);

    public static NearFullCubic OfDispersal(WrightFisherHabitat habitat)
    {
        GrowthFunction model = habitat.Point.Growth;
        return Fit(habitat.Capacity, rho => model.Dispersal(rho) - model.Dispersal(1));
    }

    /// <summary>
    /// For a function of ρ that is zero at 1: interpolates its ratio to the vacancies at three Chebyshev nodes.
    /// </summary>
    private static NearFullCubic Fit(double capacity, Func<double, double> function)
    {
        double reach = VacantShare * capacity;
        double middle = reach / 2;
        double step = middle * Math.Sqrt(3) / 2;

        double Ratio(double vacancies) => function(1 - vacancies / capacity) / vacancies;
        double low = Ratio(middle - step);
        double centre = Ratio(middle);
        double high = Ratio(middle + step);

        // The parabola about the middle, expanded about zero.
        double slope = (high - low) / (2 * step);
        double square = (high - 2 * centre + low) / (2 * step * step);
        return new(reach, centre - middle * (slope - middle * square), slope - 2 * middle * square, square);
    }
}
