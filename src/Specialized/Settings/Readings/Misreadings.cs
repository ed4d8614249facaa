using Specialized.Models;
using static Specialized.Settings.Readings.PlainWords;

namespace Specialized.Settings.Readings;

/// <summary>
/// Finds where a point may not be the model that was meant. Ecologists write N for the abundance and K for the
/// capacity, call the chance of leaving "dispersal", take it that everyone disperses, or paste a whole reaction term.
/// </summary>
/// <param name="point">The point.</param>
/// <param name="balance">Where its population grows.</param>
/// <param name="choseMigration">Whether its migration rate was given, and is not just the default.</param>
internal sealed class Misreadings(SweepPoint point, Balance balance, bool choseMigration)
{
    // How far from N a population may level off. A harvest can thin one that is written in densities.
    private const double FarInCounts = 3;
    private const double FarInDensities = 10;

    private static readonly double[] Densities = [.. Enumerable.Range(1, 20).Select(i => i / 20.0)];

    private readonly GrowthFunction _growth = point.Growth;
    private readonly GrowthModel _model = point.Growth.Model;

    /// <summary>The formula at other values, to tell what it always does from what one value makes it do.</summary>
    private GrowthFunction Elsewhere =>
        field ??= _model.With(
            _growth.Parameters.Select(
                (pair, i) =>
                    (pair.Key, pair.Key == CapacityParameter.Name ? pair.Value : pair.Value * 1.01 + 0.003 * (i + 1))
            )
        );

    public Misreading[] All() => [.. new[] { OfGrowth(), OfDispersal() ?? OfKernel() }.OfType<Misreading>()];

    /// <summary>
    /// What may be behind a refusal. A formula that is misread is often refused for what follows from that.
    /// </summary>
    public string? Hint()
    {
        if (_model.Code is null)
        {
            return null;
        }

        if (TakesCapacityForCount())
        {
            return CapacityForCount(_model.Symbol);
        }

        if (WholeTerm.Vanishes(_growth) && (balance.IsUnbounded || WholeTerm.IsLikely(_growth)))
        {
            return WholeTerm.Advice(_model);
        }

        return balance is { IsUnbounded: true, Threshold: null }
            ? "For growth without a limit, as in Skellam's model, add one: a fecundity R/(1+(R-1)*rho) spreads as fast "
                + "as R, and a rate r*(1-rho) as fast as r."
            : null;
    }

    private static bool IsConstant(Func<double, double> function) =>
        Densities.All(rho => function(rho).Equals(function(Densities[0])));

    private Misreading? OfGrowth()
    {
        if (_model.Code is null)
        {
            return null;
        }

        if (TakesCapacityForCount())
        {
            return Doubt("N in growth", CapacityForCount(_model.Symbol));
        }

        // A threshold that happens to be 0 makes no whole term.
        if (WholeTerm.IsLikely(_growth) && WholeTerm.IsLikely(Elsewhere))
        {
            return Doubt("whole term", $"{WholeTerm.Advice(_model)} As it stands, it has an Allee effect.");
        }

        double far = _model.UsesCount ? FarInCounts : FarInDensities;
        bool IsFar(double count) => count > far * point.Capacity || count * far < point.Capacity;
        if (balance.Levels is [double level, ..] && balance.Levels.All(IsFar))
        {
            double capacity = Math.Ceiling(Text.Rounded(level, 12));
            string cure = _model.UsesCount
                ? FormattableString.Invariant($"Set -N {capacity}.")
                : "Mind that rho is the count over N. Write n for the count, and set -N to the capacity.";
            return Doubt(
                "far from N",
                $"The population levels off at {Number(level)} in a patch, but N is {Number(point.Capacity)}. "
                    + $"N is the default release, and the unit of rho. {cure}"
            );
        }

        return null;
    }

    private Misreading? OfDispersal()
    {
        if (_model.DispersalExpression is null)
        {
            return null;
        }

        double sparse = _growth.Dispersal(0);
        bool isConstant = IsConstant(_growth.Dispersal) && IsConstant(Elsewhere.Dispersal);
        if (isConstant && Mentions(_model.DispersalFormula))
        {
            return Doubt("N in dispersal", CapacityForCount("d"));
        }

        if (isConstant && point.Migration != 1 && sparse != 1)
        {
            return Doubt(
                "constant factor",
                $"The dispersal factor multiplies the migration rate of {Number(point.Migration)}, so "
                    + $"{Percent(point.Migration * sparse)} leave. For a constant chance of leaving, give --migration "
                    + "in its place."
            );
        }

        // A factor is 1 in an empty patch, or passes 1 in a full one.
        bool isFactor = sparse == 1 || (_growth.Dispersal(1) == 1 && _growth.Dispersal(2) > 1);
        if (!choseMigration && !isFactor && Densities.All(rho => _growth.Dispersal(rho) is >= 0 and <= 1))
        {
            return Doubt(
                "probability",
                $"The dispersal formula looks like a probability, but it multiplies the default migration rate of "
                    + $"{Number(point.Migration)}. If it is the chance of leaving, add --migration 1. If not, give "
                    + "the rate that you mean."
            );
        }

        return null;
    }

    private Misreading? OfKernel() =>
        choseMigration || point.DispersalKernel == DispersalKernel.Nearest
            ? null
            : Doubt(
                "kernel",
                $"The dispersal kernel moves only those who leave, and the default migration rate is "
                    + $"{Number(point.Migration)}. If all offspring disperse, add --migration 1. If not, give the "
                    + "rate that you mean."
            );

    private static bool Mentions(string? formula) =>
        System.Text.RegularExpressions.Regex.IsMatch(formula ?? "", $@"\b{CapacityParameter.Name}\b");

    private static string CapacityForCount(string symbol) =>
        $"N is the carrying capacity, so {symbol} does not depend on crowding. Write n for the number in a "
        + "patch, or rho for n/N.";

    private bool TakesCapacityForCount() =>
        Mentions(_model.Formula) && IsConstant(_growth.Compiled.Rate) && IsConstant(Elsewhere.Compiled.Rate);

    private Misreading Doubt(string kind, string reason) =>
        new($"{_model.Name} {kind}", $"{point}: {reason} Unless this reading is meant, distrust every number.");
}
