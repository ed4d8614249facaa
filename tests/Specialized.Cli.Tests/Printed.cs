using System.Globalization;
using System.Text.RegularExpressions;

namespace Specialized.Cli.Tests;

/// <summary>Compares what a page says with what a command printed, whatever the layout.</summary>
internal static partial class Printed
{
    /// <summary>The numbers of an excerpt that are not printed in that order, to the digits shown.</summary>
    public static IEnumerable<string> MissingFromExcerpt(string excerpt, string printed)
    {
        List<Number> rest = [.. Numbers(printed)];
        foreach (Number shown in Numbers(excerpt))
        {
            int place = rest.FindIndex(shown.Rounds);
            rest.RemoveRange(0, place + 1);
            if (place < 0)
            {
                yield return shown.Text;
            }
        }
    }

    /// <summary>
    /// The decimal numbers of a paragraph that are printed nowhere. Its whole numbers count too many other things.
    /// </summary>
    public static IEnumerable<string> MissingFromProse(string paragraph, string printed)
    {
        Number[] all = [.. Numbers(printed)];
        return Numbers(paragraph)
            .Where(shown => shown.Text.Contains('.', StringComparison.Ordinal) && !all.Any(shown.Rounds))
            .Select(shown => shown.Text);
    }

    /// <summary>The lines on which the command, Python or R gives a warning.</summary>
    public static IEnumerable<string> Warnings(string error) => Warning().Matches(error).Select(line => line.Value);

    private static IEnumerable<Number> Numbers(string text)
    {
        // (6.55 ± 0.31)e-03 is 6.55e-03 and 0.31e-03.
        string plain = SharedPower().Replace(text.Replace('−', '-'), "$1$3 $2$3");
        foreach (Match number in Digits().Matches(plain))
        {
            int power = number.Groups["power"].Success
                ? int.Parse(number.Groups["power"].Value, CultureInfo.InvariantCulture)
                : 0;
            yield return new(
                number.Value,
                double.Parse(number.Value, CultureInfo.InvariantCulture),
                LastDigit: Math.Pow(10, power - number.Groups["decimals"].Length)
            );
        }
    }

    [GeneratedRegex(@"\((-?[0-9.]+) ± ([0-9.]+)\)(e[-+]?[0-9]+)")]
    private static partial Regex SharedPower();

    [GeneratedRegex(@"(?<![\w.])-?[0-9]+(?:\.(?<decimals>[0-9]+))?(?:[eE](?<power>[-+]?[0-9]+))?")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^(?:warning: |.*\wWarning: |Warning\b(?:.*: *\n)?).*", RegexOptions.Multiline)]
    private static partial Regex Warning();

    private sealed record Number(string Text, double Value, double LastDigit)
    {
        /// <summary>A printed 5 after the last digit may have been rounded itself, so it goes either way.</summary>
        public bool Rounds(Number printed) => Math.Abs(printed.Value - Value) <= 0.500001 * LastDigit;
    }
}
