using Specialized.Numerics.Solvers;

namespace Specialized.Models;

/// <summary>What a scan of r(ρ) over 0…1 shows: that it is finite, and where the population settles.</summary>
internal sealed class GrowthSurvey
{
    /// <summary>Two rates that differ by less than this share differ by rounding.</summary>
    public const double SameRate = 1e-14;

    private const string DensityAdvice =
        "Mind that rho is the density n/N, which ends at 1. If the formula is in individuals, with a capacity K, write "
        + "n for their number, and give K, rounded up, as -N too.";

    /// <summary>Even steps, and logarithmic ones towards both ends, where a front spends most of its length.</summary>
    private static readonly double[] Grid =
    [
        .. Enumerable
            .Range(0, 4001)
            .Select(i => i / 4000.0)
            .Concat(Enumerable.Range(30, 111).Select(i => Math.Pow(10, -i / 10.0)))
            .Concat(Enumerable.Range(30, 61).Select(i => 1 - Math.Pow(10, -i / 10.0)))
            .Distinct()
            .Order(),
    ];

    /// <summary>
    /// Where the continuum fails, the rough scales take dispersal to be at least this share of its largest value.
    /// </summary>
    private const double LeastDispersalShare = 0.1;

    /// <summary>A rate such as 1 − 0.7ρ − 0.3ρ misses zero at ρ = 1 by less than this share of its size.</summary>
    private const double RoundingAtFull = 1e-13;

    /// <summary>The recovery is a secant over one part in this many, so that a kink at the bulk does no harm.</summary>
    private const double RecoveryResolution = 1e6;

    private readonly double[] _rates;
    private readonly double _leastDispersal;
    private readonly double _edgeDispersal;

    /// <exception cref="BadInputException">The rate is not finite somewhere, or a full patch still grows.</exception>
    public GrowthSurvey(GrowthFunction growth)
    {
        if (growth.Model.IsFecundity)
        {
            throw Text.BadInput(
                    $"{growth} is a fecundity, which needs the individual-based life cycle: its offspring must be "
                        + $"poisson or negative-binomial."
                )
                .About("offspring");
        }

        growth = EdgeRepair.Of(growth, takesLimit: true);
        Growth = growth;
        _rates = [.. Grid.Select(growth.Rate)];
        RequireFiniteRates();
        MaxRate = _rates.Max();
        RateScale = Math.Max(MaxRate, -_rates.Min());

        // The rate at a floor is as large as the floor is low, and says nothing of the formula's rounding.
        double size = growth.Compiled is DensityFloor ? Math.Abs(MaxRate) : RateScale;
        FullStaysFull = Math.Abs(_rates[^1]) <= RoundingAtFull * size;
        if (FullStaysFull)
        {
            _rates[^1] = 0;
        }
        else if (_rates[^1] > 0)
        {
            throw Text.BadInput(
                $"The growth rate of {growth} is {_rates[^1]:G4} at density 1, so a full patch would overflow. "
                    + $"It must be 0 or less there, unless the offspring are poisson. {DensityAdvice}"
            );
        }

        StableStates =
        [
            .. Enumerable
                .Range(1, Grid.Length - 1)
                .Where(i => _rates[i - 1] > 0 && _rates[i] <= 0)
                .Select(LastGrowingDensity),
        ];
        DispersalChecks.RequireFactors(growth);
        ContinuumObjection = DispersalChecks.ContinuumObjection(growth);
        _leastDispersal = ContinuumObjection is null ? 0 : LeastDispersalShare * Grid.Max(growth.Dispersal);
        _edgeDispersal = Math.Max(growth.Dispersal(0), _leastDispersal);
    }

    /// <summary>Why the continuum equation does not describe this model's dispersal, or null if it does.</summary>
    public string? ContinuumObjection { get; }

    /// <summary>The model, with the <see cref="EdgeRepair"/> that it may need.</summary>
    public GrowthFunction Growth { get; }

    public double MaxRate { get; }

    /// <summary>The largest |r|.</summary>
    public double RateScale { get; }

    /// <summary>Whether r(1) = 0.</summary>
    public bool FullStaysFull { get; }

    /// <summary>The densities at which a growing population stops, in rising order.</summary>
    public IReadOnlyList<double> StableStates { get; }

