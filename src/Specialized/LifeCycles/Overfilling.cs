using Specialized.Models;

namespace Specialized.LifeCycles;

/// <summary>Where patches have N places, one cannot send more than it has, nor take in more than it holds.</summary>
internal static class Overfilling
{
    /// <summary>What rounding may add to a fraction that is meant to be 1.</summary>
    private const double Slack = 1e-12;

    /// <exception cref="BadInputException">
    /// The dispersal factor allows either. The message names the density.
    /// </exception>
    public static void Refuse(GrowthFunction growth, Stencil stencil)
    {
        if (growth.CompiledDispersal is null)
        {
            return;
        }

        double mostMobile = GrowthSurvey.Densities.MaxBy(growth.Dispersal);
        double leaving = stencil.Migration * growth.Dispersal(mostMobile);
        if (leaving > 1 + Slack)
        {
            throw Text.BadInput(
                $"In {growth} a patch at density {mostMobile:G6} would send away more than it holds: the migration "
                    + $"rate times the dispersal factor is {leaving:G4}, which is outside 0 to 1. "
                    + $"Use a smaller migration rate."
            );
        }

        double Movers(double rho) => rho * growth.Dispersal(rho);
        double busiest = GrowthSurvey.Densities.MaxBy(Movers);
        double mostMovers = Movers(busiest);
        double Fullest(double rho) => rho + stencil.Inflow(mostMovers, Movers(rho), mostMovers);
        if (Fullest(1) > 1 + Slack)
        {
            throw Text.BadInput(
                $"In {growth} migration would overfill a full patch whose neighbours are at density "
                    + $"{busiest:G6}, since they send more than it does. The number of emigrants, rho*d(rho), must "
                    + $"be largest at rho = 1, unless --offspring poisson lets a patch hold more than N."
            );
        }

        double worst = GrowthSurvey.Densities.MaxBy(Fullest);
        if (Fullest(worst) > 1 + Slack)
        {
            double steepest = GrowthSurvey.Densities.SkipLast(1).Max(rho => (Movers(1) - Movers(rho)) / (1 - rho));
            throw Text.BadInput(
                $"In {growth} migration would overfill a patch at density {worst:G6} that has full neighbours. "
                    + $"Use a migration rate of at most {1 / steepest:G3}, or --offspring poisson, with which a "
                    + $"patch can hold more than N."
            );
        }
    }
}
