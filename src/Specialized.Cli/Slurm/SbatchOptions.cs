using System.Text.RegularExpressions;

namespace Specialized.Cli.Slurm;

/// <summary>The user's own options for sbatch, sorted by where they belong.</summary>
/// <param name="Words">The arguments that both the array and the merge get.</param>
/// <param name="Tasks">The tasks of an --array option, if it names any.</param>
/// <param name="Throttle">The most tasks that may run at once, from the %N of an --array option.</param>
internal sealed partial record SbatchOptions(IReadOnlyList<string> Words, string? Tasks, int? Throttle)
{
    /// <exception cref="BadInputException">An --array option cannot be read.</exception>
    public static SbatchOptions Of(IEnumerable<string> given)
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
            else
            {
                array = option.Groups["value"].Success ? option.Groups["value"].Value : pending.TryDequeue(out string? value) ? value : "";
            }
        }

        if (array is null)
        {
            return new(words, null, null);
        }

        if (ArrayValue().Match(array) is not { Success: true, Length: > 0 } parts)
        {
            throw Text.BadInput($"--sbatch has the array '{array}'. Write tasks such as 0-3, a throttle such as %2, or both.");
        }

        string? tasks = parts.Groups["tasks"].Success ? parts.Groups["tasks"].Value : null;
        return new(words, tasks, parts.Groups["throttle"].Success ? Numbers.Count(parts.Groups["throttle"].Value, "The throttle") : null);
    }

    /// <summary>"--qos regular" is an option and its value, as a shell would take it. What follows an = is one value, spaces and all.</summary>
    private static IEnumerable<string> Split(string option)
    {
        if (OptionAndValue().Match(option) is not { Success: true } match)
        {
            return [option];
        }

        string[] rest = NextOption().Split(match.Groups["rest"].Value, 2);
        return [match.Groups["option"].Value, .. rest.SelectMany(Split)];
    }

    [GeneratedRegex(@"\A\s*(?<option>--?[A-Za-z][-A-Za-z0-9]*)\s+(?<rest>\S.*?)\s*\z", RegexOptions.Singleline)]
    private static partial Regex OptionAndValue();

    [GeneratedRegex(@"\s+(?=--?[A-Za-z])")]
    private static partial Regex NextOption();

    [GeneratedRegex(@"\A(?:--array(?:=(?<value>.*))?|-a(?<value>[0-9%].*)?)\z")]
    private static partial Regex ArrayOption();

    [GeneratedRegex(@"\A(?<tasks>[0-9][-0-9,:]*)?(?:%(?<throttle>[0-9]+))?\z")]
    private static partial Regex ArrayValue();
}
