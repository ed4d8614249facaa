using Specialized.Protocols;
using Specialized.Settings;

namespace Specialized;

// An option that only one protocol takes is declared in that protocol's folder.

/// <summary>How to run a sweep. Whatever is null is chosen for you.</summary>
public sealed partial record RunOptions
{
    internal const int MostReplicates = 100_000_000;
    internal const double MostLagFactor = 1000;
    private const int MostThreads = 4096;
    private const double ShortestTimeLimit = 0.01;

    /// <summary>In seconds. A timer holds no more than 49 days.</summary>
    internal const double LongestTimeLimit = 4e6;

    /// <summary>
    /// Independent replicates per point. They replace a target error, and a protocol without one has its own default.
    /// </summary>
    [Setting(
        "replicates",
        "R",
        "Replicates per point. [default: 1000, or 400 fixations. A run with a target error takes what that needs.]",
        Noun = "number of replicates",
        Least = 1,
        Most = MostReplicates
    )]
    public int? Replicates { get; init; }

    /// <summary>
    /// Multiplies the lags and the times that follow from them, to check that results do not depend on them.
    /// </summary>
    [Setting(
        "lag_factor",
        "F",
        "Multiply the lags that a run starts with, to check that nothing depends on them. [default: 1]",
        Least = 0.01,
        Most = MostLagFactor
    )]
    public double? LagFactor { get; init; }

    /// <summary>
    /// A kernel's name, such as "float64-256" or "exact". By default, the fastest that is accurate enough.
    /// </summary>
    [Setting("kernel", "NAME", "See `specialized kernels`. [default: the fastest that is accurate enough]")]
    public string? Kernel { get; init; }

    /// <summary>
    /// Wall time for the whole sweep, shared among its points. A point that runs out reports what it has.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Fixes every random number. If null, one is drawn and reported in the result.</summary>
    public ulong? Seed { get; init; }

    /// <summary>Threads to use: all cores by default. Results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>The options that each sweep of a study may have for itself.</summary>
    internal static IReadOnlyList<Setting> Settings { get; } =
    [.. Setting.DeclaredBy<RunOptions>().OrderBy(setting => setting.Key != "protocol")];

    internal IEnumerable<Setting> Given() => Settings.Where(setting => setting.In(this) is not null);

    internal RunOptions With(Setting setting, object? value)
    {
        RunOptions copy = this with { };
        setting.Set(copy, value);
        return copy;
    }

    /// <returns>The protocol that the options select.</returns>
    /// <exception cref="BadInputException">An option is out of range, or does not go with the others.</exception>
    internal ProtocolDefinition Validate()
    {
        foreach (Setting setting in Settings)
        {
            setting.RequireRange(this);
        }

        Numbers.RequireRange(Threads ?? 1, 1, MostThreads, "number of threads", "threads");
        Numbers.RequireRange(
            TimeLimit?.TotalSeconds ?? 1,
            ShortestTimeLimit,
            LongestTimeLimit,
            "time limit, in seconds,",
            "time_limit"
        );

        ProtocolDefinition protocol = ProtocolRegistry.SelectedBy(this);
        if (Given().FirstOrDefault(option => !protocol.Takes(option)) is { } foreign)
        {
            string[] takers = [.. ProtocolRegistry.All.Where(other => other.Owns(foreign)).Select(other => other.Name)];
            string owner = takers is [string only] ? $", which belongs to the {only} protocol" : "";
            throw Text.BadInput(
                $"The {protocol.Name} protocol takes no {foreign.Noun.Split(',')[0]}{owner}. {protocol.Advice}"
            );
        }

        protocol.Validate(this);
        return protocol;
    }

    /// <summary>
    /// These options, with what they leave open taken from <paramref name="defaults"/>. If they say how to measure,
    /// they inherit nothing that would contradict that.
    /// </summary>
    internal RunOptions Over(RunOptions defaults)
    {
        ProtocolDefinition? chosen = ProtocolRegistry.Implied(this);
        if (chosen is null && Replicates is not null)
        {
            // Replicates replace a target, and so the protocol that only the target implied.
            ProtocolDefinition? inherited = ProtocolRegistry.Implied(defaults);
            bool staysOn = defaults.Protocol is not null || inherited != ProtocolRegistry.Default;
            chosen = (staysOn ? inherited : null) ?? ProtocolRegistry.ForReplicates;
        }

        RunOptions merged = this with { Protocol = chosen?.Id ?? defaults.Protocol };
        RunOptions offered = chosen?.Inheritable(defaults, this) ?? defaults;
        foreach (
            Setting setting in offered
                .Given()
                .Except(merged.Given())
                .Where(option => chosen?.Takes(option) ?? true)
                .ToArray()
        )
        {
            setting.Set(merged, setting.In(offered));
        }

        return merged;
    }
}