    /// <summary>
    /// The stable density ρ_b behind the front. Of several it is the highest, and if nothing grows it is 0. A front
    /// needs <see cref="RequireBulk"/>, and a release does not.
    /// </summary>
    public double BulkDensity => StableStates is [.., double highest] ? highest : 0;

    /// <summary>−d(ρr)/dρ just below the bulk density: the rate at which the bulk recovers.</summary>
    public double BulkRecovery => Growth.Rate(BulkDensity * (1 - 1 / RecoveryResolution)) * RecoveryResolution;

    public static IReadOnlyList<double> Densities => Grid;

    public IReadOnlyList<double> Rates => _rates;

    /// <summary>
    /// J = φ′(ρ)/φ′(0): how much faster than at the edge a change in density diffuses. In the coordinate dξ = dζ/J the
    /// front is one of constant dispersal, with the growth rate r·J.
    /// </summary>
    public double Stretch(double rho)
    {
        double slope = Growth.EmigrantSlope(rho);
        bool isUsable = ContinuumObjection is null || (slope > _leastDispersal && double.IsFinite(slope));
        return (isUsable ? slope : _leastDispersal) / _edgeDispersal;
    }

    /// <summary>d(ρ)/d(0): how much faster than at the edge an individual moves.</summary>
    public double Mobility(double rho) => Math.Max(Growth.Dispersal(rho), _leastDispersal) / _edgeDispersal;

    /// <summary>The diffusion constant at the leading edge.</summary>
    public double EdgeDiffusion(double migration) => migration * _edgeDispersal / 2;

    /// <summary>The largest r·J.</summary>
    public double MaxStretchedRate =>
        Growth.CompiledDispersal is null ? MaxRate : Grid.Zip(_rates, (rho, rate) => rate * Stretch(rho)).Max();

    /// <exception cref="BadInputException">The continuum equation does not describe this model.</exception>
    public void RequireContinuum()
    {
        if (ContinuumObjection is string objection)
        {
            throw NoContinuum(objection);
        }
    }

    public BadInputException NoContinuum(string objection) =>
        Text.BadInput(
            $"The continuum theory is left out: in {Growth} {objection}. "
                + $"The lattice and the simulation need no continuum."
        );

    /// <summary>The bulk density of a model that has one front.</summary>
    /// <exception cref="BadInputException">There is no stable populated state, or more than one.</exception>
    public double RequireBulk() =>
        StableStates switch
        {
            [] => throw Text.BadInput(
                $"{Growth} has no travelling front: its growth rate is not positive at any density from 0 to 1."
                    + $"{(Growth.Compiled is DelegateGrowth ? "" : $" {DensityAdvice}")}"
            ),
            [double only] => only,
            _ => throw SeveralStates(Growth, StableStates),
        };

    /// <summary>The refusal of a front, in either life cycle.</summary>
    public static BadInputException SeveralStates(GrowthFunction growth, IReadOnlyList<double> states)
    {
        string lower = string.Join(", ", states.SkipLast(1).Select(state => Text.Invariant($"{state:G6}")));
        return Text.BadInput(
            $"{growth} has more than one stable populated state, at densities {lower} and {states[^1]:G6}, so it "
                + $"has no single front. `specialized spread` shows what a release does."
        );
    }

    private void RequireFiniteRates()
    {
        int broken = Array.FindIndex(_rates, 1, rate => !double.IsFinite(rate));
        if (broken > 0)
        {
            double density = broken > 1 ? Grid[broken] : 0;
            throw Text.BadInput($"The growth rate of {Growth} is not finite at density {density:G6}.");
        }

        if (!double.IsFinite(_rates[0]))
        {
            throw _rates[1] > 0
                ? DensityFloor.NoLimit(Growth)
                : Text.BadInput(
                    $"The front of {Growth} has no exponential edge: its growth rate falls without limit as a patch "
                        + $"empties."
                );
        }
    }

    private double LastGrowingDensity(int index) =>
        index == Grid.Length - 1 && FullStaysFull
            ? 1
            : Bisection.Boundary(Grid[index - 1], Grid[index], rho => Growth.Rate(rho) > 0).Outside;
}
