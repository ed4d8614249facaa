using System.CommandLine;
using Specialized.Scheduling;
using Specialized.Settings;
using Specialized.Studies;
using Specialized.Studies.Definition;
using Specialized.Studies.Storage;

namespace Specialized.Cli.Input;

/// <summary>The options that say how this process does its part. None changes a replicate.</summary>
internal sealed class ExecutionOptions
{
    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        HelpName = "SECONDS",
        Description = "Stop after this wall time, and report the errors reached.",
    };
    private readonly Option<string> _interval = new("--checkpoint-every")
    {
        HelpName = "SECONDS",
        Description = "How often work is saved to the result folder. [default: 10]",
    };

    public Option<string> Threads { get; } =
        new("--threads") { HelpName = "K", Description = "Results do not depend on it. [default: all cores]" };

    public Option<string> Shard { get; } =
        new("--shard")
        {
            HelpName = "I/K",
            Description = "Run part I of K, counted from 0. `specialized merge` joins them.",
        };

    public IEnumerable<Option> All => [Threads, _timeLimit, Shard, _interval];

    public Shard? ReadShard(ParseResult parsed) => parsed.Read(Shard, Studies.Shard.Parse);

    public RunSettings ReadSettings(ParseResult parsed, Study study)
    {
        var options = new RunOptions
        {
            Threads = parsed.Read(Threads, Numbers.Count) ?? study.Threads,
            TimeLimit = Duration(parsed.Read(_timeLimit, Numbers.Real) ?? study.TimeLimit, "time limit"),
        };
        options.Validate();
        return new RunSettings(options.Threads ?? Environment.ProcessorCount) { TimeLimit = options.TimeLimit };
    }

    /// <summary>Read early, so that a bad value is refused before a folder is made.</summary>
    public Func<ResultFolder, ReplicateStore> ReadStore(ParseResult parsed, Terminal terminal)
    {
        TimeSpan interval = Duration(parsed.Read(_interval, Numbers.Real), "time between checkpoints")
            ?? TimeSpan.FromSeconds(10);
        return folder => new ReplicateStore([folder], terminal.Warn) { Repairs = true, Interval = interval };
    }

    private static TimeSpan? Duration(double? seconds, string what) =>
        seconds switch
        {
            null => null,
            > 0 and <= 4e6 => TimeSpan.FromSeconds(seconds.Value),
            _ => throw Text.BadInput($"The {what} must be more than 0 and at most 4e6 seconds, not {seconds}."),
        };
}
