namespace Specialized.Settings;

/// <summary>
/// Makes a property of <see cref="SweepPoint"/> or of the run's options a <see cref="Setting"/>. That alone gives it an
/// option and a key in study files. A point's setting also enters the manifest, the point's identity, the grouping into
/// series in N, and every table.
/// </summary>
/// <param name="key">The key in study files, manifests and JSON.</param>
/// <param name="valueName">What stands for its value in the help. A choice lists its names instead.</param>
/// <param name="description">The help.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string key, string valueName, string description) : Attribute
{
    public string Key { get; } = key;

    public string ValueName { get; } = valueName;

    public string Description { get; } = description;

    /// <summary>What a complaint calls it. By default, the words of its key.</summary>
    public string? Noun { get; init; }

    /// <summary>The least value. Without one, the code that uses the setting checks it.</summary>
    public double Least { get; init; } = double.NaN;

    public double Most { get; init; } = double.PositiveInfinity;

    /// <summary>A word that may be typed for <see cref="Most"/>.</summary>
    public string? WordForMost { get; init; }

    /// <summary>Whether it takes several values, each of which makes a point.</summary>
    public bool TakesList { get; init; }

    /// <summary>Whether a table's heading names it even at its default.</summary>
    public bool IsAlwaysShown { get; init; }

    /// <summary>Its name in results, if its key means something else there.</summary>
    public string? Column { get; init; }
}
