using Specialized.Numerics.Solvers;

namespace Specialized.Models;

/// <summary>What a scan of r(ρ) over 0…1 shows: that it is finite, and where the population settles.</summary>
internal sealed class GrowthSurvey
{
    /// <summary>Two rates that differ by less than this share differ by rounding.</summary>
    public const double SameRate = 1e-14;

    private const string DensityAdvice =
        "Mind that rho is the density n/N, which ends at 1. If the formula is in "
        + "individuals, with a capacity K, write K*rho for their number and give the capacity with -N.";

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

    /// <exception cref="BadInputException">
    /// The rate is not finite somewhere, or there is not exactly one stable populated state.
    /// </exception>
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

        growth = EdgeRepair.Of(growth);
        Growth = growth;
        _rates = [.. Grid.Select(growth.Rate)];
        int broken = Array.FindIndex(_rates, rate => !double.IsFinite(rate));
        if (broken >= 0)
        {
            bool onlyAtZero = _rates.Skip(1).All(double.IsFinite);
            string advice = onlyAtZero ? " If it has a limit there, give that: rho == 0 ? LIMIT : FORMULA." : "";
            throw Text.BadInput($"The growth rate of {growth} is not finite at density {Grid[broken]:G6}.{advice}");
        }

        MaxRate = _rates.Max();
        RateScale = Math.Max(MaxRate, -_rates.Min());

        FullStaysFull = Math.Abs(_rates[^1]) <= RoundingAtFull * RateScale;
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

        BulkDensity = FindBulk();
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

    /// <summary>The stable density ρ_b behind the front.</summary>
    public double BulkDensity { get; }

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
            throw Text.BadInput(
                $"The continuum theory is left out: in {Growth} {objection}. "
                    + $"The lattice and the simulation need no continuum."
            );
        }
    }

    private double FindBulk()
    {
        double[] states =
        [
            .. Enumerable
                .Range(1, Grid.Length - 1)
                .Where(i => _rates[i - 1] > 0 && _rates[i] <= 0)
                .Select(LastGrowingDensity),
        ];
        return states.Length switch
        {
            0 => throw Text.BadInput(
                $"{Growth} has no travelling front: its growth rate is not positive at any density from 0 to 1. "
                    + $"{DensityAdvice}"
            ),
            1 => states[0],
            _ => throw Text.BadInput(
                $"{Growth} has more than one stable populated state, at densities {states[0]:G6} and "
                    + $"{states[1]:G6}, so it has no single front."
            ),
        };
    }

    private double LastGrowingDensity(int index) =>
        index == Grid.Length - 1 && FullStaysFull
            ? 1
            : Bisection.Boundary(Grid[index - 1], Grid[index], rho => Growth.Rate(rho) > 0).Outside;
}
