namespace Specialized.Studies.Definition;

/// <summary>What to run, as a study file or the command line says it. Whatever is null takes its default.</summary>
internal sealed record Study(IReadOnlyList<Sweep> Sweeps)
{
    public string? Title { get; init; }

    public ulong? Seed { get; init; }

    public int? Threads { get; init; }

    /// <summary>The result folder.</summary>
    public string? Out { get; init; }

    /// <summary>Seconds of wall time for the whole run.</summary>
    public double? TimeLimit { get; init; }
}
