using Specialized.Theory;

namespace Specialized.Studies.Storage;

/// <summary>A point's front on disk, so that it can be drawn without running the model. A folder may lack it.</summary>
internal sealed record StoredProfile(
    double[] Zeta,
    double[] Density,
    double[] GrowthRate,
    double[] Ancestry,
    double[] Coalescence,
    StoredFocus? GrowthFocus,
    StoredFocus? AncestryFocus,
    StoredFocus? DiversityFocus
)
{
    public static StoredProfile Of(ProfileSketch sketch) =>
        new(
            sketch.Zeta,
            sketch.Density,
            sketch.GrowthRate,
            sketch.Ancestry,
            sketch.Coalescence,
            StoredFocus.Of(sketch.GrowthFocus),
            StoredFocus.Of(sketch.AncestryFocus),
            StoredFocus.Of(sketch.DiversityFocus)
        );

    public ProfileSketch ToSketch() =>
        new(
            Zeta,
            Density,
            GrowthRate,
            Ancestry,
            Coalescence,
            GrowthFocus?.ToFocus(),
            AncestryFocus?.ToFocus(),
            DiversityFocus?.ToFocus()
        );
}

internal sealed record StoredFocus(double Zeta, double Density)
{
    public static StoredFocus? Of(Focus? focus) => focus is null ? null : new(focus.Zeta, focus.Density);

    public Focus ToFocus() => new(Zeta, Density);
}
