namespace Specialized.Models;

internal static class Cooperative
{
    /// <summary>
    /// Cooperation B takes the front from pulled (B ≤ 2) through semi-pushed to fully pushed (B ≥ 4).
    /// </summary>
    [GrowthModel("cooperative")]
    public static double Rate(double rho, double r0 = 0.01, double B = 0) => r0 * (1 - rho) * (1 + B * rho);
}
