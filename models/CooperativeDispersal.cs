namespace Specialized.Models;

internal static class CooperativeDispersal
{
    /// <summary>
    /// Crowding drives dispersal. At B = 0 the front is pulled for A ≤ 1, and fully pushed for A ≥ 2.
    /// </summary>
    [GrowthModel("cooperative-dispersal")]
    public static double Rate(double rho, double r0 = 0.01, double B = 0) => r0 * (1 - rho) * (1 + B * rho);

    [Dispersal("cooperative-dispersal")]
    public static double Factor(double rho, double A = 0) => 1 + A * rho;
}
