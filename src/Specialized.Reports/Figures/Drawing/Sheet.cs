using Specialized.Protocols;

namespace Specialized.Reports.Figures.Drawing;

/// <summary>How a figure's panels are set, in the units in which its letters are about 13 high.</summary>
/// <param name="Columns">The panels in a row.</param>
/// <param name="PanelWidth">With the axes' labels.</param>
/// <param name="FrameHeight">Without them.</param>
internal sealed record Sheet(int Columns, double PanelWidth, double FrameHeight)
{
    private const double NameSize = 12;
    private const double SlantedAngle = 35;

    /// <summary>About what the y axis and the margins take of a panel's width.</summary>
    private const double Sides = 90;

    public double Width => Columns * PanelWidth;

    /// <summary>A slide comes out at about 16:9, with letters that can be read from the back of a room.</summary>
    public static Sheet Of(Figure figure) =>
        (figure.IsSlide, figure.Panels.Count) switch
        {
            (false, 4) => new(2, 420, 240),
            (false, int count) => new(count, 420, 240),
            (_, 1) => new(1, 660, 240),
            (_, 2) => new(2, 400, 250),
            (_, 3) => new(3, 320, 250),
            (_, 4) => new(2, 460, 170),
            _ => new(3, 330, 170),
        };

    public static double WidestName(Axis axis) =>
        axis.Names.Select(name => Lettering.Width(name, NameSize)).DefaultIfEmpty().Max();

    /// <summary>In degrees. Names that would touch each other are slanted.</summary>
    public double Slant(Axis axis) => WidestName(axis) * axis.Names.Count > PanelWidth - Sides ? SlantedAngle : 0;
}
