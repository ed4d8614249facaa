using System.CommandLine;

namespace Specialized.Cli.Input;

/// <summary>
/// Options are declared as text and read here, so that every verb accepts and refuses the same spellings.
/// </summary>
internal static class OptionValues
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON document instead of a table." };

    public static Option<string> Front() =>
        new("--front")
        {
            HelpName = "fluctuating|deterministic",
            Description = "Draw each patch's total, or round it down. [default: fluctuating]",
        };

    public static Option<string> Seed() =>
        new("--seed")
        {
            HelpName = "S",
            Description = "Fixes every random number. [default: the result folder's, or drawn and printed]",
        };

    public static Option<string> Out() =>
        new("--out") { HelpName = "DIR", Description = "A result folder. The same command resumes or extends it." };

    public static Option<bool> DryRun() =>
        new("--dry-run") { Description = "Print the points and their estimated core-time, and run nothing." };

    /// <summary>For job scripts: which of a folder's studies is meant.</summary>
    public static Option<string> Snapshot() => new("--snapshot") { Hidden = true };

    public static void AddAll(this Command command, IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            command.Options.Add(option);
        }
    }

    public static T? Read<T>(this ParseResult parsed, Option<string> option, Func<string, string, T> parse)
        where T : struct => parsed.GetValue(option) is string text ? parse(text, option.Name) : null;
}
