using Specialized.Models;
using Specialized.Numerics.Solvers;

namespace Specialized.LifeCycles.Individuals;

/// <summary>
/// What a scan of w and d shows, over the counts that a patch is likely to reach: that they are fecundities and
/// probabilities there, and where the population settles. The kernels check whatever a replicate meets beyond that.
/// </summary>
internal sealed class BirthSurvey
{
    /// <summary>The most individuals in a patch. Sums over patches then stay exact in float64.</summary>
    public const double MostCount = 1L << 43;

    /// <summary>The most offspring that an adult may be expected to have.</summary>
    public const double LargestFecundity = 1e6;

    /// <summary>What rounding may add to a probability that is meant to be 1.</summary>
    public const double Slack = 1e-6;

    /// <summary>A population that still grows at this density does so without bound.</summary>
    private const double HighestDensity = 1e6;

    /// <summary>
    /// A fecundity that passes its limit beyond this density rises with crowding, and has no mere pole.
    /// </summary>
    private const double CrowdedDensity = 10;

    /// <summary>A count passes its mean by this many standard deviations once in a billion draws.</summary>
    private const double NoiseAllowance = 6;

    // A scan has every count up to this one, steps of this factor, and this many even steps.
    private const int EveryCountTo = 100;
    private const double StepFactor = 1.02;
    private const int EvenSteps = 2000;

    /// <summary>The Fourier modes over which the bulk's stability and noise are worked out.</summary>
    private const int Modes = 128;

    /// <summary>A patch that passes the bulk's density by less than this factor comes back to it gently.</summary>
    private const double MildOvershoot = 1.1;

    private readonly IndividualBased _cycle;

    /// <exception cref="BadInputException">w or m·d is out of range, or the population grows without bound.</exception>
    public BirthSurvey(IndividualBased cycle, double release)
    {
        _cycle = cycle;
        BulkDensity = FindBulk();
        double highest = HighestMean(Math.Max(BulkDensity ?? 1, release / cycle.Capacity));
        Overshoots = BulkDensity is double bulk && HighestMean(bulk) > MildOvershoot * bulk;
        (double amplification, IsSteady) = BulkNoise();
        double fecundity = Math.Max(Scan(highest).Max(cycle.Fecundity), 0);
        double variance = highest * cycle.Capacity * (1 + cycle.Excess(Math.Min(fecundity, 2))) * amplification;
        MostDensity = highest + NoiseAllowance * Math.Sqrt(variance) / cycle.Capacity;
        if (MostDensity * cycle.Capacity > MostCount)
        {
            throw Text.BadInput(
                $"A patch of {cycle.Growth} would hold up to {MostDensity * cycle.Capacity:F0} individuals, and "
                    + $"the limit is {MostCount:F0}. Use a smaller N."
            );
        }

        Densities = Scan(MostDensity);
        Array.ForEach(Densities, RequireFecundity);
        Array.ForEach(Densities, RequireProbability);
        MostFecundity = Densities.Max(cycle.Fecundity);
        MostLeaving = Math.Min(Densities.Max(cycle.Leaving), 1);
        if (MostLeaving == 0)
        {
            throw Text.BadInput($"The dispersal factor d of {cycle.Growth} is 0 at every density, so nobody moves.");
        }
    }

    /// <summary>The first density at which a growing population stops. Null if none grows.</summary>
    public double? BulkDensity { get; }

    /// <summary>Whether a bulk returns to that density, and does not cycle or turn chaotic.</summary>
    public bool IsSteady { get; }

    /// <summary>Whether a patch that fills up can pass that density by far, and then crash.</summary>
    public bool Overshoots { get; }

    /// <summary>The highest density, of adults or of births, that is likely ever to be met.</summary>
    public double MostDensity { get; }

    /// <summary>The densities of whole counts that were scanned, from one individual up to that.</summary>
    public double[] Densities { get; }

    public double MostFecundity { get; }

    /// <summary>The largest m·d.</summary>
    public double MostLeaving { get; }

    /// <summary>The bulk density of a model that has one front.</summary>
    /// <exception cref="BadInputException">There is no stable populated state, or more than one.</exception>
    public double RequireBulk()
    {
        double bulk = BulkDensity
            ?? throw Text.BadInput(
                $"{_cycle.Growth} has no travelling front: an adult has at most {MostFecundity:G4} offspring, "
                    + $"and needs more than 1."
            );
        double regrowth = Densities.FirstOrDefault(rho => rho > bulk * StepFactor && _cycle.Fecundity(rho) > 1 + Slack);
        if (regrowth == 0)
        {
            return bulk;
        }

        throw HigherState() is double higher
            ? GrowthSurvey.SeveralStates(_cycle.Growth, [bulk, higher])
            : Text.BadInput(
                $"{_cycle.Growth} stops growing at density {bulk:G6} and grows again at {regrowth:G6}, so it "
                    + $"has no single front. `specialized spread` shows what a release does."
            );
    }

