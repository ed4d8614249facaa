namespace Specialized.Protocols;

/// <summary>
/// A named axis. An end that is not given follows the data, and data beyond one that is given are left out.
/// </summary>
internal sealed record Axis(string Title, bool IsLog = false, double? Min = null, double? Max = null)
{
    /// <summary>What the places 0, 1, … stand for, on an axis of choices such as kernels.</summary>
    public IReadOnlyList<string> Names { get; private init; } = [];

    /// <summary>Whether it may turn logarithmic, so that panels of very different sizes can share it.</summary>
    public bool MayBeLog { get; init; }

    public static Axis OfChoices(string title, IReadOnlyList<string> names) =>
        new(title, false, -0.5, names.Count - 0.5) { Names = names };

    public static Axis Linear(string title, double? min = null, double? max = null) => new(title, false, min, max);

    public static Axis Log(string title, double? min = null, double? max = null) => new(title, true, min, max);

    public bool Shows(double value) =>
        double.IsFinite(value) && (!IsLog || value > 0) && !(value < Min) && !(value > Max);
}
