using System.Globalization;
using Specialized.LifeCycles.Individuals;

namespace Specialized.Settings.Readings;

/// <summary>Reads a point's growth and dispersal back, as a biologist would say them.</summary>
internal static class PlainWords
{
    /// <summary>A patch whose next count falls faster than this with its present one never settles.</summary>
    private const double OvershootingSlope = -1;

    public static string Of(SweepPoint point, Balance balance) =>
        string.Join(' ', [.. Growth(point, balance), Dispersal(point, balance), .. Diffusion(point)]);

    /// <summary>To a few digits, with no power of ten below a billion.</summary>
    public static string Number(double value, int digits = 3)
    {
        const double LargestWrittenOut = 1e9;
        bool isWhole = value >= Math.Pow(10, digits) && value < LargestWrittenOut;
        string format = isWhole ? "F0" : Text.Invariant($"G{digits}");
        return value
            .ToString(format, CultureInfo.InvariantCulture)
            .Replace("E+0", "E")
            .Replace("E+", "E")
            .Replace('E', 'e');
    }

    public static string Percent(double share) => $"{Number(100 * share)}%";

    private static IEnumerable<string> Growth(SweepPoint point, Balance balance)
    {
        // Enough digits to show by how much a slow population grows.
        int digits = (int)Math.Clamp(2 - Math.Log10(Math.Abs(balance.LoneOffspring - 1)) + 1, 3, 6);
        string lone = double.IsFinite(balance.LoneOffspring)
            ? $"A lone adult leaves {Number(balance.LoneOffspring, digits)} offspring on average"
            : "A lone adult has no finite number of offspring";
        yield return $"{lone}, and {Levelling(point, balance)}.";

        if (balance.Threshold is double threshold)
        {
            yield return $"A patch shrinks if it has fewer than {Number(threshold)} adults.";
        }

        if (WholeTerm.Vanishes(point.Growth))
        {
            yield return WholeTerm.Advice(point.Growth.Model);
        }
    }

    /// <summary>Books write the diffusion of a crowd as (D·ρ′)′, and a chance of leaving makes (D·ρ)″.</summary>
    private static IEnumerable<string> Diffusion(SweepPoint point)
    {
        GrowthFunction growth = point.Growth;
        if (
            !point.IsIndividualBased
            && growth.Model.DispersalExpression is not null
            && growth.Dispersal(0.5) != growth.Dispersal(1)
        )
        {
            yield return "If the dispersal formula is a diffusion coefficient from Fick's law, give its mean "
                + "from 0 to rho in its place, such as rho/2 for rho.";
        }
    }

    private static string Levelling(SweepPoint point, Balance balance)
    {
        if (balance.Levels.Count == 0)
        {
            return balance.IsUnbounded ? "the population grows without end" : "the population grows at no density";
        }

        double rho = balance.Levels[0] / point.Capacity;
        bool swings = point.IsIndividualBased && 1 + rho * point.Growth.FirstDerivative(rho) < OvershootingSlope;
        string counts = string.Join(" or at ", balance.Levels.Take(3).Select(count => Number(count)));
        return $"the population {(swings ? "swings about" : "levels off at")} {counts} adults in a patch";
    }

    private static string Dispersal(SweepPoint point, Balance balance)
    {
        double bulk = balance.Levels is [double count, ..] ? count : point.Capacity;
        string Leaving(double individuals) =>
            Percent(point.Migration * point.Growth.Dispersal(individuals / point.Capacity));
        string who = point.IsIndividualBased ? "the offspring" : "the adults";
        string leave =
            Leaving(1) == Leaving(bulk)
                ? $"In each generation {Leaving(1)} of {who} leave their patch"
                : $"In each generation {Leaving(1)} of {who} leave a nearly empty patch, and {Leaving(bulk)} leave one "
                    + $"that has {Number(bulk)}";
        if (point.DispersalKernel == DispersalKernel.Nearest)
        {
            return $"{leave}. They move to a neighbouring patch.";
        }

        DispersalKernel kernel = point.DispersalKernel;
        string limit = kernel.IsBounded ? Text.Invariant($", and at most {kernel.Reach(0)}") : "";
        return $"{leave}. They move by a standard deviation of {Number(Math.Sqrt(new Moves(kernel).Variance))} "
            + $"patches{limit}.";
    }
}
