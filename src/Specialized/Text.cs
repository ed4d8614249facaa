using System.Globalization;
using System.Text.Json;

namespace Specialized;

/// <summary>Numbers and names in messages, the same in every locale.</summary>
internal static class Text
{
    public static string Invariant(InvariantText text) => text.ToString();

    /// <summary>To significant digits, as the nearest number to that decimal.</summary>
    public static double Rounded(double value, int digits)
    {
        string text = value.ToString(Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// As a keyboard has it: the dashes and the subscript digits of typeset text become - and plain digits.
    /// </summary>
    public static string Typed(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '−' or '–' or '—' or '‐' or '‑' => '-',
                    >= '₀' and <= '₉' => (char)(letter - '₀' + '0'),
                    _ => letter,
                }
            )
        );

    /// <summary>As a sentence has them: "a, b and c".</summary>
    public static string Listed(IEnumerable<string> words) =>
        words.ToArray() switch
        {
            [.. { Length: > 0 } first, string last] => $"{string.Join(", ", first)} and {last}",
            var single => string.Concat(single),
        };

    public static BadInputException BadInput(InvariantText cause) => new(cause.ToString());

    /// <summary>An enum's value as users write it: FullyPushed is "fully-pushed".</summary>
    public static string Kebab(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>An enum's values as users write them.</summary>
    public static string[] Names(Type choices) => [.. Enum.GetValues(choices).Cast<Enum>().Select(Kebab)];

    /// <summary>
    /// The name that <paramref name="given"/> stands for: itself, or its only match when case is ignored.
    /// </summary>
    public static string Resolve(string given, IReadOnlyList<string> names, string kind)
    {
        if (names.Contains(given))
        {
            return given;
        }

        string[] alike = [.. names.Where(name => name.Equals(given, StringComparison.OrdinalIgnoreCase))];
        return alike.Length == 1 ? alike[0] : throw Unknown(given, names, kind);
    }

    public static BadInputException Unknown(
        string given,
        IReadOnlyList<string> names,
        string kind,
        string? offer = null
    )
    {
        if (names.Count == 0)
        {
            return BadInput($"Unknown {kind} '{given}': there are none.");
        }

        return BadInput(
            $"Unknown {kind} '{given}'. Did you mean '{offer ?? Nearest(given, names)}'? The choices are "
                + $"{string.Join(", ", names)}."
        );
    }

    public static string? Nearest(string given, IEnumerable<string> names) =>
        names.MinBy(name => Fastenshtein.Levenshtein.Distance(given.ToUpperInvariant(), name.ToUpperInvariant()));

    public static T Choice<T>(string text, string what)
        where T : struct, Enum => (T)Choice(typeof(T), text, what);

    public static Enum Choice(Type choices, string text, string what)
    {
        string known = Resolve(text, Names(choices), $"{what} value");
        return Enum.GetValues(choices).Cast<Enum>().First(choice => Kebab(choice) == known);
    }
}