    /// <summary>The next density above the bulk's at which a growing population stops, if there is one.</summary>
    public double? HigherState()
    {
        double growing = 0;
        foreach (double rho in Scan(HighestDensity).Where(rho => rho > BulkDensity * StepFactor))
        {
            double fecundity = _cycle.Fecundity(rho);
            if (fecundity > 1 + (growing > 0 ? 0 : Slack))
            {
                growing = rho;
            }
            else if (growing > 0 && fecundity >= 0)
            {
                return Bisection.Boundary(growing, rho, between => _cycle.Fecundity(between) > 1).Outside;
            }
        }

        return null;
    }

    /// <summary>Whole counts, as densities, in rising order.</summary>
    private double[] Scan(double highest)
    {
        double top = Math.Max(Math.Ceiling(highest * _cycle.Capacity), 1);
        var counts = new SortedSet<double>();
        for (double count = 1; count <= top; count = count < EveryCountTo ? count + 1 : Math.Round(count * StepFactor))
        {
            counts.Add(count);
        }

        counts.UnionWith(Enumerable.Range(1, EvenSteps).Select(step => Math.Ceiling(top * step / EvenSteps)));
        return [.. counts.Select(count => count / _cycle.Capacity)];
    }

    private double? FindBulk()
    {
        double growing = 0;
        foreach (double rho in Scan(HighestDensity))
        {
            double fecundity = _cycle.Fecundity(rho);
            if (fecundity > LargestFecundity && rho > CrowdedDensity)
            {
                throw Unbounded();
            }

            if (fecundity > 1)
            {
                RequireFinite(rho, fecundity);
                growing = rho;
            }
            else if (growing > 0)
            {
                return Bisection.Boundary(growing, rho, between => _cycle.Fecundity(between) > 1).Outside;
            }
        }

        return growing == 0 ? null : throw Unbounded();
    }

    /// <summary>The highest density that the map without noise can reach from below a start.</summary>
    private double HighestMean(double start)
    {
        double highest = 0;
        for (double next = start; next > highest * (1 + Slack); )
        {
            highest = next <= HighestDensity ? next : throw Unbounded();
            double[] densities = Scan(highest);
            Array.ForEach(densities, RequireFecundity);

            // The scan ends at the next whole count, which must not lead on to the one after it for ever.
            next = densities
                .Where(rho => rho <= highest)
                .Select(rho => rho * _cycle.Fecundity(rho))
                .DefaultIfEmpty()
                .Max();
        }

        return highest;
    }

    /// <summary>
    /// How much a steady bulk's variance exceeds that of one generation: 1/(1 − λ²) for a mode that is multiplied by λ.
    /// </summary>
    private (double Amplification, bool IsSteady) BulkNoise()
    {
        // A mode that hardly decays is held in check by the map's curvature.
        const double LeastDamping = 1e-3;
        if (BulkDensity is not double bulk)
        {
            return (1, false);
        }

        double slope = _cycle.Linearize(bulk).Slope;
        double moving = _cycle.Migration * _cycle.Growth.EmigrantSlope(bulk);
        double[] factors =
        [
            .. Enumerable
                .Range(0, Modes + 1)
                .Select(mode => slope * (1 - moving * (1 - _cycle.Moves.WaveFactor(Math.PI * mode / Modes)))),
        ];
        bool isSteady = factors.All(factor => Math.Abs(factor) < 1);
        return (isSteady ? factors.Average(factor => 1 / Math.Max(1 - factor * factor, LeastDamping)) : 1, isSteady);
    }

    private BadInputException Unbounded() =>
        Text.BadInput(
            $"{_cycle.Growth} grows without bound: an adult must have fewer than 1 offspring at high densities."
        );

    private void RequireFinite(double rho, double fecundity)
    {
        if (!double.IsFinite(fecundity))
        {
            string value = double.IsNaN(fecundity) ? "not a number" : "infinite";
            throw Text.BadInput($"The fecundity of {_cycle.Growth} is {value} at {Place(rho)}.");
        }
    }

    private void RequireFecundity(double rho)
    {
        double fecundity = _cycle.Fecundity(rho);
        RequireFinite(rho, fecundity);
        if (fecundity < 0)
        {
            throw Text.BadInput(
                $"The fecundity of {_cycle.Growth} is negative, {fecundity:G4}, at {Place(rho)}, which a patch "
                    + $"can reach. If it is meant to end at 0, write max(0, …)."
            );
        }

        if (fecundity > LargestFecundity)
        {
            throw Text.BadInput(
                $"The fecundity of {_cycle.Growth} is {fecundity:G10} at {Place(rho)}, and the limit is "
                    + $"{LargestFecundity:F0}."
            );
        }
    }

    private void RequireProbability(double rho)
    {
        double leaving = _cycle.Leaving(rho);
        if (!(leaving is >= 0 and <= 1 + Slack))
        {
            throw Text.BadInput(
                $"In {_cycle.Growth} the probability of leaving, m*d, is {leaving:G4} at {Place(rho)}, which a "
                    + $"patch's offspring "
                    + $"can reach. It must lie between 0 and 1: change the migration rate, or limit d with min and max."
            );
        }
    }

    private string Place(double rho) => Text.Invariant($"density {rho:G6} (n = {rho * _cycle.Capacity:G6})");
}
