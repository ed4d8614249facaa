namespace Specialized.Models;

internal static class Allee
{
    /// <summary>
    /// The population shrinks below the threshold density; a negative threshold is a weak Allee effect.
    /// </summary>
    [GrowthModel("allee")]
    public static double Rate(double rho, double g0 = 0.01, double threshold = 0) => g0 * (1 - rho) * (rho - threshold);
}
