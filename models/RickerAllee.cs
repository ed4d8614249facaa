namespace Specialized.Models;

internal static class RickerAllee
{
    /// <summary>Ricker growth, in which a patch of fewer than a adults shrinks.</summary>
    [Fecundity("ricker-allee")]
    public static double Offspring(double rho, double n, double R = 2, double a = 1) =>
        Math.Exp(Math.Log(R) * (1 - rho) * (1 - a / n));
}
