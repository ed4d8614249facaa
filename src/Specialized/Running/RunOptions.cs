namespace Specialized;

/// <summary>How to run a sweep. Whatever is null is chosen for you.</summary>
public sealed record RunOptions
{
    /// <summary>Independent replicates per point: 1000 by default.</summary>
    public int? Replicates { get; init; }

    /// <summary>Generations per replicate. By default N for pushed waves and 2√N for pulled ones, held within 1e4…1e6, or more if the front needs it to settle.</summary>
    public long? Generations { get; init; }

    /// <summary>Fixes every random number. If null, one is drawn and reported in the result.</summary>
    public ulong? Seed { get; init; }

    /// <summary>Threads to use: all cores by default. Results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>A kernel's name, such as "float64-256" or "exact". By default, the fastest that is accurate enough.</summary>
    public string? Kernel { get; init; }

    internal void Validate()
    {
        if (Replicates is < 1 or > 100_000_000)
        {
            throw Text.BadInput($"The number of replicates must lie between 1 and 1e8, not {Replicates}.");
        }

        if (Generations is < 1 or > 10_000_000_000)
        {
            throw Text.BadInput($"The number of generations must lie between 1 and 1e10, not {Generations}.");
        }

        if (Threads is < 1 or > 4096)
        {
            throw Text.BadInput($"The number of threads must lie between 1 and 4096, not {Threads}.");
        }
    }
}
