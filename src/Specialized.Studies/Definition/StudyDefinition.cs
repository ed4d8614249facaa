using Specialized.Studies.Storage;

namespace Specialized.Studies.Definition;

/// <summary>What a study says beyond its overrides. Whatever is null takes its default.</summary>
/// <param name="Sweeps">Those of its file. None if it has no file.</param>
internal sealed record StudyDefinition(IReadOnlyList<Sweep> Sweeps)
{
    public string? Title { get; init; }

    public ulong? Seed { get; init; }

    public int? Threads { get; init; }

    /// <summary>The result folder.</summary>
    public string? Out { get; init; }

    /// <summary>Seconds of wall time for the whole run.</summary>
    public double? TimeLimit { get; init; }

    /// <summary>Seconds between two savings of the work.</summary>
    public double? CheckpointInterval { get; init; }

    /// <summary>The manifest whose points it has in place of sweeps, if it continues a folder.</summary>
    public Manifest? Continued { get; init; }
}
