namespace Specialized.Models;

internal static class PowerAllee
{
    /// <summary>An Allee effect in the b-th power of the density.</summary>
    [GrowthModel("power-allee")]
    public static double Rate(double rho, double g0 = 0.01, double threshold = 0, double b = 3)
    {
        // The sign stays outside the power, so that a negative threshold is a weak Allee effect for every b.
        double size = Math.Pow(Math.Abs(threshold), b);
        double c =
            threshold > 0 ? size
            : threshold < 0 ? -size
            : 0;
        double power = Math.Pow(rho, b);
        return g0 * (1 - power) * (power - c);
    }
}
