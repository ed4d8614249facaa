namespace Specialized.Reports.Paper;

/// <summary>
/// Short names for legends, made from what was simulated, so that they stay true when a study is edited.
/// </summary>
internal static class Names
{
    public static string Number(double value, string format = "G4") =>
        value.ToString(format, System.Globalization.CultureInfo.InvariantCulture).Replace('-', '−');

    public static string Class(WaveClass? known) => known is { } value ? Text.Kebab(value) : "unclassified";

    /// <summary>The parameters that set the Allee effect, and any other setting that is not the default.</summary>
    public static string Settings(SweepPoint point, string? except = null) =>
        string.Join(
            ", ",
            (string[])
                [
                    .. from parameter in point.Growth.Model.Parameters
                    let value = point.Growth.Parameters[parameter.Name]
                    where
                        parameter.Name != except && (value != parameter.Default || parameter.Name is "B" or "threshold")
                    select $"{parameter.Name} = {Number(value)}",
                    .. point.Migration == SweepPoint.DefaultMigration
                        ? []
                        : (string[])[$"m = {Number(point.Migration)}"],
                ]
        );

    public static string Wave(SweepPoint point, WaveClass? known) => Join(Class(known), Settings(point));

    public static string WaveAt(SweepPoint point, WaveClass? known) =>
        Join(Wave(point, known), $"N = {Capacity(point.Capacity)}");

    public static string Join(params string[] parts) => string.Join(", ", parts.Where(part => part.Length > 0));

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static string Capacity(long capacity) =>
        Math.Round(Math.Log10(capacity)) is >= 3 and var power && Math.Pow(10, power) == capacity
            ? $"10^{{{Number(power)}}}"
            : Text.Invariant($"{capacity}");
}
