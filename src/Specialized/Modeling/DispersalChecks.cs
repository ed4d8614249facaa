namespace Specialized.Modeling;

/// <summary>What a dispersal factor d(ρ) has to satisfy. Each complaint names the density.</summary>
internal static class DispersalChecks
{
    /// <summary>Otherwise there is no leading edge, or the continuum limit is a diffusion backward in time.</summary>
    public static void RequireSpreading(GrowthFunction growth)
    {
        foreach (double rho in growth.CompiledDispersal is null ? [] : GrowthSurvey.Densities)
        {
            double factor = growth.Dispersal(rho);
            if (!(factor > 0 && double.IsFinite(factor)))
            {
                throw Text.BadInput($"The dispersal factor d of {growth} is {factor:G4} at density {rho:G6}. m*d must lie above 0, and at most at 1.");
            }
        }

        foreach (double rho in growth.CompiledDispersal is null ? [] : GrowthSurvey.Densities)
        {
            if (!(growth.EmigrantSlope(rho) > 0 && double.IsFinite(growth.EmigrantSlope(rho))))
            {
                throw Text.BadInput($"In {growth} the number of emigrants, rho*d(rho), does not rise steadily at density {rho:G6}, so the population would clump and not spread.");
            }
        }

        for (int i = 1; i < GrowthSurvey.Densities.Count && growth.CompiledDispersal is not null; i++)
        {
            if (Jump(growth, GrowthSurvey.Densities[i - 1], GrowthSurvey.Densities[i]) is double rho)
            {
                throw Text.BadInput($"The dispersal factor d of {growth} jumps at density {rho:G6}, which no derivative shows. Smooth the step, for example with Math.Tanh.");
            }
        }
    }

    /// <summary>A patch cannot send more than it has, nor take in more than it holds.</summary>
    public static void RequireFractions(GrowthFunction growth, double migration)
    {
        if (growth.CompiledDispersal is null)
        {
            return;
        }

        double most = GrowthSurvey.Densities.MaxBy(growth.Dispersal);
        if (migration * growth.Dispersal(most) > 1 + 1e-12)
        {
            throw Text.BadInput($"In {growth} a patch at density {most:G6} would send away the fraction m*d = {migration * growth.Dispersal(most):G4}, which is outside 0 to 1. Use a smaller migration rate.");
        }

        double Mixed(double rho) => rho + migration * (growth.Dispersal(1) - rho * growth.Dispersal(rho));
        double fullest = GrowthSurvey.Densities.MaxBy(Mixed);
        if (Mixed(fullest) > 1 + 1e-12)
        {
            throw Text.BadInput($"In {growth} migration would overfill a patch at density {fullest:G6} that has full neighbours. Use a migration rate of at most {1 / GrowthSurvey.Densities.Max(growth.EmigrantSlope):G3}.");
        }
    }

    /// <summary>Follows the change in ρ·d that its slope does not explain. However steep a smooth d is, that soon vanishes.</summary>
    private static double? Jump(GrowthFunction growth, double from, double to)
    {
        double Unexplained(double a, double b) => Math.Abs(b * growth.Dispersal(b) - a * growth.Dispersal(a) - growth.EmigrantSlope((a + b) / 2) * (b - a));
        for (int halving = 0; halving < 36; halving++)
        {
            if (Unexplained(from, to) <= 1e-9 * to * growth.Dispersal(to))
            {
                return null;
            }

            double middle = (from + to) / 2;
            (from, to) = Unexplained(from, middle) > Unexplained(middle, to) ? (from, middle) : (middle, to);
        }

        return to;
    }
}
