using Specialized.LifeCycles;
using Specialized.LifeCycles.Individuals;
using Specialized.Models;

namespace Specialized.Theory.Lattice;

/// <summary>
/// One generation of either life cycle without noise, on a row with a mirror behind it and empty ground ahead.
/// </summary>
internal abstract class LatticeMap
{
    /// <summary>Lower densities are taken for 0, before they become denormal and slow.</summary>
    private const double Vanishing = 1e-100;

    private const int ScannedDensities = 200;

    /// <summary>The density behind the front.</summary>
    public double Bulk { get; private set; }

    /// <summary>About the generations in which a patch fills or empties.</summary>
    public double Time { get; private set; }

    /// <summary>About the patches over which the front falls.</summary>
    public double Length { get; private set; }

    /// <summary>What a patch's step costs, in evaluations of a model.</summary>
    public virtual double Cost => 1;

    /// <exception cref="BadInputException">The model does not fit the paper's life cycle.</exception>
    public static LatticeMap Of(GrowthSurvey survey, double migration) =>
        new OfPlaces(new WrightFisher(survey.Growth, survey, migration)).Scaled(
            survey.RequireBulk(),
            migration * GrowthSurvey.Densities.Max(survey.Growth.Dispersal),
            variance: 1
        );

    public static LatticeMap Of(IndividualBased cycle) =>
        new OfIndividuals(cycle).Scaled(cycle.Survey.RequireBulk(), cycle.Survey.MostLeaving, cycle.Moves.Variance);

    /// <summary>Replaces the densities by the next generation's. The other two rows are scratch.</summary>
    public abstract void Step(double[] density, double[] movers, double[] arrivals);

    /// <summary>The density that one generation makes of another, if nobody moves.</summary>
    protected abstract double Grown(double rho);

    private LatticeMap Scaled(double bulk, double leaving, double variance)
    {
        // Logistic growth at the rate r changes the density by r/4 at most.
        double change = Enumerable
            .Range(1, ScannedDensities)
            .Select(i => bulk * i / ScannedDensities)
            .Max(rho => Math.Abs(Grown(rho) - rho));
        Bulk = bulk;
        Time = bulk / (4 * change);
        Length = Math.Sqrt(Math.Max(variance * Math.Max(leaving * Time / 2, 1), 1));
        return this;
    }

    private sealed class OfPlaces(WrightFisher cycle) : LatticeMap
    {
        public override void Step(double[] density, double[] movers, double[] arrivals)
        {
            for (int x = 0; x < density.Length; x++)
            {
                movers[x] = cycle.Movers(density[x], capacity: 1);
            }

            for (int x = 0; x < density.Length; x++)
            {
                double right = x + 1 < density.Length ? movers[x + 1] : 0;
                density[x] = Grown(density[x] + cycle.Stencil.Inflow(movers[Math.Max(x - 1, 0)], movers[x], right));
            }
        }

        protected override double Grown(double rho) => rho > Vanishing ? cycle.ExpectedCount(capacity: 1, rho, 0) : 0;
    }

    private sealed class OfIndividuals(IndividualBased cycle) : LatticeMap
    {
        /// <summary>A model's evaluation takes about as long as this many of the moves' operations.</summary>
        private const double MovesPerEvaluation = 12;

        public override double Cost => 1 + cycle.Moves.Cost / MovesPerEvaluation;

        public override void Step(double[] density, double[] movers, double[] arrivals)
        {
            for (int x = 0; x < density.Length; x++)
            {
                double births = Grown(density[x]);
                movers[x] = births > 0 ? births * cycle.Leaving(births) : 0;
                density[x] = births - movers[x];
            }

            cycle.Moves.Apply(movers, arrivals, ratio: 0);
            for (int x = 0; x < density.Length; x++)
            {
                density[x] += arrivals[x];
            }
        }

        protected override double Grown(double rho) => rho > Vanishing ? rho * cycle.SmoothFecundity(rho) : 0;
    }
}
