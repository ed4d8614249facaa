using System.Text.RegularExpressions;
using Specialized.Models;

namespace Specialized.Settings.Readings;

/// <summary>
/// Books give the growth of a whole population, and the program takes that of an individual. The first is 0 in an empty
/// patch, but so is a fecundity whose adults must find mates. As functions the two can be the very same, so only the
/// way in which a formula is written tells them apart.
/// </summary>
internal static partial class WholeTerm
{
    // Two densities at which only the leading power is left, and a formula such as ρ·ln ρ still has a value.
    private const double Sparse = 1e-30;
    private const double Sparser = 1e-60;

    /// <summary>A logarithm shifts that power by less than this.</summary>
    private const double PowerTolerance = 0.1;

    /// <summary>Whether a typed formula goes to 0 as a patch empties.</summary>
    public static bool Vanishes(GrowthFunction growth) =>
        growth.Model.Code is not null && Math.Abs(growth.Compiled.Rate(Sparser)) < Sparse;

    /// <summary>
    /// Whether it is in proportion to the abundance there, with no factor that looks like an Allee effect.
    /// </summary>
    public static bool IsLikely(GrowthFunction growth)
    {
        double ratio = growth.Compiled.Rate(Sparse) / growth.Compiled.Rate(Sparser);
        double power = Math.Log(ratio) / Math.Log(Sparse / Sparser);
        return Vanishes(growth) && Math.Abs(power - 1) < PowerTolerance && !HasAlleeFactor(growth.Model);
    }

    /// <summary>The reading, and its cure.</summary>
    public static string Advice(GrowthModel model)
    {
        string abundance = Regex.IsMatch(model.Formula, $@"\b{CapacityParameter.CountName}\b")
            ? CapacityParameter.CountName
            : "rho";
        return "The formula is 0 in an empty patch, and is taken per individual: if it is for the whole population, "
            + $"divide it by {abundance}.";
    }

    private static bool HasAlleeFactor(GrowthModel model)
    {
        // Whatever name is no parameter's is the density or the count.
        string formula = Name()
            .Replace(model.Formula, name => model.Parameters.Any(known => known.Name == name.Value) ? name.Value : "#")
            .Replace(" ", "", StringComparison.Ordinal);
        string outermost = Brackets().Replace(formula, "");
        bool isSum = outermost.AsSpan(Math.Min(1, outermost.Length)).ContainsAny('+', '-');
        return !isSum && Saturating().IsMatch(formula);
    }

    /// <summary>A name that is no part of a function's, or of a number.</summary>
    [GeneratedRegex(@"(?<![\w.])[\p{L}_]\w*(?![\w.(])")]
    private static partial Regex Name();

    [GeneratedRegex(@"\((?:[^()]|(?<open>\()|(?<-open>\)))*(?(open)(?!))\)")]
    private static partial Regex Brackets();

    /// <summary>n/(n + a), n/(a + n), a·n/(1 + a·n), 1 − exp(…), and the functions that level off.</summary>
    [GeneratedRegex(
        """
            /\(\#\+[^()]+\) | /\([^()]+\+\#\)
            | (?<term>[\w.]+\*\#|\#[*/][\w.]+)\)?/\(1\+\k<term>\)
            | 1-Math\.Exp | Tanh | Min\(
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Saturating();
}
