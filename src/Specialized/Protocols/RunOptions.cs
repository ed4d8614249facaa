namespace Specialized;

/// <summary>How to run a sweep. Whatever is null is chosen for you.</summary>
public sealed record RunOptions
{
    internal const double DefaultTargetError = 0.05;
    internal const long DefaultMaxGenerations = 10_000_000_000;
    internal const int MostReplicates = 100_000_000;
    internal const int DefaultSample = 20;
    internal const int LargestSample = 500;

    /// <summary>
    /// By default genealogies if <see cref="Sample"/> is given, the ensemble if <see cref="Replicates"/> or
    /// <see cref="Generations"/> is given, and otherwise the stationary protocol.
    /// </summary>
    public Protocol? Protocol { get; init; }

    /// <summary>
    /// Independent replicates per point: 1000 by default in an ensemble, and for genealogies. In the stationary
    /// protocol it replaces the target.
    /// </summary>
    public int? Replicates { get; init; }

    /// <summary>The lineages in each genealogy, from 2 to 500: 20 by default.</summary>
    public int? Sample { get; init; }

    /// <summary>
    /// Generations per ensemble replicate. By default N for pushed waves and 2√N for pulled ones, held within 1e4…1e6,
    /// or more if the front needs it to settle.
    /// </summary>
    public long? Generations { get; init; }

    /// <summary>The relative standard error of D_f and Λ at which a stationary point stops: 0.05 by default.</summary>
    public double? TargetError { get; init; }

    /// <summary>The most generations to spend on one point's target: 1e10 by default.</summary>
    public long? MaxGenerations { get; init; }

    /// <summary>
    /// Multiplies the stationary lags, or a genealogy's waiting times and segments, to check that results do not depend
    /// on them.
    /// </summary>
    public double? LagFactor { get; init; }

    /// <summary>
    /// Wall time for the whole sweep, shared among its points. A point that runs out reports what it has.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Fixes every random number. If null, one is drawn and reported in the result.</summary>
    public ulong? Seed { get; init; }

    /// <summary>Threads to use: all cores by default. Results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// A kernel's name, such as "float64-256" or "exact". By default, the fastest that is accurate enough.
    /// </summary>
    public string? Kernel { get; init; }

    /// <returns>The protocol that the options select.</returns>
    internal Protocol Validate()
    {
        Require(Replicates, 1, MostReplicates, "number of replicates", "replicates");
        Require(Generations, 1, 1e10, "number of generations", "generations");
        Require(Sample, 2, LargestSample, "sample", "sample");
        Require(Threads, 1, 4096, "number of threads", "threads");
        Require(TargetError, 1e-4, 0.5, "target error, a fraction,", "target_error");
        Require(MaxGenerations, 1, 1e16, "limit on generations", "max_generations");
        Require(LagFactor, 0.01, 1000, "lag factor", "lag_factor");
        Require(TimeLimit?.TotalSeconds, 0.01, 4e6, "time limit, in seconds,", "time_limit");
        Protocol protocol = Protocol
            ?? (
                Sample is not null ? Specialized.Protocol.Genealogy
                : Replicates is null && Generations is null ? Specialized.Protocol.Stationary
                : Specialized.Protocol.Ensemble
            );
        string? conflict =
            protocol == Specialized.Protocol.Genealogy && (TargetError ?? MaxGenerations ?? Generations) is not null
                ? "A genealogy runs until its lineages have met, so it takes no target error and no number of "
                    + "generations. Give a number of replicates."
            : protocol != Specialized.Protocol.Genealogy && Sample is not null
                ? "A sample belongs to the genealogy protocol, but the other options select another."
            : Replicates is not null && (TargetError is not null || MaxGenerations is not null)
                ? "Give either a number of replicates, or a target error and its limit on generations."
            : protocol == Specialized.Protocol.Ensemble && (TargetError ?? LagFactor ?? MaxGenerations) is not null
                ? "A target error, a limit on generations and a lag factor belong to the stationary protocol, "
                    + "but the other options select the ensemble."
            : protocol == Specialized.Protocol.Stationary && Generations is not null
                ? "The stationary protocol sets its own number of generations. "
                    + "Give a target error or a limit on generations instead."
            : null;
        return conflict is null ? protocol : throw new BadInputException(conflict);
    }

    private static void Require(double? value, double least, double most, string what, string setting)
    {
        if (value is double number && !(number >= least && number <= most))
        {
            throw Text.BadInput($"The {what} must lie between {least} and {most:G6}, not {number}.").About(setting);
        }
    }
}
