using Specialized.Models;
using Specialized.Protocols.Planning;
using Specialized.Settings;

namespace Specialized.Protocols.Rates;

/// <summary>Sorts points into series that differ in nothing but N, and in what follows from N by default.</summary>
internal static class SeriesInCapacity
{
    /// <summary>The series of two or more capacities, in the order of their first points.</summary>
    public static IReadOnlyList<PointResult[]> Of(IEnumerable<PointResult> results) =>
        [
            .. results
                .Where(result => result.Plan is { Protocol: RateProtocol, Failure: null })
                .GroupBy(result => (Population(result.Plan), result.Protocol, result.Plan.Choices.LagFactor))
                .SelectMany(alike => ByLengthAndPrecision([.. alike])),
        ];

    /// <summary>The model's parameters, less one named N that follows the capacity.</summary>
    public static IEnumerable<KeyValuePair<string, double>> Parameters(PointPlan plan) =>
        plan.Point.Growth.Parameters.Where(parameter =>
            !(plan.Choices.CapacityIsParameter && parameter.Key == CapacityParameter.Name)
        );

    private static string Population(PointPlan plan)
    {
        // Adding zero turns −0 into +0.
        IEnumerable<string> parameters = Parameters(plan)
            .Select(parameter => Text.Invariant($"{parameter.Key}={parameter.Value + 0.0:R}"));
        IEnumerable<string> settings = PointSettings.BesideCapacity.Select(setting =>
            Text.Invariant($"{setting.In(plan.Point)}")
        );
        return string.Join('\n', [plan.Point.Growth.Model.Name, .. parameters, .. settings]);
    }

    /// <summary>
    /// The default generations and the default precision both change with N. So points belong together if they have
    /// the same value, or if each has its default. A series that is only a part of another is dropped.
    /// </summary>
    private static IEnumerable<PointResult[]> ByLengthAndPrecision(PointResult[] alike)
    {
        HashSet<PointResult>[] candidates =
        [
            .. from result in alike
            let plan = result.Plan
            from length in Labels<long?>(plan.Schedule.FixedGenerations ?? 0, plan.Choices.UsualLength)
            from precision in Labels(plan.Precision, plan.Choices.UsualPrecision)
            group result by (length, precision) into series
            where series.Count() >= 2
            select series.ToHashSet(),
        ];
        return candidates
            .Where(
                (series, i) => !candidates.Take(i).Any(series.IsSubsetOf) && !candidates.Any(series.IsProperSubsetOf)
            )
            .Select(series => alike.Where(series.Contains).ToArray());
    }

    /// <summary>Null stands for the default.</summary>
    private static T?[] Labels<T>(T value, bool isUsual) => isUsual ? [default, value] : [value];
}
