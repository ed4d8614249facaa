using Specialized.LifeCycles;
using Specialized.Numerics.Solvers;

namespace Specialized.Settings.Readings;

/// <summary>
/// Where a patch's population grows and where it shrinks. It takes any formula, also one that cannot be simulated.
/// </summary>
internal sealed class Balance
{
    /// <summary>Where patches may hold more than N, the scan goes on to this density.</summary>
    private const double HighestDensity = 1e6;

    private const double StepFactor = 1.05;

    public Balance(SweepPoint point)
    {
        GrowthFunction growth = point.Growth;
        double single = 1.0 / point.Capacity;
        double highest = point.IsIndividualBased ? HighestDensity : 1;
        LoneOffspring = point.IsIndividualBased
            ? Fecundity(growth, single)
            : 1 + WrightFisher.Gain(1, growth.Rate(single));

        // A patch with N places cannot grow beyond them.
        bool Grows(double rho) => growth.Rate(rho) > 0 && (point.IsIndividualBased || rho < 1);
        List<double> levels = [];
        for (double low = single; low < highest; low *= StepFactor)
        {
            double high = Math.Min(low * StepFactor, highest);
            if (Grows(low) && !Grows(high))
            {
                levels.Add(Bisection.Boundary(low, high, Grows).Outside * point.Capacity);
            }
            else if (!Grows(low) && Grows(high) && levels.Count == 0)
            {
                Threshold = Bisection.Boundary(high, low, Grows).Outside * point.Capacity;
            }
        }

        Levels = levels;
        IsUnbounded = Grows(highest);
    }

    /// <summary>The mean offspring of an adult that is alone in its patch.</summary>
    public double LoneOffspring { get; }

    /// <summary>The count below which a patch shrinks, if there is one.</summary>
    public double? Threshold { get; }

    /// <summary>The counts at which a growing population stops.</summary>
    public IReadOnlyList<double> Levels { get; }

    /// <summary>Whether it still grows at the highest density.</summary>
    public bool IsUnbounded { get; }

    private static double Fecundity(GrowthFunction growth, double rho) =>
        growth.Model.IsFecundity ? growth.Compiled.Rate(rho) : Math.Exp(growth.Rate(rho));
}
