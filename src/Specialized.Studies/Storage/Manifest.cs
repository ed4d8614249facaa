using System.Text.Json.Serialization;

namespace Specialized.Studies.Storage;

/// <summary>
/// What a result folder holds, and where it came from. These records are the format: add only what an older folder can
/// do without, and otherwise raise <see cref="CurrentFormat"/> and migrate.
/// </summary>
internal sealed record Manifest
{
    public const int CurrentFormat = 2;

    public required int Format { get; init; }

    public string? Title { get; init; }

    public required ulong Seed { get; init; }

    public required IReadOnlyList<StoredModel> Models { get; init; }

    /// <summary>The points of the latest run, resolved.</summary>
    public required IReadOnlyList<StoredPoint> Study { get; init; }

    /// <summary>How many shards the latest run was divided into.</summary>
    public required int Shards { get; init; }

    /// <summary>Points of earlier runs that the latest lacks, or asks less of.</summary>
    public required IReadOnlyList<StoredPoint> Earlier { get; init; }

    /// <summary>Each program and processor that has worked on the folder.</summary>
    public required IReadOnlyList<Provenance> Runs { get; init; }

    public bool IsSound() =>
        Shards is >= 1 and <= Shard.MostShards
        && Study.Count > 0
        && Models.All(model => model is not null)
        && Models.DistinctBy(model => model.Name).Count() == Models.Count
        && Study.Concat(Earlier).All(point => point?.IsSound() == true)
        && Study.DistinctBy(point => point.Id).Count() == Study.Count;
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    WriteIndented = true,
    NewLine = "\n",
    RespectNullableAnnotations = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals
)]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(StoredTheory))]
internal sealed partial class StoredJson : JsonSerializerContext;
