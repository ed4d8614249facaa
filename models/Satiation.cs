namespace Specialized.Models;

internal static class Satiation
{
    /// <summary>Logistic growth with predators that are satiated above the density nstar.</summary>
    [GrowthModel("satiation")]
    public static double Rate(double rho, double r0 = 0.01, double d = 0.005, double nstar = 0.1) =>
        r0 * (1 - rho) - d * nstar / (rho + nstar);
}
