namespace Specialized.Settings;

/// <summary>The settings that <see cref="SweepPoint"/> declares, for code that treats them all alike.</summary>
internal static class PointSettings
{
    public static IReadOnlyList<Setting> All { get; } = Setting.DeclaredBy<SweepPoint>();

    /// <summary>N, the one setting in which the points of a series differ.</summary>
    public static Setting Capacity { get; } = All.Single(setting => setting.Key == "capacity");

    public static Setting Release { get; } = All.Single(setting => setting.Key == "release");

    public static IReadOnlyList<Setting> BesideCapacity { get; } = [.. All.Where(setting => setting != Capacity)];

    /// <summary>Those that every manifest and every id holds, whatever their values. The list is closed.</summary>
    public static IReadOnlyList<Setting> OfFormat1 { get; } =
    [.. All.Where(setting => setting.Key is "capacity" or "migration" or "patches" or "front" or "genotypes")];

    /// <summary>A point with every setting at its default.</summary>
    public static SweepPoint Usual(GrowthFunction growth) => new(growth, SweepPoint.DefaultCapacity);

    /// <summary>The settings of a point that are not at their defaults.</summary>
    public static IEnumerable<Setting> Changed(SweepPoint point)
    {
        SweepPoint usual = Usual(point.Growth);
        return All.Where(setting => !Equals(setting.In(point), setting.In(usual)));
    }

    public static SweepPoint With(SweepPoint point, Setting setting, object? value)
    {
        SweepPoint copy = point with { };
        setting.Set(copy, value);
        return copy;
    }
}
