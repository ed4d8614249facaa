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

    /// <exception cref="BadInputException">
    /// A probability would exceed 1, or migration would overfill a patch.
    /// </exception>
    public WrightFisher(GrowthFunction growth, GrowthSurvey survey, double migration)
        : base(growth, migration)
    {
        Overfilling.Refuse(survey.Growth, Stencil);
        RequireProbabilities(survey);
        _fullStaysFull = survey.FullStaysFull;
    }

    /// <summary>A binomial draw has the variance N·p·(1 − p).</summary>
    public override double Crowding => 1;

    /// <summary>The inverse of the map: the growth rate that multiplies a population by e to this power.</summary>
    public static double RateOf(double logOffspring) => 1 - Math.Exp(-logOffspring);

    /// <summary>n/(1 − r), less n.</summary>
    public override double Gain(double count, double rate) => count * rate / (1 - rate);

    public override MapSlopes Linearize(double density, bool withCurvature)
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

    public override double DrawCount(RandomStream random, double capacity, double count, double inflow)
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

    public override double FloorCount(double capacity, double count, double inflow)
    {
        double gain = GainAfterMigration(capacity, count + inflow, capacity - count - inflow);
        return double.IsFinite(gain) ? Math.Clamp(count + Math.Floor(inflow + gain), 0, capacity) : double.NaN;
    }

    public override TResult InVectors<TResult>(IVectorUser<TResult> user) => user.Use<WrightFisherVectors>();

    /// <summary>p ≤ 1 needs r ≤ 1 − ρ.</summary>
    private static void RequireProbabilities(GrowthSurvey survey)
    {
        IReadOnlyList<double> densities = GrowthSurvey.Densities;
        int worst = Enumerable.Range(0, densities.Count).MaxBy(i => survey.Rates[i] - (1 - densities[i]));
        if (survey.Rates[worst] > 1 - densities[worst] + Slack || survey.Rates[0] >= 1)
        {
            throw Text.BadInput(
                $"The growth rate of {survey.Growth} is {survey.Rates[worst]:G4} at density "
                    + $"{densities[worst]:G6}, which breaks p1 + p2 <= 1. It must not exceed 1 - rho: "
                    + $"use a shorter generation, with smaller rates."
            );
        }
    }

    /// <summary>A formula may miss r(1) = 0 by a rounding error, which must not thin a full patch.</summary>
    private double GainAfterMigration(double capacity, double mixed, double vacancies) =>
        vacancies <= 0 && _fullStaysFull ? 0 : Gain(mixed, Growth.Rate(Math.Min(mixed / capacity, 1)));
}
