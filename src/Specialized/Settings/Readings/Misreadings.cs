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
    public const string PerIndividual = "if it is for the whole population, divide it by rho or n.";

    // How far from N a population may level off. A harvest can thin one that is written in densities.
    private const double FarInCounts = 3;
    private const double FarInDensities = 10;

    /// <summary>
    /// Up to this density a whole reaction term keeps this share of its slope. An Allee factor has levelled off.
    /// </summary>
    private const double SparseDensity = 0.1;
    private const double LeastSlopeKept = 0.7;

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

    private static bool IsConstant(Func<double, double> function) =>
        Densities.All(rho => function(rho).Equals(function(Densities[0])));

    private Misreading? OfGrowth()
    {
        if (_model.Code is null)
        {
            return null;
        }

        if (Mentions(_model.Formula) && IsConstant(_growth.Compiled.Rate) && IsConstant(Elsewhere.Compiled.Rate))
        {
            return CapacityForCount(_model.Symbol);
        }

        if (IsWholeTerm())
        {
            string cause = $"The formula is 0 in an empty patch, and is taken per individual: {PerIndividual}";
            return Doubt("whole term", $"{cause} As it stands, it has an Allee effect.") with { Cause = cause };
        }

        double far = _model.UsesCount ? FarInCounts : FarInDensities;
        bool IsFar(double count) => count > far * point.Capacity || count * far < point.Capacity;
        if (balance.Levels is [double level, ..] && balance.Levels.All(IsFar))
        {
            string cure = _model.UsesCount
                ? $"Set -N {Math.Round(level).ToString(System.Globalization.CultureInfo.InvariantCulture)}."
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
            return CapacityForCount("d");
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

    private Misreading CapacityForCount(string symbol)
    {
        string cause =
            $"N is the carrying capacity, so {symbol} does not depend on crowding. Write n for the number in a "
            + "patch, or rho for n/N.";
        return Doubt($"N in {symbol}", cause) with { Cause = cause };
    }

    /// <summary>
    /// Whether the formula is the density times something that could be a growth rate or a fecundity.
    /// </summary>
    private bool IsWholeTerm()
    {
        if (_growth.Compiled.Rate(0) != 0 || Elsewhere.Compiled.Rate(0) != 0)
        {
            return false;
        }

        // One individual in a million patches shows the slope at 0, also where a derivative has no value there.
        double vanishing = 1e-6 / point.Capacity;
        double Slope(double rho) => _growth.Compiled.Rate(rho) / rho;
        bool isLinear = Math.Abs(Slope(vanishing) / Slope(2 * vanishing) - 1) < 1e-3;
        return isLinear && (Slope(vanishing) < 0 || Slope(SparseDensity) > LeastSlopeKept * Slope(vanishing));
    }

    private Misreading Doubt(string kind, string reason) =>
        new($"{_model.Name} {kind}", $"{point}: {reason} Unless this reading is meant, distrust every number.");
}
