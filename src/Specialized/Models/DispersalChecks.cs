namespace Specialized.Models;

/// <summary>What a dispersal factor d(ρ) has to satisfy. Each complaint names the density.</summary>
internal static class DispersalChecks
{
    /// <summary>A jump in d of less than this share is taken for rounding.</summary>
    private const double SmallestJump = 1e-9;

    /// <summary>These narrow a step of the scan to a few units of the last place.</summary>
    private const int JumpHalvings = 36;

    public static void RequireFactors(GrowthFunction growth)
    {
        if (growth.CompiledDispersal is null)
        {
            return;
        }

        foreach (double rho in GrowthSurvey.Densities)
        {
            double factor = growth.Dispersal(rho);
            if (rho == 0 && double.IsNaN(factor))
            {
                throw Text.BadInput(
                    $"The theory needs the dispersal factor of {growth} in an empty patch, where it has no value. "
                        + $"If it has a limit there, give that: rho == 0 ? LIMIT : FORMULA."
                );
            }

            if (!(factor >= 0 && double.IsFinite(factor)))
            {
                throw Text.BadInput(
                    $"The dispersal factor d of {growth} is {factor:G4} at density {rho:G6}. "
                        + $"The share that leaves a patch is d times the migration rate, and must lie between 0 and 1."
                );
            }
        }

        if (GrowthSurvey.Densities.All(rho => growth.Dispersal(rho) == 0))
        {
            throw Text.BadInput(
                $"The dispersal factor d of {growth} is 0 at every density, so there is no travelling front."
            );
        }
    }

    /// <summary>
    /// Why the continuum equation does not describe this dispersal, or null if it does. It can be simulated either way.
    /// </summary>
    public static string? ContinuumObjection(GrowthFunction growth)
    {
        if (growth.CompiledDispersal is null)
        {
            return null;
        }

        foreach (double rho in GrowthSurvey.Densities)
        {
            // Without a positive slope there is no leading edge, or the equation is a diffusion backward in time.
            double slope = growth.EmigrantSlope(rho);
            if (!(slope > 0 && double.IsFinite(slope) && growth.Dispersal(rho) > 0))
            {
                return Text.Invariant(
                    $"the number of emigrants, rho*d(rho), does not rise steadily at density {rho:G6}"
                );
            }
        }

        return JumpObjection(growth);
    }

    /// <summary>The same for the speed alone, which is defined even where nobody leaves.</summary>
    public static string? FluxObjection(GrowthFunction growth)
    {
        foreach (double rho in GrowthSurvey.Densities.Skip(1))
        {
            if (growth.EmigrantSlope(rho) is not (>= 0 and < double.PositiveInfinity))
            {
                return Text.Invariant($"the number of emigrants, rho*d(rho), falls at density {rho:G6}");
            }
        }

        return JumpObjection(growth);
    }

    /// <summary>Where d jumps, or null if it does not.</summary>
    public static string? JumpObjection(GrowthFunction growth)
    {
        // A power of ρ looks the same however closely one looks at 0, and is no jump.
        int first = growth.Dispersal(0) == 0 ? 2 : 1;
        for (int i = first; i < GrowthSurvey.Densities.Count && growth.CompiledDispersal is not null; i++)
        {
            if (Jump(growth, GrowthSurvey.Densities[i - 1], GrowthSurvey.Densities[i]) is double rho)
            {
                return Text.Invariant($"the dispersal factor d jumps at density {rho:G6}, which no derivative shows");
            }
        }

        return null;
    }

    /// <summary>
    /// Follows the change in ρ·d that its slope does not explain. However steep a smooth d is, that soon vanishes.
    /// </summary>
    private static double? Jump(GrowthFunction growth, double from, double to)
    {
        double Unexplained(double a, double b) =>
            Math.Abs(b * growth.Dispersal(b) - a * growth.Dispersal(a) - growth.EmigrantSlope((a + b) / 2) * (b - a));
        for (int halving = 0; halving < JumpHalvings; halving++)
        {
            if (Unexplained(from, to) <= SmallestJump * to * growth.Dispersal(to))
            {
                return null;
            }

            double middle = (from + to) / 2;
            if (Unexplained(from, middle) > Unexplained(middle, to))
            {
                to = middle;
            }
            else
            {
                from = middle;
            }
        }

        return to;
    }
}
