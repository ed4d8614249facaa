namespace Specialized.Settings.Readings;

/// <summary>
/// What the program takes a point to mean, in plain words, and where its user may have meant something else. A formula
/// that runs as another model gives numbers that look fine.
/// </summary>
/// <param name="Words">What a lone adult leaves, where the population levels off, and who moves how far.</param>
/// <param name="Misreadings">Where that is in doubt.</param>
internal sealed record Reading(string Words, IReadOnlyList<Misreading> Misreadings)
{
    /// <summary>Each doubt once, in the words of the first point that has it.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<Reading?> readings) =>
        readings
            .SelectMany(reading => reading?.Misreadings ?? [])
            .DistinctBy(misreading => misreading.Kind)
            .Select(misreading => misreading.Warning);

    /// <summary>A formula that is misread is often refused for what follows from that, so the cause is added.</summary>
    public BadInputException Explaining(BadInputException refusal)
    {
        IEnumerable<string> causes = Misreadings.Select(misreading => misreading.Cause).OfType<string>();
        return new BadInputException(string.Join(' ', [refusal.Message, .. causes])).About(refusal.Setting ?? "");
    }
}

/// <summary>A way in which a point may not be what was meant.</summary>
/// <param name="Kind">The same for all points of a model that have this doubt.</param>
/// <param name="Warning">The doubt, which numbers it touches, and the cure.</param>
internal sealed record Misreading(string Kind, string Warning)
{
    /// <summary>The same for a refusal, if it could be the cause of one.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public string? Cause { get; init; }
}
