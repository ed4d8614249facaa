using System.Globalization;
using System.Text.RegularExpressions;

namespace Specialized.Settings;

/// <summary>
/// Numbers as people type them: 1e6, 10_000, or with a minus sign pasted from a paper. The decimal mark is always a
/// point.
/// </summary>
internal static partial class Numbers
{
    public static double Real(string text, string what) =>
        double.TryParse(Clean(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw Text.BadInput($"{what} must be a finite number, not '{text}'.");

    public static long Whole(string text, string what) => (long)Whole(text, what, long.MinValue, long.MaxValue);

    public static int Count(string text, string what) => (int)Whole(text, what, int.MinValue, int.MaxValue);

    public static ulong Seed(string text, string what) => (ulong)Whole(text, what, 0, ulong.MaxValue);

    public static T[] List<T>(string text, string what, Func<string, string, T> parse)
    {
        string[] items = text.Split(',');

        // Read as a list, 10,000 would be ten and zero.
        if (items.Skip(1).Any(item => LeadingZero().IsMatch(item)))
        {
            throw Text.BadInput(
                $"{what} has '{text}', but a comma separates values. "
                    + $"Use a point for decimals, and 10000 or 1e4 for thousands."
            );
        }

        T[] values = [.. items.Select(item => parse(item, what))];
        return values.Distinct().Count() == values.Length
            ? values
            : throw Text.BadInput($"{what} has the same value twice in '{text}'.");
    }

    /// <param name="value">A setting's value.</param>
    /// <param name="least">The least that it may be.</param>
    /// <param name="most">The most.</param>
    /// <param name="noun">What a complaint calls the setting.</param>
    /// <param name="key">Its key in a study file.</param>
    public static void RequireRange(double value, double least, double most, string noun, string key)
    {
        const double LongestWrittenOut = 1e6;
        if (!(value >= least && value <= most))
        {
            string top = most <= LongestWrittenOut ? Text.Invariant($"{most}") : Text.Invariant($"{most:0.##e0}");
            string range =
                least >= 1 && most == least + 1
                    ? Text.Invariant($"be {least} or {top}")
                    : Text.Invariant($"lie between {least} and {top}");
            throw Text.BadInput($"The {noun} must {range}, not {value}.").About(key);
        }
    }

    private static decimal Whole(string text, string what, decimal least, decimal most)
    {
        // Decimal keeps every digit of a 64-bit seed, which double would not.
        if (!decimal.TryParse(Clean(text), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value))
        {
            value = Real(text, what) > 0 ? decimal.MaxValue : decimal.MinValue;
        }

        if (value != decimal.Truncate(value) || (value == 0 && Real(text, what) != 0))
        {
            throw Text.BadInput($"{what} must be a whole number, not '{text}'.");
        }

        if (value < least || value > most)
        {
            throw Text.BadInput($"{what} is out of range: '{text}'.");
        }

        return value;
    }

    private static string Clean(string text) => Text.Typed(DigitSeparator().Replace(text, ""));

    [GeneratedRegex("(?<=[0-9])_(?=[0-9])")]
    private static partial Regex DigitSeparator();

    [GeneratedRegex("^0[0-9]")]
    private static partial Regex LeadingZero();
}
