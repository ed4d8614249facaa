using Specialized.Settings;

namespace Specialized.Studies;

/// <summary>
/// Reads values as people type them, the same in every locale, as study files and the command do. Each method throws a
/// <see cref="BadInputException"/> that calls the value <c>what</c>.
/// </summary>
public static class Typed
{
    /// <summary>A finite number, such as 0.25 or 1e-3.</summary>
    public static double Number(string text, string what) => Numbers.Real(text, what);

    /// <summary>A whole number, such as 1e4 or 10_000.</summary>
    public static int Count(string text, string what) => Numbers.Count(text, what);

    /// <summary>A value of an enum, in lower case with hyphens.</summary>
    public static T Choice<T>(string text, string what)
        where T : struct, Enum => Text.Choice<T>(text, what);

    /// <summary>The name that a misspelt one most likely stands for.</summary>
    public static string? Nearest(string text, IEnumerable<string> names) => Text.Nearest(text, names);
}
