namespace Specialized.Settings.Readings;

/// <summary>
/// What the program takes a point to mean, in plain words, and where its user may have meant something else. A formula
/// that runs as another model gives numbers that look fine.
/// </summary>
/// <param name="Words">What a lone adult leaves, where the population levels off, and who moves how far.</param>
/// <param name="Misreadings">Where that is in doubt.</param>
internal sealed record Reading(string Words, IReadOnlyList<Misreading> Misreadings)
{
    /// <inheritdoc cref="Readings.Misreadings.Hint"/>
    [System.Text.Json.Serialization.JsonIgnore]
    public string? Hint { get; init; }

    /// <summary>Each doubt once, in the words of the first point that has it.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<Reading?> readings) =>
        readings
            .SelectMany(reading => reading?.Misreadings ?? [])
            .DistinctBy(misreading => misreading.Kind)
            .Select(misreading => misreading.Warning);

    /// <summary>A refusal, or a solver's failure, with the hint.</summary>
    public Exception Explaining(Exception failure) =>
        (Hint, failure) switch
        {
            (null, _) => failure,
            (_, BadInputException refusal) => Text.BadInput($"{refusal.Message} {Hint}").About(refusal.Setting ?? ""),
            _ => new ConvergenceException($"{failure.Message} {Hint}"),
        };
}

/// <summary>A way in which a point may not be what was meant.</summary>
/// <param name="Kind">The same for all points of a model that have this doubt.</param>
/// <param name="Warning">The doubt, which numbers it touches, and the cure.</param>
internal sealed record Misreading(string Kind, string Warning);
