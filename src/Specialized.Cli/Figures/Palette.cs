namespace Specialized.Cli.Figures;

/// <summary>
/// Okabe and Ito's colours, which stay apart under colour blindness. Three of them mean a class, and nothing else.
/// </summary>
internal static class Palette
{
    public const string Pulled = "#D55E00";
    public const string SemiPushed = "#009E73";
    public const string FullyPushed = "#0072B2";
    public const string Black = "#000000";
    public const string Grey = "#808080";
    public const string Orange = "#E69F00";
    public const string SkyBlue = "#56B4E9";
    public const string Purple = "#CC79A7";
    public const string Yellow = "#F0E442";

    public static string Of(WaveClass? known) =>
        known switch
        {
            WaveClass.Pulled => Pulled,
            WaveClass.SemiPushed => SemiPushed,
            WaveClass.FullyPushed => FullyPushed,
            _ => Grey,
        };

    public static WaveClass? ClassOf(string colour) =>
        Enum.GetValues<WaveClass>().Cast<WaveClass?>().FirstOrDefault(known => Of(known) == colour);
}
