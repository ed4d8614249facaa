namespace Specialized.Models;

internal static class Logistic
{
    /// <summary>Growth is fastest at low density, so the front is pulled.</summary>
    [GrowthModel("logistic")]
    public static double Rate(double rho, double r0 = 0.01) => r0 * (1 - rho);
}
