using Specialized.CompilerServices;
using Specialized.Models;

namespace Specialized.LifeCycles.Individuals;

/// <summary>
/// The life cycle of most ecological models. Each adult leaves offspring with the mean w(ρ), and dies. Each offspring
/// leaves its patch with the probability m·d(ρ′), where ρ′ is the density of offspring there, and moves by a
/// displacement from the kernel. It is then an adult. A patch may hold more than N.
/// </summary>
internal sealed class IndividualBased : LifeCycle
{
    /// <summary>
    /// The model with the repair of its lowest densities, which no individual meets but the theory does.
    /// </summary>
    private readonly CompiledGrowth _repaired;

    private readonly double _individual;

    /// <exception cref="BadInputException">The model does not fit the life cycle.</exception>
    /// <param name="growth">A fecundity w, or a growth rate r, which means w = e^r.</param>
    /// <param name="migration">m.</param>
    /// <param name="offspring">Poisson or negative binomial.</param>
    /// <param name="kernel">Where a leaver goes.</param>
    /// <param name="capacity">N.</param>
    /// <param name="release">The most adults that a patch starts with, if not the bulk's.</param>
    /// <param name="individual">
    /// The density of one real individual, for a theory that looks below it. A formula such as 1 − 1/n turns negative
    /// there, which means no offspring.
    /// </param>
    public IndividualBased(
        GrowthFunction growth,
        double migration,
        Offspring offspring,
        DispersalKernel kernel,
        double capacity,
        double release = 0,
        double individual = 0
    )
        : base(growth, migration)
    {
        _repaired = EdgeRepair.Of(growth, takesLimit: true).Compiled;
        _individual = individual;
        Shape = offspring.Shape;
        Kernel = kernel;
        Moves = new Moves(kernel);
        Capacity = capacity;
        Survey = new BirthSurvey(this, release);
    }

    public double Capacity { get; }

    /// <summary>k, which is infinite for Poisson offspring.</summary>
    public double Shape { get; }

    public DispersalKernel Kernel { get; }

    public Moves Moves { get; }

    public BirthSurvey Survey { get; }

    public bool IsPoisson => double.IsInfinity(Shape);

    /// <summary>
    /// Whether the arrivals in each patch are independent Poisson numbers. A Poisson number that is split at random is
    /// Poisson in each part, so they are if the chance of leaving does not depend on the births.
    /// </summary>
    public bool HasPoissonArrivals => IsPoisson && Growth.CompiledDispersal is null;

    /// <summary>How much more often two offspring share a parent than Poisson ones do: 1 + 1/k.</summary>
    public double Sharing => 1 + 1 / Shape;

    public override double FastestSpeed =>
        new Dispersion(Moves.Leaving(Survey.MostLeaving), Math.Log(Survey.MostFecundity)).LinearSpeed;

    /// <summary>w, as the model was written.</summary>
    public double Fecundity(double density) => FecundityFrom(Growth.Compiled, density);

    /// <summary>w, continued to its limit at ρ = 0.</summary>
    public double SmoothFecundity(double density) => FecundityFrom(_repaired, density);

    /// <summary>c, in the variance μ·(1 + c) of a patch's births.</summary>
    public double Excess(double fecundity) => fecundity / Shape;

    /// <summary>m·d(ρ′).</summary>
    public double Leaving(double births) => Migration * Growth.Dispersal(births);

    /// <summary>The map g(ρ) = ρ·w(ρ) from adults to births, with its derivatives.</summary>
    public MapSlopes Linearize(double density)
    {
        double fecundity = SmoothFecundity(density);
        if (fecundity == 0 || density == 0)
        {
            return new(fecundity, fecundity, 0);
        }

        double slope = _repaired.FirstDerivative(density);
        double curvature = _repaired.SecondDerivative(density);
        if (!Growth.Model.IsFecundity)
        {
            curvature = fecundity * (curvature + slope * slope);
            slope *= fecundity;
        }

        return new(fecundity, fecundity + density * slope, 2 * slope + density * curvature);
    }

    private double FecundityFrom(CompiledGrowth formula, double density)
    {
        double value = formula.Rate(density);
        double fecundity = Growth.Model.IsFecundity ? value : Math.Exp(value);
        return fecundity < 0 && density < _individual ? 0 : fecundity;
    }
}
