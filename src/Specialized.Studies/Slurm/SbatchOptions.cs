using System.Text.RegularExpressions;
using Specialized.Settings;

namespace Specialized.Studies.Slurm;

/// <summary>The user's own options for sbatch, sorted by where they belong.</summary>
/// <param name="Words">The arguments that both the array and the merge get.</param>
/// <param name="Tasks">The tasks of an --array option, if it names any.</param>
/// <param name="Ranges">The tasks that are to run: those, or else all.</param>
/// <param name="Throttle">The most tasks that may run at once, from the %N of an --array option.</param>
internal sealed partial record SbatchOptions(
    IReadOnlyList<string> Words,
    string? Tasks,
    IReadOnlyList<TaskRange> Ranges,
    int? Throttle
)
{
    /// <exception cref="BadInputException">An --array option cannot be read.</exception>
    public static SbatchOptions Of(IEnumerable<string> given, int shards)
    {
        var pending = new Queue<string>(given.SelectMany(Split));
        List<string> words = [];
        string? array = null;
        while (pending.TryDequeue(out string? word))
        {
            if (ArrayOption().Match(word) is not { Success: true } option)
            {
                words.Add(word);
            }
            else if (option.Groups["value"].Success)
            {
                array = option.Groups["value"].Value;
            }
            else
            {
                array = pending.TryDequeue(out string? value) ? value : "";
            }
        }

        TaskRange[] all = [new(0, shards - 1)];
        if (array is null)
        {
            return new(words, null, all, null);
        }

        if (ArrayValue().Match(array) is not { Success: true, Length: > 0 } parts)
        {
            throw Text.BadInput(
                $"--sbatch has the array '{array}'. Write tasks such as 0-3, a throttle such as %2, or both."
            );
        }

        string? tasks = parts.Groups["tasks"].Success ? parts.Groups["tasks"].Value : null;
        if (tasks is not null && Task().Matches(tasks).Any(task => Numbers.Whole(task.Value, "A task") >= shards))
        {
            throw Text.BadInput(
                $"--sbatch has the array '{array}', but the {shards} shards are the tasks 0 to {shards - 1}."
            );
        }

        return new(
            words,
            tasks,
            tasks is null ? all : TaskRange.Of(tasks),
            parts.Groups["throttle"].Success ? Numbers.Count(parts.Groups["throttle"].Value, "The throttle") : null
        );
    }

    /// <summary>
    /// "--qos regular --mem=2G" is two options, of which the first has its value as a word of its own. A value runs up
    /// to the next option, spaces and all, or stands in quotes.
    /// </summary>
    private static IEnumerable<string> Split(string text)
    {
        if (Options().Match(text) is not { Success: true } match)
        {
            return [text];
        }

        return match
            .Groups["name"]
            .Captures.Zip(match.Groups["value"].Captures)
            .SelectMany(option =>
                option.Second.Value switch
                {
                    "" => [option.First.Value],
                    ['=', .. string value] => [$"{option.First.Value}={Unquoted(value)}"],
                    string value => new[] { option.First.Value, Unquoted(value.Trim()) },
                }
            );
    }

    private static string Unquoted(string value) => value is ['"', .., '"'] or ['\'', .., '\''] ? value[1..^1] : value;

    [GeneratedRegex(
        """
            \A \s* (?: (?<name> --?[A-Za-z][-A-Za-z0-9]* )
                       (?<value> (?: (?: = | \s+ (?!--?[A-Za-z]) ) (?: "[^"]*" | '[^']*' | .*? ) )? )
                       (?> \s+ (?=--?[A-Za-z]) | \s* \z ) )+ \z
            """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Options();

    /// <summary>A number that is no step, which follows a colon.</summary>
    [GeneratedRegex("(?<![:0-9])[0-9]+")]
    private static partial Regex Task();

    [GeneratedRegex(@"\A(?:--array(?:=(?<value>.*))?|-a(?<value>[0-9%].*)?)\z")]
    private static partial Regex ArrayOption();

    [GeneratedRegex(
        """
            \A (?<tasks> (?: [0-9]+ (?: -[0-9]+ (?: :[0-9]+ )? )? (?: ,(?=[0-9]) | (?![0-9]) ) )+ )?
               (?: % (?<throttle> [0-9]+ ) )? \z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ArrayValue();
}
