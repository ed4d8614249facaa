using Specialized.Models;
using Specialized.Numerics.Sampling;

namespace Specialized.LifeCycles;

/// <summary>
/// The paper's life cycle (Methods, Eq. 11). Individuals migrate without noise. Then each of a patch's N places is
/// filled anew, with the probability p = ñ/(N·(1 − r)) that it is taken, where ñ is the count after migration.
/// </summary>
internal sealed class WrightFisher : LifeCycle
{
    /// <summary>What rounding may add to a probability that is meant to be 1.</summary>
    private const double Slack = 1e-15;

    private readonly bool _fullStaysFull;
    private readonly GrowthSurvey _survey;

    /// <param name="growth">The model as it was written, or with the repair of its survey.</param>
    /// <param name="survey">The scan of that model.</param>
    /// <param name="migration">m.</param>
    /// <exception cref="BadInputException">
    /// A probability would exceed 1, or migration would overfill a patch.
    /// </exception>
    public WrightFisher(GrowthFunction growth, GrowthSurvey survey, double migration)
        : base(growth, migration)
    {
        Stencil = new(migration);
        Overfilling.Refuse(survey.Growth, Stencil);
        RequireProbabilities(survey);
        _fullStaysFull = survey.FullStaysFull;
        _survey = survey;
    }

    public Stencil Stencil { get; }

    /// <summary>The c of the noise's strength γ_n = 1 − c·ρ. A binomial draw has the variance N·p·(1 − p).</summary>
    public double Crowding { get; } = 1;

    public override double FastestSpeed
    {
        get
        {
            double factor = GrowthSurvey.Densities.Max(Growth.Dispersal);
            return new Dispersion(Stencil.AtFactor(factor), Math.Log(1 + Gain(1, _survey.MaxRate))).LinearSpeed;
        }
    }

    /// <summary>The inverse of the map: the growth rate that multiplies a population by e to this power.</summary>
    public static double RateOf(double logOffspring) => 1 - Math.Exp(-logOffspring);

    /// <summary>n·d(ρ): how many would leave a patch at m = 1. The <see cref="Stencil"/> moves these.</summary>
    public double Movers(double count, double capacity) => count * Growth.Dispersal(count / capacity);

    /// <summary>The growth map n/(1 − r), less n. So it keeps its digits at N = 1e12.</summary>
    public static double Gain(double count, double rate) => count * rate / (1 - rate);

    /// <summary>
    /// The growth map g and its derivatives, at a density after migration. g″ is 0 unless it is asked for.
    /// </summary>
    public MapSlopes Linearize(double density, bool withCurvature)
    {
        // With a = g(u)/u, the map has a′ = a²·r′.
        double offspring = 1 + Gain(1, Growth.Rate(density));
        double rateSlope = Growth.FirstDerivative(density);
        double elasticity = 1 + density * offspring * rateSlope;
        double curvature = withCurvature
            ? offspring * offspring * (2 * rateSlope * elasticity + density * Growth.SecondDerivative(density))
            : 0;
        return new(offspring, offspring * elasticity, curvature);
    }

    /// <summary>A patch's next count in a fluctuating front. NaN if the growth rate is not finite.</summary>
    public double DrawCount(RandomStream random, double capacity, double count, double inflow)
    {
        double mixed = count + inflow;
        double vacancies = capacity - count - inflow;
        double gain = GainAfterMigration(capacity, mixed, vacancies);
        if (!double.IsFinite(gain))
        {
            return double.NaN;
        }

        return ExactBinomial.Draw(random, capacity, (mixed + gain) / capacity, (vacancies - gain) / capacity);
    }

    /// <summary>The mean N·p of that draw.</summary>
    public double ExpectedCount(double capacity, double count, double inflow) =>
        count + inflow + GainAfterMigration(capacity, count + inflow, capacity - count - inflow);

    /// <summary>A patch's next count in a deterministic front. NaN if the growth rate is not finite.</summary>
    public double FloorCount(double capacity, double count, double inflow)
    {
        double gain = GainAfterMigration(capacity, count + inflow, capacity - count - inflow);
        return double.IsFinite(gain) ? Math.Clamp(count + Math.Floor(inflow + gain), 0, capacity) : double.NaN;
    }

    /// <summary>Hands the same formulas to vector code, as a type argument.</summary>
    public static TResult InVectors<TResult>(IVectorUser<TResult> user) => user.Use<WrightFisherVectors>();

    /// <summary>p ≤ 1 needs r ≤ 1 − ρ.</summary>
    private static void RequireProbabilities(GrowthSurvey survey)
    {
        IReadOnlyList<double> densities = GrowthSurvey.Densities;
        int worst = Enumerable.Range(0, densities.Count).MaxBy(i => survey.Rates[i] - (1 - densities[i]));
        if (survey.Rates[worst] > 1 - densities[worst] + Slack || survey.Rates[0] >= 1)
        {
            throw Text.BadInput(
                $"{survey.Growth} grows too fast for patches that hold at most N: its growth rate is "
                    + $"{survey.Rates[worst]:G4} at density {densities[worst]:G6}, so one generation would more than "
                    + $"fill a patch. Keep the rate below 1 - rho, or use --offspring poisson, with which an adult "
                    + $"leaves exp(r) offspring and a patch can hold more."
            );
        }
    }

    /// <summary>A formula may miss r(1) = 0 by a rounding error, which must not thin a full patch.</summary>
    private double GainAfterMigration(double capacity, double mixed, double vacancies) =>
        vacancies <= 0 && _fullStaysFull ? 0 : Gain(mixed, Growth.Rate(Math.Min(mixed / capacity, 1)));
}
