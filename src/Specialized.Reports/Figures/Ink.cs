namespace Specialized.Reports.Figures;

/// <summary>Okabe and Ito's colours, which stay apart under colour blindness.</summary>
/// <param name="Colour">#RRGGBB.</param>
/// <param name="Class">
/// The class of wave that it stands for, if any. A figure's CSV file takes its class from here.
/// </param>
internal sealed record Ink(string Colour, WaveClass? Class = null)
{
    public static Ink Black { get; } = new("#000000");

    public static Ink Grey { get; } = new("#808080");

    public static Ink Orange { get; } = new("#E69F00");

    public static Ink SkyBlue { get; } = new("#56B4E9");

    public static Ink Purple { get; } = new("#CC79A7");

    /// <summary>For the series of a sweep. None of them is a class's.</summary>
    public static IReadOnlyList<Ink> OfSeries { get; } = [Black, Orange, SkyBlue, Purple, new("#5E3C99"), Grey];

    /// <summary>From orange through a pale grey to purple, as the share of the first genotype rises.</summary>
    public static Ink OfMixture(double share) =>
        share switch
        {
            0 => Orange,
            < 0.5 => new("#F3CF80"),
            0.5 => new("#D9D9D9"),
            < 1 => new("#B2ABD2"),
            _ => new("#5E3C99"),
        };

    /// <summary>These three colours mean a class, and nothing else.</summary>
    public static Ink Of(WaveClass? known) =>
        known switch
        {
            WaveClass.Pulled => new("#D55E00", known),
            WaveClass.SemiPushed => new("#009E73", known),
            WaveClass.FullyPushed => new("#0072B2", known),
            _ => Grey,
        };
}
