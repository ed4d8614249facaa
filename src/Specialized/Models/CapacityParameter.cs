namespace Specialized.Models;

/// <summary>
/// A model's parameter named N. Its author means the carrying capacity, as in 1/(N·ρ) for one over the count.
/// </summary>
internal static class CapacityParameter
{
    public const string Name = "N";

    /// <summary>What an expression calls the count ρ·N.</summary>
    public const string CountName = "n";

    /// <summary>Whether the model has this parameter, with neither a default nor one of the given values.</summary>
    public static bool IsOpen(GrowthModel model, IEnumerable<string> given) =>
        model.Parameters.Any(parameter => parameter is { Name: Name, Default: null }) && !given.Contains(Name);

    /// <exception cref="BadInputException">The model takes the count, and would get a wrong one.</exception>
    public static void RequireTrueCount(GrowthFunction growth, long capacity)
    {
        if (growth.Model.UsesCount && Mismatch(growth, capacity) is string mismatch)
        {
            throw Text.BadInput(
                $"{growth.Model.Title} uses the count n, so its N has to be the carrying capacity. {mismatch}"
            );
        }
    }

    /// <summary>A warning if its value is not the capacity, and otherwise null.</summary>
    public static string? Mismatch(GrowthFunction growth, long capacity) =>
        growth.Parameters.TryGetValue(Name, out double value) && value != capacity
            ? Text.Invariant($"The model's parameter N is {value}, but the carrying capacity is {capacity}. ")
                + "If they are meant to be one, distrust every number: give the parameter no value and set the "
                + "capacity, with -N."
            : null;
}
