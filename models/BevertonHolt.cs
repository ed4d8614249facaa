namespace Specialized.Models;

internal static class BevertonHolt
{
    /// <summary>R offspring when rare. Competition is a contest, so the bulk never overshoots.</summary>
    [Fecundity("beverton-holt")]
    public static double Offspring(double rho, double R = 2) => R / (1 + (R - 1) * rho);
}
