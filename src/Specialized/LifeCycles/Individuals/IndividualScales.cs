using Specialized.Models;

namespace Specialized.LifeCycles.Individuals;

/// <summary>
/// The scales of an individual-based front at its own N. Its k and q are those that it has in effect: what w does below
/// one individual is never met, and a threshold of a few individuals acts like the cutoff of a pulled front.
/// </summary>
internal sealed class IndividualScales : FrontScales
{
    /// <summary>Leaps of the tip go by the best fecundity among up to this many individuals.</summary>
    private const int FewIndividuals = 10;

    /// <summary>The bulk is reached to 0.1% after this many of its decay lengths.</summary>
    private const double BackLengths = 7;

    /// <summary>
    /// A disturbance that alternates is taken to fade at this rate at least, since X averages it out.
    /// </summary>
    private const double LeastAlternatingRecovery = 0.3;

    /// <summary>
    /// What happens at the tip reaches the front's middle with a delay. Without this allowance for it, Λ comes out up
    /// to 7% low for wide kernels.
    /// </summary>
    private const double DelayAllowance = 1.6;

    /// <summary>
    /// A dwindling foremost patch lasts about 2.5 times this many of its decay times, which is then one lag.
    /// </summary>
    private const double SlipTimes = 3;

    private readonly RoughFront _rough;

    private readonly double _lockingTime;

    /// <exception cref="BadInputException">There is no single front that advances.</exception>
    public IndividualScales(IndividualBased cycle)
    {
        double bulk = cycle.Survey.RequireBulk();
        double leaving = Math.Min(cycle.Leaving(bulk), 1);
        double individual = 1 / cycle.Capacity;
        Diffusion = leaving * cycle.Moves.Variance / 2;
        ParityRate = ParityRateOf(cycle, leaving);

        // The tip's largest excursions, which set the time, reach about ln ln N + 1 decay lengths beyond the last
        // individual.
        double cutoff = individual / (Math.E * Math.Log(bulk * cycle.Capacity + LogOffset));
        _rough = new RoughFront(cycle, rho => cycle.Fecundity(Math.Max(rho, individual)), cutoff);
        Velocity = _rough.Velocity;
        IsCoarse = true;

        double slope = cycle.Linearize(bulk).Slope;
        double recovery = slope > 0 ? 1 - slope : Math.Clamp(1 + slope, LeastAlternatingRecovery, 1);
        recovery = recovery > 0 ? recovery : 1;
        BackLength = BackLengths * (Velocity / recovery + Math.Sqrt(Diffusion / recovery));

        double few = Math.Clamp(bulk * cycle.Capacity / FewIndividuals, 1, FewIndividuals);
        double sparse = Enumerable.Range(1, (int)few).Select(count => count * individual).MaxBy(cycle.Fecundity);
        var edge = new Dispersion(cycle.Moves.Leaving(cycle.Leaving(sparse)), Math.Log(cycle.Fecundity(sparse)));

        var fastest = new Dispersion(
            cycle.Moves.Leaving(cycle.Survey.MostLeaving),
            Math.Log(cycle.Survey.MostFecundity)
        );
        _lockingTime = Math.Max(LockingTime(edge, bulk * cycle.Capacity), LockingTime(fastest, bulk * cycle.Capacity));
        IsPushed = edge.IsLocked || Velocity > edge.LinearSpeed;
        K = Math.Log(bulk / cutoff + 1) / Math.Max(_rough.TipLength, 1);
        if (edge.SlowestDecay is not null && cycle.Leaving(sparse) > 0 && Velocity < edge.Velocity(edge.Steepest))
        {
            double k = edge.Decay(Velocity);
            double q = edge.OtherDecay(k);
            K = k < 2 * q ? k : K;
            Q = K * q / k;
            EdgeSpreading = edge.Spreading((k + q) / 2);
        }
    }

    /// <summary>The diffusion constant of a lineage in the bulk.</summary>
    public double Diffusion { get; }

    /// <summary>That of a disturbance of the leading edge, if sparse populations grow.</summary>
    public double EdgeSpreading { get; }

    /// <summary>
    /// The rate at which two lineages change between an even and an odd distance, if nearly everyone moves by an odd
    /// one. Otherwise it is 2.
    /// </summary>
    public double ParityRate { get; }

    public override double AncestryLength => Diffusion / Velocity;

    public override double TipLength(double capacity) => _rough.TipLength;

    /// <summary>A front that noise has slowed takes that much longer.</summary>
    public override double RelaxationTime(double capacity) =>
        Math.Max(
            DelayAllowance * _rough.RelaxationTime * Math.Max(_rough.Velocity / Velocity, 1),
            Math.Max(_lockingTime, 1 / ParityRate)
        );

    public override double MixingTime(double capacity) =>
        Math.Max(4 * Diffusion / (Velocity * Velocity), DelayShare * PoolDepth / Velocity);

    /// <summary>
    /// The time in which the foremost patch of a locked front settles at its count. That of a front which is nearly
    /// locked dwindles and is replaced, again and again. Noise limits both to the √N of a population that just replaces
    /// itself.
    /// </summary>
    private static double LockingTime(Dispersion edge, double count) =>
        Math.Min((edge.IsLocked ? 1 : SlipTimes) / Math.Abs(edge.LockingRate), Math.Sqrt(count));

    /// <exception cref="BadInputException">Some classes of patches never exchange anyone.</exception>
    private static double ParityRateOf(IndividualBased cycle, double leaving)
    {
        int reach = cycle.Kernel.IsBounded ? cycle.Kernel.Reach(0) : 0;
        long[] distances = [.. Enumerable.Range(1, reach).Where(j => cycle.Kernel.Tail(j) > cycle.Kernel.Tail(j + 1))];
        bool skipsPatches = reach > 0 && MathNet.Numerics.Euclid.GreatestCommonDivisor(distances) > 1;
        double Alternation(double share) => 1 - share * (1 - cycle.Moves.WaveFactor(Math.PI));

        // If everyone leaves a full patch, lineages can still change parity on the front, where the ancestors live.
        double alternation = Alternation(leaving);
        if (alternation <= BirthSurvey.Slack - 1)
        {
            double bulk = cycle.Survey.RequireBulk();
            alternation = cycle
                .Survey.Densities.Where(rho => rho <= bulk)
                .Select(rho => Alternation(Math.Min(cycle.Leaving(rho), 1)))
                .DefaultIfEmpty(alternation)
                .Average();
        }

        if (skipsPatches || alternation <= BirthSurvey.Slack - 1)
        {
            throw Text.BadInput(
                $"With the dispersal kernel {cycle.Kernel.ShortName} and this migration rate, neighbouring patches of "
                    + $"{cycle.Growth} hold "
                    + $"separate populations, each with a front of its own. Let some offspring stay, and some "
                    + $"move one patch."
            );
        }

        return 2 * (1 + Math.Min(alternation, 0));
    }
}
