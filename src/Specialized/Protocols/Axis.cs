namespace Specialized.Protocols;

/// <summary>
/// A named axis. An end that is not given follows the data, and data beyond one that is given are left out.
/// </summary>
internal sealed record Axis(string Title, bool IsLog = false, double? Min = null, double? Max = null)
{
    public static Axis Linear(string title, double? min = null, double? max = null) => new(title, false, min, max);

    public static Axis Log(string title, double? min = null, double? max = null) => new(title, true, min, max);

    public bool Shows(double value) =>
        double.IsFinite(value) && (!IsLog || value > 0) && !(value < Min) && !(value > Max);
}
