using Specialized.Protocols;
using Specialized.Theory;

namespace Specialized.Reports.Figures;

/// <summary>A front, with where it grows, where its ancestors live and where its lineages meet.</summary>
internal static class ProfilePanel
{
    public const string Title = "Where the front grows, and where its ancestors live";

    private const string Curves =
        "The per-capita growth rate r, the distribution S of distant ancestors and the "
        + "distribution C of the places where two lineages meet are each divided by their largest size. "
        + "Symbols on the density mark where they peak.";

    private const string Cutoff =
        "A distribution that rises towards the tip ends at the cutoff set by N, as in the paper. That is only a "
        + "sketch: the ancestors of a pulled wave live about halfway to the cutoff, as the fixation protocol shows.";

    /// <summary>For the continuum's front without noise.</summary>
    public const string Caption = $"The continuum front in its moving frame. {Curves} {Cutoff}";

    public static string CaptionOf(IEnumerable<ProfileSketch> profiles) =>
        profiles.All(profile => profile.IsTuned)
            ? $"The tuned front, which is the theory's typical front at this N, in its moving frame. {Curves}"
            : $"{Caption} Any panel that is not marked as the limit for large N has the tuned front of its own N.";

    /// <summary>For a report, where the limit for large N is the exception, and is marked.</summary>
    public static Panel Marked(string title, WaveClass? known, ProfileSketch profile) =>
        Of(profile.IsTuned ? title : $"{title}{(title.Length > 0 ? ", " : "")}limit for large N", known, profile);

    public static Panel Of(string title, WaveClass? known, ProfileSketch profile)
    {
        Ink ink = Ink.Of(known);
        IEnumerable<Datum> Curve(IEnumerable<double> values) =>
            profile.Zeta.Zip(values, (zeta, value) => new Datum(zeta, value));
        IEnumerable<Datum> Scaled(double[] values)
        {
            double peak = values.Select(Math.Abs).DefaultIfEmpty().Max();
            return Curve(values.Select(value => value / peak));
        }

        static Series Mark(string label, Focus? focus, Marker marker) =>
            Series.Points(label, Ink.Black, focus is null ? [] : [new(focus.Zeta, focus.Density)], marker);
        return new(
            title,
            Axis.Linear("Position ζ (patches)"),
            Axis.Linear("ρ, and r, S, C relative to peak"),
            [
                Series.Area("ancestry S", ink, Scaled(profile.Ancestry)),
                Series.Line("density ρ", ink, Curve(profile.Density)) with
                {
                    Width = 2.6,
                },
                Series.Line("growth r", Ink.Black, Scaled(profile.GrowthRate), Stroke.Dotted) with
                {
                    Width = Series.TheoryWidth,
                },
                Series.Dashed("diversity C", Ink.Black, Scaled(profile.Coalescence)) with
                {
                    Width = Series.TheoryWidth,
                },
                Mark("focus of r", profile.GrowthFocus, Marker.OpenSquare),
                Mark("focus of S", profile.AncestryFocus, Marker.Plus),
                Mark("focus of C", profile.DiversityFocus, Marker.Cross),
            ]
        );
    }
}
