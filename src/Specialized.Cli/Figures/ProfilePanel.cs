using Specialized.Theory;

namespace Specialized.Cli.Figures;

/// <summary>A front, with where it grows, where its ancestors live and where its lineages meet.</summary>
internal static class ProfilePanel
{
    public const string Caption =
        "The continuum front in its moving frame. "
        + "The per-capita growth rate r, the distribution S of distant ancestors and the "
        + "distribution C of the places where two lineages meet are each divided by their largest size. "
        + "Symbols on the density mark where they peak. "
        + "A distribution that rises towards the tip ends at the cutoff set by N.";

    public static Panel Of(string title, WaveClass? known, ProfileSketch profile)
    {
        string colour = Palette.Of(known);
        IEnumerable<Datum> Curve(IEnumerable<double> values) =>
            profile.Zeta.Zip(values, (zeta, value) => new Datum(zeta, value));
        IEnumerable<Datum> Scaled(double[] values)
        {
            double peak = values.Select(Math.Abs).DefaultIfEmpty().Max();
            return Curve(values.Select(value => value / peak));
        }

        static Series Mark(string label, Focus? focus, Marker marker) =>
            Series.Points(label, Palette.Black, focus is null ? [] : [new(focus.Zeta, focus.Density)], marker);
        return new(
            title,
            Axis.Linear("Position ζ (patches)"),
            Axis.Linear("ρ, and r, S, C relative to peak"),
            [
                Series.Area("ancestry S", colour, Scaled(profile.Ancestry)),
                Series.Line("density ρ", colour, Curve(profile.Density)) with
                {
                    Width = 2.6,
                },
                Series.Line("growth r", Palette.Black, Scaled(profile.GrowthRate), Stroke.Dotted) with
                {
                    Width = 1.4,
                },
                Series.Dashed("diversity C", Palette.Black, Scaled(profile.Coalescence)) with
                {
                    Width = 1.4,
                },
                Mark("focus of r", profile.GrowthFocus, Marker.OpenSquare),
                Mark("of S", profile.AncestryFocus, Marker.Plus),
                Mark("of C", profile.DiversityFocus, Marker.Cross),
            ]
        );
    }
}
