using Specialized.Models;
using Specialized.Numerics.Sampling;

namespace Specialized.Verification.Domain;

/// <summary>Compiles a growth rate or a fecundity, and perhaps a dispersal factor, as the command does.</summary>
internal delegate GrowthModel FormulaCompiler(ModelCode growth, string? dispersal);

/// <summary>
/// Draws points of formulas as ecologists type them. Each depends on the seed and its own number alone.
/// </summary>
internal sealed class FormulaSampler(FormulaCompiler compile, ulong seed)
{
    private const double IndividualShare = 0.7;

    /// <summary>The share of the points whose dispersal depends on density.</summary>
    private const double DispersingShare = 0.5;

    /// <summary>Of those, this share has the usual growth, which comes first in its list.</summary>
    private const double UsualGrowthShare = 0.6;

    private const double TwoGenotypesShare = 2.0 / 3;

    private static readonly string[] Fecundities =
    [
        "R/(1+(R-1)*rho)",
        // Theta-logistic and Gompertz growth.
        "R^(1-rho^theta)",
        "R*n^(-log(R)/log(N))",
        // Harvests: a share, one that saturates, and a quota.
        "(1-h)*R^(1-rho)+h/2",
        "R/(1+(R-1)*rho)*(1-h*half/(half+rho))",
        "max(0, R/(1+(R-1)*rho)-a/n)",
        // Thresholds in counts: the finding of mates, and a hard one.
        "R^(1-rho)*n/(n+a)",
        "ifelse(n<a, h, R/(1+(R-1)*rho))",
    ];

    private static readonly string[] Rates =
    [
        "r0*(1-rho)",
        "r0*(1-rho^theta)",
        "r0*(1-rho-h)",
        "r0*(1-rho-h*half/(half+rho))",
        "r0*(1-rho)*(n-a)/(n+a)",
    ];

    /// <summary>Chances of leaving: sigmoid, saturating, and clipped from above and from below.</summary>
    private static readonly string[] Leaving =
    [
        "D0/(1+exp(-alpha*(rho-beta)))",
        "D0*rho/(half+rho)",
        "min(D0, d0+slope*rho)",
        "max(d0, D0-slope*rho)",
    ];

    /// <summary>It may be a point that is refused.</summary>
    public SweepPoint Draw(int index)
    {
        var dice = new Dice(StreamKey.FromSeed(seed).With("formulas").With((ulong)index));
        bool isIndividual = dice.Happens(IndividualShare);
        string? dispersal = dice.Happens(DispersingShare) ? dice.OneOf(Leaving) : null;
        string[] forms = isIndividual ? Fecundities : Rates;
        string growth = dispersal is not null && dice.Happens(UsualGrowthShare) ? forms[0] : dice.OneOf(forms[1..]);
        GrowthModel model = compile(
            new(null, growth) { Kind = isIndividual ? ExpressionKind.Fecundity : ExpressionKind.Growth },
            dispersal
        );

        long capacity = (long)Math.Round(dice.Logarithmic(20, isIndividual ? 1e9 : 1e12));
        var point = new SweepPoint(
            model.With([
                .. model.Parameters.Select(parameter => (parameter.Name, Value(parameter.Name, capacity, dice))),
            ]),
            capacity
        )
        {
            Migration = dispersal is null ? dice.Logarithmic(0.01, 0.9) : 1,
            Genotypes = dice.Happens(TwoGenotypesShare) ? 2 : 1,
        };
        return isIndividual ? point with { Offspring = dice.Offspring(), DispersalKernel = dice.Kernel() } : point;
    }

    private static double Value(string parameter, long capacity, Dice dice) =>
        parameter switch
        {
            "R" => dice.Logarithmic(1.2, 10),
            "r0" => dice.Logarithmic(0.02, 0.5),
            "theta" => dice.Logarithmic(0.3, 4),
            "h" => dice.Even(0.05, 0.7),
            "half" => dice.Logarithmic(0.02, 0.5),
            "a" => dice.Logarithmic(1.5, Math.Min(capacity / 10.0, 100)),
            "D0" => dice.Even(0.2, 0.95),
            "d0" => dice.Logarithmic(0.01, 0.2),
            "alpha" => dice.Logarithmic(2, 40),
            "beta" => dice.Even(0.1, 0.9),
            "slope" => dice.Logarithmic(0.3, 5),
            CapacityParameter.Name => capacity,
            _ => throw new ArgumentException($"No range is known for '{parameter}'.", nameof(parameter)),
        };
}
