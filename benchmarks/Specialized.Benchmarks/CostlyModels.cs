namespace Specialized.Benchmarks;

/// <summary>
/// Fronts about as wide as that of <c>cooperative</c> at B = 10, with a transcendental function in the rate.
/// </summary>
internal static class CostlyModels
{
    [GrowthModel("exponential")]
    public static double Exponential(double rho, double r0 = 0.01, double b = 2.5) =>
        r0 * (1 - rho) * Math.Exp(b * rho);

    [GrowthModel("fractional-power")]
    public static double FractionalPower(double rho, double r0 = 0.01, double b = 10, double power = 1.3) =>
        r0 * (1 - rho) * (1 + b * Math.Pow(rho, power));
}
