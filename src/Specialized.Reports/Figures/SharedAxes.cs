using Specialized.Protocols;

namespace Specialized.Reports.Figures;

/// <summary>Gives panels that are compared the same axes, so that the eye can compare them.</summary>
internal static class SharedAxes
{
    /// <summary>A panel that would fill less of a common axis than this could not be read on it.</summary>
    private const double LeastShare = 0.02;

    /// <summary>Below this share, logarithmic axes are better, where they are allowed.</summary>
    private const double LeastLinearShare = 0.1;

    /// <summary>Null if the panels differ too much. Sharing one axis alone would mislead about slopes.</summary>
    public static Panel[]? Of(IReadOnlyList<Panel> panels)
    {
        static Axis Logarithmic(Axis axis) => Axis.Log(axis.Title);

        if (panels.Count > 1 && panels.All(panel => panel.X.MayBeLog && panel.Y.MayBeLog))
        {
            return Common(panels, LeastLinearShare)
                ?? Common(
                    [.. panels.Select(panel => panel with { X = Logarithmic(panel.X), Y = Logarithmic(panel.Y) })],
                    0
                );
        }

        return Common(panels, LeastShare);
    }

    private static Panel[]? Common(IReadOnlyList<Panel> panels, double leastShare)
    {
        Axis? Widened(Panel panel, Func<Panel, Axis> axisOf, Func<Panel, AxisRange> rangeOf)
        {
            Axis axis = axisOf(panel);
            Panel[] alike = [.. panels.Where(other => axisOf(other).Title == axis.Title)];

            // The range of all their series together has a margin around each.
            Series[] all = [.. alike.SelectMany(other => other.Drawn())];
            AxisRange[] ranges = [.. alike.Select(other => rangeOf(other with { Series = all }))];
            var union = new AxisRange(ranges.Min(range => range.Low), ranges.Max(range => range.High));
            return rangeOf(panel).Length(axis) >= leastShare * union.Length(axis)
                ? axis with
                {
                    Min = union.Low,
                    Max = union.High,
                }
                : null;
        }

        Panel[] shared =
        [
            .. from panel in panels
            let x = Widened(panel, each => each.X, each => each.XRange())
            let y = Widened(panel, each => each.Y, each => each.YRange())
            where x is not null && y is not null
            select panel with
            {
                X = x,
                Y = y,
            },
        ];
        return shared.Length == panels.Count ? shared : null;
    }
}
