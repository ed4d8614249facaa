namespace Specialized.Models;

internal static class Ricker
{
    /// <summary>
    /// R offspring when rare. The bulk overshoots above R = 2.7, cycles above 7.4 and is chaotic above 14.8.
    /// </summary>
    [Fecundity("ricker")]
    public static double Offspring(double rho, double R = 2) => Math.Exp(Math.Log(R) * (1 - rho));
}
